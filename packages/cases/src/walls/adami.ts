import { adamiWalls } from '@spume/boundaries';
import { phaseWalls } from '@spume/multiphase';
import type { WallKind } from '../records/record.js';

export const adami: WallKind<'adami'> = {
  name: 'adami',
  explicit: {
    offers: ['slip', 'phases', 'flexible structures', 'mixed sizes'],
    whenThin: 'leaks',
    walls: (kernel, materials, options) =>
      materials.length > 1 ? phaseWalls(kernel, materials, options) : adamiWalls(kernel, materials[0], options),
  },
};
