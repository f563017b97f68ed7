import { multiNodeWalls, nodeVectors, withNodes } from '@spume/boundaries';
import type { WallKind } from '../records/record.js';

export const multiNode: WallKind<'multi-node'> = {
  name: 'multi-node',
  readsWallSurface: true,
  explicit: {
    offers: ['slip', 'mixed sizes'],
    whenThin: 'fails',
    walls: (kernel, [material], options) => multiNodeWalls(kernel, material, options),
  },
  prepareWalls: ({ description: { spacing }, layout }, state) =>
    withNodes(state, { spacing, radius: layout.scene.layers * spacing }),
  turning: () => nodeVectors,
};
