import {
  assign,
  density,
  densityRate,
  mass,
  sumOverNeighbours,
  velocity,
  volume,
  type KernelShape,
  type Operator,
} from '@spume/core';

/** ρ_i = Σ_j m_j W_ij. Monaghan (1992), Annu. Rev. Astron. Astrophys. 30, 543. */
export const summationDensity = (kernel: KernelShape): Operator =>
  assign(density, (i) => i.sum((j, pair) => j(mass).times(pair.weight(kernel)))).named('summation density');

/** dρ_i/dt = ρ_i Σ_j V_j v_ij·∇W_ij. Colagrossi and Landrini (2003), J. Comput. Phys. 191, 448. */
export const continuity = (kernel: KernelShape): Operator =>
  sumOverNeighbours(densityRate, (i, j, pair) =>
    pair.difference(velocity).dot(pair.offset).times(pair.gradientFactor(kernel)).times(j(volume)).times(i(density)),
  ).named('continuity');
