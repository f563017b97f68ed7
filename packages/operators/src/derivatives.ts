import {
  assign,
  eigenvalues,
  Matrix,
  scalarsOf,
  vector,
  Vector,
  volume,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type Quantity,
  type Scalar,
  type Value,
} from '@spume/core';
import { correctionOf, LEAST_EIGENVALUE, momentMatrix } from './renormalisation.js';

export interface DerivativeOptions {
  /** Multiplies by the matrix L of `renormalisation`, which makes the result exact for linear fields. */
  readonly renormalised?: boolean;
}

/** ∇f at a particle, for use in a formula. */
export function gradientAt(
  i: Centre,
  kernel: KernelShape,
  f: Quantity<Scalar>,
  options: DerivativeOptions = {},
): Vector {
  const plain = i.sum((j, pair) => pair.gradient(kernel).times(j(f).minus(i(f)).times(j(volume))));
  return options.renormalised ? correctionOf(momentMatrix(i, kernel)).times(plain) : plain;
}

/** The matrix with entries ∂u_r/∂x_c. */
export const jacobianAt = (i: Centre, kernel: KernelShape, u: Quantity<Vector>, options?: DerivativeOptions): Matrix =>
  new Matrix(i(u).components.map((_, row) => gradientAt(i, kernel, (particle) => particle(u).at(row), options)));

/**
 * ∇f_i = Σ_j V_j (f_j − f_i) ∇W_ij. For a vector, row r of the result is the gradient of component r. Monaghan (2005),
 * Rep. Prog. Phys. 68, 1703.
 */
export function gradient(
  kernel: KernelShape,
  f: Quantity<Scalar>,
  into: Field<Vector>,
  options?: DerivativeOptions,
): Operator;
export function gradient(
  kernel: KernelShape,
  f: Quantity<Vector>,
  into: Field<Matrix>,
  options?: DerivativeOptions,
): Operator;
export function gradient(
  kernel: KernelShape,
  f: Quantity<Scalar | Vector>,
  into: Field<Vector | Matrix>,
  options?: DerivativeOptions,
): Operator {
  return assign(into, (i) =>
    i(f) instanceof Vector
      ? jacobianAt(i, kernel, f as Quantity<Vector>, options)
      : gradientAt(i, kernel, f as Quantity<Scalar>, options),
  ).named('gradient');
}

/** The renormalised gradient, or zero in a thin jet or a drop, where that would be noise. */
export const steadyGradient = (kernel: KernelShape, f: Quantity<Value>, into: Field): Operator =>
  assign(into, (i) => {
    const isSound = eigenvalues(momentMatrix(i, kernel)).at(0).atLeast(LEAST_EIGENVALUE);
    const rows = scalarsOf(i(f)).map((_, row) =>
      gradientAt(i, kernel, (each) => scalarsOf(each(f))[row], { renormalised: true }),
    );
    return into.assemble(rows.flatMap(({ components }) => components.map((part) => isSound.select(part, 0))));
  }).named('gradient');

/** ∇·u at a particle, for use in a formula. */
export const divergenceAt = (
  i: Centre,
  kernel: KernelShape,
  u: Quantity<Vector>,
  options?: DerivativeOptions,
): Scalar => jacobianAt(i, kernel, u, options).trace();

/** ∇·u_i = Σ_j V_j (u_j − u_i)·∇W_ij. Monaghan (2005). */
export const divergence = (
  kernel: KernelShape,
  u: Quantity<Vector>,
  into: Field<Scalar>,
  options?: DerivativeOptions,
): Operator => assign(into, (i) => divergenceAt(i, kernel, u, options)).named('divergence');

/** ∇×u_i = Σ_j V_j ∇W_ij × (u_j − u_i). It is a scalar in 2-D and a vector in 3-D. Monaghan (1992). */
export const curl = (
  kernel: KernelShape,
  u: Quantity<Vector>,
  into: Field<Scalar> | Field<Vector>,
  options?: DerivativeOptions,
): Operator =>
  assign<Scalar | Vector>(into, (i) => {
    const jacobian = jacobianAt(i, kernel, u, options);
    const about = (a: number, b: number): Scalar => jacobian.at(b, a).minus(jacobian.at(a, b));
    return i.dimensions === 3 ? vector([about(1, 2), about(2, 0), about(0, 1)]) : about(0, 1);
  }).named('curl');
