import {
  acceleration,
  density,
  pressure,
  sumOverNeighbours,
  volume,
  type KernelShape,
  type Operator,
} from '@spume/core';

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
