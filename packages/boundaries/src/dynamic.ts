import { assign, density, FLUID, pressure, sequence, WALL, type KernelShape, type ScalarLike } from '@spume/core';
import { continuity } from '@spume/operators';
import { plainContact } from './contact.js';
import type { WallMaterial, Walls, WallSets } from './walls.js';

/**
 * Wall particles that follow the fluid's continuity equation and equation of state, and do not move with the forces.
 * Their density never falls below ρ₀, so that they do not suck. Crespo, Gómez-Gesteira and Dalrymple (2007), Comput.
 * Mater. Contin. 5, 173.
 */
export const dynamicWalls = (
  kernel: KernelShape,
  material: WallMaterial<ScalarLike>,
  { wall = WALL, fluids = [FLUID] }: WallSets = {},
): Walls => ({
  state: sequence([
    assign(density, (i) => i(density).max(material.restDensity)),
    assign(pressure, (i) => material.pressureAt(i(density))),
  ])
    .on(wall)
    .named('dynamic walls'),
  rates: continuity(kernel)
    .on(wall)
    .from(...fluids),
  contact: plainContact(wall),
  friction: plainContact(wall),
});
