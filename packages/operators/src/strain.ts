import {
  acceleration,
  density,
  sumOverNeighbours,
  velocity,
  volume,
  type Field,
  type Operator,
  type Centre,
  type KernelShape,
  type Matrix,
  type Scalar,
} from '@spume/core';
import { jacobianAt } from './derivatives.js';

/** S = ½(∇v + ∇vᵀ), from the renormalised gradient. */
export function strainRateAt(i: Centre, kernel: KernelShape): Matrix {
  const jacobian = jacobianAt(i, kernel, velocity, { renormalised: true });
  return jacobian.plus(jacobian.transpose()).times(0.5);
}

/** γ̇ = √(2 S:S). */
export const shearRateOf = ({ rows }: Matrix): Scalar =>
  rows
    .map((row) => row.squaredNorm())
    .reduce((a, b) => a.plus(b))
    .times(2)
    .sqrt();

/** dv_i/dt = (1/ρ_i) Σ_j V_j (τ_i + τ_j) ∇W_ij. */
export const stressAcceleration = (kernel: KernelShape, stress: Field<Matrix>): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) =>
    i(stress)
      .plus(j(stress))
      .times(pair.offset)
      .times(pair.gradientFactor(kernel).times(j(volume)).over(i(density))),
  );
