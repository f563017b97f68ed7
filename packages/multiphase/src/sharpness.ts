import {
  acceleration,
  density,
  pressure,
  sumOverNeighbours,
  volume,
  type KernelShape,
  type Operator,
  type ScalarLike,
} from '@spume/core';
import { acrossPhases } from './neighbours.js';

export interface Sharpness {
  /** χ, such as 0.08: the share of the pressure by which phases repel. Grenier et al. (2009), J. Comput. Phys. 228, 8380. */
  readonly sharpness?: ScalarLike;
  /** ε, in Pa: a repulsion that is the same everywhere. Szewc (2013), PhD thesis, Université de Lorraine. */
  readonly repulsion?: ScalarLike;
}

/** dv_i/dt = −(1/ρ_i) Σ_j V_j (χ (|p_i| + |p_j|) + 2ε) ∇W_ij over the other phases. It keeps them from mixing particle by particle. */
export const interfaceSharpness = (kernel: KernelShape, { sharpness = 0, repulsion = 0 }: Sharpness): Operator =>
  acrossPhases(
    sumOverNeighbours(acceleration, (i, j, pair) => {
      const push = pair
        .mean((particle) => particle(pressure).abs())
        .times(sharpness)
        .plus(repulsion);
      return pair.gradient(kernel).times(push.times(j(volume)).times(-2).over(i(density)));
    }),
  ).named('interface sharpness');
