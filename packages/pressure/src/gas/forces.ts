// The equations of motion and energy of a gas. Each pair's terms balance, whatever the two smoothing lengths.
import {
  acceleration,
  density,
  internalEnergy,
  mass,
  pressure,
  rateField,
  sequence,
  sumOverNeighbours,
  velocity,
  type KernelShape,
  type Operator,
  type Pair,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { gradHFactor } from './density.js';
import { gasSoundSpeed } from './ideal-gas.js';

export interface ShockViscosity {
  /** 1 by default. */
  readonly alpha?: ScalarLike;
  /** 2 by default. It keeps particles from passing through a strong shock. */
  readonly beta?: ScalarLike;
}

export interface ArtificialConductivity {
  /** 1 by default. */
  readonly alpha?: ScalarLike;
}

const heating = rateField(internalEnergy);

/** ∇W(r_ij, h)/Ω, for the h and Ω of one of the two. */
const gradientOf = (kernel: KernelShape, pair: Pair, one: Particle): Vector =>
  pair.at(one).gradient(kernel).over(one(gradHFactor));

/** The mean of the two, over the mean density. */
const meanGradient = (kernel: KernelShape, i: Particle, j: Particle, pair: Pair): Vector =>
  gradientOf(kernel, pair, i)
    .plus(gradientOf(kernel, pair, j))
    .over(i(density).plus(j(density)));

/**
 * dv_i/dt = −Σ_j m_j (P_i ∇W(r_ij, h_i) + P_j ∇W(r_ij, h_j)) and du_i/dt = P_i Σ_j m_j v_ij·∇W(r_ij, h_i), with
 * P = p/(Ω ρ²). Springel and Hernquist (2002), MNRAS 333, 649; Price (2012), J. Comput. Phys. 231, 759.
 */
export function gasPressure(kernel: KernelShape): Operator {
  const push = (one: Particle, j: Particle, pair: Pair): Vector =>
    gradientOf(kernel, pair, one).times(one(pressure).over(one(density).squared()).times(j(mass)));
  return sequence([
    sumOverNeighbours(acceleration, (i, j, pair) =>
      push(i, j, pair)
        .plus(push(j, j, pair))
        .negate(),
    ),
    sumOverNeighbours(heating, (i, j, pair) => push(i, j, pair).dot(pair.difference(velocity))),
  ]).named('gas pressure');
}

/**
 * dv_i/dt = Σ_j m_j (α c̄ − β w/2) w ∇W̄_ij/ρ̄ over approaching pairs, with w = v_ij·r̂_ij. Each of the two takes half of
 * the work as heat. Monaghan (1997), J. Comput. Phys. 136, 298; Price (2012), J. Comput. Phys. 231, 759.
 */
export function shockViscosity(kernel: KernelShape, { alpha = 1, beta = 2 }: ShockViscosity = {}): Operator {
  const drag = (i: Particle, j: Particle, pair: Pair): Vector => {
    const approach = pair.difference(velocity).dot(pair.direction).min(0);
    const signal = pair.mean(gasSoundSpeed).times(alpha).minus(approach.times(beta).times(0.5));
    return meanGradient(kernel, i, j, pair).times(signal.times(approach).times(j(mass)));
  };
  return sequence([
    sumOverNeighbours(acceleration, drag),
    sumOverNeighbours(heating, (i, j, pair) => drag(i, j, pair).dot(pair.difference(velocity)).times(-0.5)),
  ]).named('shock viscosity');
}

/**
 * du_i/dt = Σ_j m_j α √(|p_i − p_j|/ρ̄) (u_i − u_j) r̂_ij·∇W̄_ij/ρ̄, which evens out the pressure across a contact. Price
 * (2008), J. Comput. Phys. 227, 10040.
 */
export const artificialConductivity = (kernel: KernelShape, { alpha = 1 }: ArtificialConductivity = {}): Operator =>
  sumOverNeighbours(heating, (i, j, pair): Scalar => {
    const signal = pair.difference(pressure).abs().over(pair.mean(density)).sqrt().times(alpha);
    return meanGradient(kernel, i, j, pair)
      .dot(pair.direction)
      .times(signal.times(pair.difference(internalEnergy)).times(j(mass)));
  }).named('artificial conductivity');
