import { dynamicWalls } from '@spume/boundaries';
import type { WallKind } from '../records/record.js';

/** Its particles keep a density of their own, which cannot pass between sizes. */
export const dynamic: WallKind<'dynamic'> = {
  name: 'dynamic',
  explicit: {
    offers: ['flexible structures'],
    whenThin: 'leaks',
    walls: (kernel, [material], options) => dynamicWalls(kernel, material, options),
  },
};
