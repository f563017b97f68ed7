import { velocity, type Centre, type KernelShape, type Matrix, type Scalar } from '@spume/core';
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
