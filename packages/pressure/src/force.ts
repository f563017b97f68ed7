import {
  acceleration,
  density,
  pressure,
  sumOverNeighbours,
  volume,
  type KernelShape,
  type Operator,
} from '@spume/core';
import { nearSurface, nearWall } from '@spume/operators';

/**
 * dv_i/dt = −(1/ρ_i) Σ_j V_j (p_i + p_j) ∇W_ij. With `continuity` it conserves energy. Bonet and Lok (1999), Comput.
 * Methods Appl. Mech. Eng. 180, 97.
 */
export const pressureAcceleration = (kernel: KernelShape): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) =>
    pair
      .gradient(kernel)
      .times(j(volume))
      .times(i(pressure).plus(j(pressure)))
      .over(i(density))
      .negate(),
  ).named('pressure force');

/**
 * Turns p_i + p_j in the pressure force into p_j − p_i where p_i < 0, so that tension opens no voids. That part does not
 * conserve momentum. After `findFreeSurface` it stays away from the surface, and from walls, which then cannot pull.
 * Sun, Colagrossi, Marrone, Antuono and Zhang (2018), Comput. Phys. Commun. 224, 63.
 */
export const tensileControl = (kernel: KernelShape): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    const tension = i(nearSurface).plus(i(nearWall)).equals(0).select(i(pressure).min(0), 0);
    return pair.gradient(kernel).times(j(volume).times(tension.times(2).over(i(density))));
  }).named('tensile control');
