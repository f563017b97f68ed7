import {
  acceleration,
  density,
  mass,
  sumOverNeighbours,
  velocity,
  type KernelShape,
  type Operator,
  type Pair,
  type Quantity,
  type Scalar,
  type Vector,
} from '@spume/core';
import { laplacianWeight } from './laplacian.js';

interface Viscosity {
  /** What stands for the neighbour's velocity, such as a wall's `noSlipVelocity`. */
  readonly neighbourVelocity?: Quantity<Vector>;
}
export interface ArtificialViscosity extends Viscosity {
  readonly alpha: number;
  readonly soundSpeed: number;
}
export interface LaminarViscosity extends Viscosity {
  /** ν in m²/s: a number, or a field or formula of each particle. */
  readonly kinematicViscosity: number | Quantity<Scalar>;
}

/** μ_ij = h v_ij·r_ij/(r² + 0.01h²), a speed that is negative when two particles approach. */
export const separationSpeed = (pair: Pair, relativeVelocity: Vector): Scalar =>
  pair.smoothingLength
    .times(relativeVelocity.dot(pair.offset))
    .over(pair.squaredDistance.plus(pair.smoothingLength.squared().times(0.01)));

/**
 * dv_i/dt = Σ_j m_j α c μ_ij/ρ̄_ij ∇W_ij over approaching pairs. Monaghan (1992), Annu. Rev. Astron. Astrophys. 30,
 * 543, with β = 0.
 */
export const artificialViscosity = (
  kernel: KernelShape,
  { alpha, soundSpeed, neighbourVelocity = velocity }: ArtificialViscosity,
): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    const approach = separationSpeed(pair, i(velocity).minus(j(neighbourVelocity))).min(0);
    return pair.gradient(kernel).times(
      j(mass)
        .times(alpha * soundSpeed)
        .times(approach)
        .over(pair.mean(density)),
    );
  }).named('artificial viscosity');

/**
 * dv_i/dt = Σ_j m_j (μ_i + μ_j)/(ρ_i ρ_j) v_ij r_ij·∇W_ij/r², with μ = ρν. Morris, Fox and Zhu (1997), J. Comput.
 * Phys. 136, 214.
 */
export function laminarViscosity(
  kernel: KernelShape,
  { kinematicViscosity, neighbourVelocity = velocity }: LaminarViscosity,
): Operator {
  const dynamicViscosity: Quantity<Scalar> = (particle) =>
    particle(density).times(typeof kinematicViscosity === 'number' ? kinematicViscosity : particle(kinematicViscosity));
  return sumOverNeighbours(acceleration, (i, j, pair) =>
    i(velocity)
      .minus(j(neighbourVelocity))
      .times(laplacianWeight(kernel, j, pair).times(pair.mean(dynamicViscosity)).over(i(density))),
  ).named('laminar viscosity');
}
