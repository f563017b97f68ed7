import {
  assign,
  density,
  densityRate,
  mass,
  type Scalar,
  sumOverNeighbours,
  velocity,
  volume,
  type Centre,
  type KernelShape,
  type Operator,
  type Pair,
  type Particle,
} from '@spume/core';

/** ρ_i = Σ_j m_j W_ij. Monaghan (1992), Annu. Rev. Astron. Astrophys. 30, 543. */
export const summationDensity = (kernel: KernelShape): Operator =>
  assign(density, (i) => i.sum((j, pair) => j(mass).times(pair.weight(kernel)))).named('summation density');

/** V_j v_ij·∇W_ij: a pair's part of −∇·v. */
const pairCompression = (kernel: KernelShape, j: Particle, pair: Pair): Scalar =>
  pair.difference(velocity).dot(pair.offset).times(pair.gradientFactor(kernel)).times(j(volume));

/** −∇·v = Σ_j V_j v_ij·∇W_ij, for use in a formula. */
export const squeezeAt = (i: Centre, kernel: KernelShape): Scalar =>
  i.sum((j, pair) => pairCompression(kernel, j, pair));

/** dρ_i/dt = ρ_i Σ_j V_j v_ij·∇W_ij. Colagrossi and Landrini (2003), J. Comput. Phys. 191, 448. */
export const continuity = (kernel: KernelShape): Operator =>
  sumOverNeighbours(densityRate, (i, j, pair) => pairCompression(kernel, j, pair).times(i(density))).named(
    'continuity',
  );
