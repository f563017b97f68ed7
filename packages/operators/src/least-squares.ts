import {
  assign,
  identity,
  type Matrix,
  type Particle,
  type ScalarLike,
  scalar,
  sequence,
  smoothingLength,
  solve,
  vector,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type PairTerm,
  type Quantity,
  type Scalar,
  type Vector,
} from '@spume/core';
import { volumeWeight, weightedMean } from './shepard.js';

export interface LeastSquares {
  /** The degree of the fitted polynomial, for which the results are exact: 1 by default, 2 with a `laplacian`. */
  readonly degree?: 1 | 2;
  /** The fields that take the fit's value and derivatives at each particle. */
  readonly value?: Field<Scalar>;
  readonly gradient?: Field<Vector>;
  readonly laplacian?: Field<Scalar>;
}

/** Pivots are of order 0.1 on full support. */
export const LEAST_PIVOT = 1e-4;

/** 1, then each x_a, then each x_a²/2, then each x_a x_b. */
function monomials({ components }: Vector, degree: number): Vector {
  const squares = components.map((x) => x.squared().times(0.5));
  const mixed = components.flatMap((x, a) => components.slice(0, a).map((y) => x.times(y)));
  return vector([1, ...components, ...(degree === 2 ? [...squares, ...mixed] : [])]);
}

const basisAt = (i: Particle, offset: Vector, degree: number): Vector =>
  monomials(offset.times(scalar(-1).over(i(smoothingLength))), degree);

const momentsAt = (i: Centre, kernel: KernelShape, degree: number): Matrix =>
  weightedMean(i, volumeWeight(kernel), (_, { offset }) =>
    basisAt(i, offset, degree).outer(basisAt(i, offset, degree)),
  );

/** m = M⁻¹e₁, which gives a linear fit's value as Σ_j ψ_j f_j. With a pivot under `least`, ψ is Shepard's. */
export function fitFactorsAt(i: Centre, kernel: KernelShape, least: ScalarLike = LEAST_PIVOT): Vector {
  const [first, total] = [identity(i.dimensions + 1).rows[0], i.sum(volumeWeight(kernel))];
  return solve(momentsAt(i, kernel, 1), first, { least, fallback: first }).times(
    total.greaterThan(0).select(scalar(1).over(total), 0),
  );
}

/** ψ_j = V_j W_ij m·(1, r_ji/h). They add up to 1. */
export const fitWeight =
  (i: Particle, kernel: KernelShape, factors: Vector): PairTerm<Scalar> =>
  (j, pair) =>
    volumeWeight(kernel)(j, pair).times(factors.dot(basisAt(i, pair.offset, 1)));

/**
 * The coefficients of the fit, in lengths of h, for use in a formula. The first is its value. With a pivot under
 * `least`, the fit is flat.
 */
export function fitAt(
  i: Centre,
  kernel: KernelShape,
  f: PairTerm<Scalar>,
  { degree = 1, least = LEAST_PIVOT }: { readonly degree?: number; readonly least?: ScalarLike } = {},
): Vector {
  const data = weightedMean(i, volumeWeight(kernel), (j, pair) => basisAt(i, pair.offset, degree).times(f(j, pair)));
  const flat = vector(data.components.map((mean, k) => (k === 0 ? mean : 0)));
  return solve(momentsAt(i, kernel, degree), data, { least, fallback: flat });
}

/**
 * Fits the polynomial P that makes Σ_j V_j W_ij (P(r_j) − f_j)² least. Where the neighbours do not fix one, the value
 * is Shepard's and the derivatives are zero. Lancaster and Salkauskas (1981), Math. Comp. 37, 141; in SPH, Dilts
 * (1999), Int. J. Numer. Meth. Eng. 44, 1115.
 */
export function movingLeastSquares(kernel: KernelShape, f: Quantity<Scalar>, wanted: LeastSquares): Operator {
  const { value, gradient, laplacian, degree = laplacian ? 2 : 1 } = wanted;
  if (degree !== 2 && (degree !== 1 || laplacian))
    throw new RangeError(`degree must be ${laplacian ? '2 for a Laplacian' : '1 or 2'}, not ${degree}`);
  const fit = (i: Centre): Vector => fitAt(i, kernel, (j) => j(f), { degree });
  const derivatives = (i: Centre, order: number): Vector => {
    const first = 1 + (order - 1) * i.dimensions;
    return vector(fit(i).components.slice(first, first + i.dimensions)).over(i(smoothingLength).pow(order));
  };
  // The value comes last, since it may replace f.
  const operators = [
    gradient && assign(gradient, (i) => derivatives(i, 1)),
    laplacian && assign(laplacian, (i) => derivatives(i, 2).components.reduce((a, b) => a.plus(b))),
    value && assign(value, (i) => fit(i).at(0)),
  ].filter((operator) => operator !== undefined);
  if (operators.length === 0) throw new RangeError('movingLeastSquares needs a value, gradient or laplacian field');
  return sequence(operators).named('moving least squares');
}
