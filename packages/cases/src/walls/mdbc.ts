import { mdbcWalls } from '@spume/boundaries';
import type { WallKind } from '../records/record.js';

export const mdbc: WallKind<'mdbc'> = {
  name: 'mdbc',
  readsWallSurface: true,
  explicit: {
    offers: ['slip', 'flexible structures', 'mixed sizes'],
    whenThin: 'fails',
    walls: (kernel, [material], options) => mdbcWalls(kernel, material, options),
  },
};
