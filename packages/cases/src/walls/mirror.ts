import { mirrorWalls, tangentWalls } from '@spume/boundaries';
import type { WallKind } from '../records/record.js';

export const mirror: WallKind<'mirror'> = {
  name: 'mirror',
  readsWallSurface: true,
  explicit: {
    offers: ['slip', 'phases', 'mixed sizes'],
    whenThin: 'fails',
    walls: (kernel, [material], options) => mirrorWalls(kernel, material, options),
  },
  implicit: { offers: ['slip', 'phases'], whenThin: 'needs two layers', walls: tangentWalls },
};
