import { sequence, type KernelShape } from '@spume/core';
import { implicitWalls, type ImplicitWallOptions, type ImplicitWalls } from './implicit.js';
import { mirrorWalls } from './mirror.js';
import { isAcrossPlate } from './planes.js';

export interface TangentOptions extends ImplicitWallOptions {
  /** Whether some wall is thinner than the kernel's radius. Yes by default, which makes every loop dearer. */
  readonly plates?: boolean;
}

/**
 * Multiple boundary tangents, for a projection that leaves walls out of its matrix. A particle sees its neighbours' images
 * as with `mirrorWalls`, and none across a plate, which may be as thin as two particles. Yildiz, Rook and Suleman (2009),
 * Int. J. Numer. Meth. Eng. 77, 1416.
 */
export function tangentWalls(kernel: KernelShape, options: TangentOptions): ImplicitWalls {
  const hides = options.plates === false ? undefined : isAcrossPlate;
  // Fixed ghosts still give the wall particles the pressure that frames show.
  const ghosts = implicitWalls(kernel, options);
  const {
    state,
    contact,
    friction = contact,
  } = mirrorWalls(kernel, { backgroundPressure: 0 }, { ...options, suction: true });
  return {
    ...ghosts,
    prepare: sequence([ghosts.prepare, state]),
    reflect: () => sequence([]),
    contact: { ...contact, hides },
    friction: { ...friction, hides },
  };
}
