import { ghostWalls, implicitWalls } from '@spume/boundaries';
import type { WallKind } from '../records/record.js';

export const ghost: WallKind<'ghost'> = {
  name: 'ghost',
  readsWallSurface: true,
  explicit: {
    offers: ['slip', 'flexible structures', 'mixed sizes'],
    whenThin: 'fails',
    walls: (kernel, [material], options) => ghostWalls(kernel, material, options),
  },
  implicit: { offers: ['slip', 'phases', 'mixed sizes'], whenThin: 'fails', walls: implicitWalls },
};
