import {
  assign,
  mapScalars,
  volume,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type Pair,
  type Particle,
  type Quantity,
  type Scalar,
  type Value,
} from '@spume/core';
import { gradientAt } from './derivatives.js';
import { momentMatrix } from './renormalisation.js';

/**
 * 2 V_j r_ij·∇W_ij/r², the weight of f_i − f_j in a Laplacian. The papers add a small η² to r². Here r² cancels on
 * paper, so there is no η, and none of its bias.
 */
export const laplacianWeight = (kernel: KernelShape, j: Particle, pair: Pair): Scalar =>
  pair.gradientFactor(kernel).times(j(volume)).times(2);

/** ∇²f_i = 2 Σ_j V_j (f_i − f_j) r_ij·∇W_ij/r². Brookshaw (1985), Proc. Astron. Soc. Aust. 6, 207. */
export const laplacian = <T extends Value>(kernel: KernelShape, f: Quantity<T>, into: Field<T>): Operator =>
  assign<Value>(into, (i) =>
    i.sum((j, pair) => mapScalars(pair.difference(f), (part) => part.times(laplacianWeight(kernel, j, pair)))),
  ).named('Laplacian');

/** The same as `correctedLaplacian`, for use in a formula. */
export function correctedLaplacianAt(i: Centre, kernel: KernelShape, f: Quantity<Scalar>): Scalar {
  const plain = i.sum((j, pair) => pair.difference(f).times(laplacianWeight(kernel, j, pair)));
  const lopsidedness = i.sum((j, pair) => pair.offset.times(laplacianWeight(kernel, j, pair)));
  const curved = plain.minus(lopsidedness.dot(gradientAt(i, kernel, f, { renormalised: true })));
  const trace = momentMatrix(i, kernel).trace();
  return trace.greaterThan(0).select(curved.times(i.dimensions).over(trace), 0);
}

/**
 * ∇²f_i = (d/tr M) · 2 Σ_j V_j (f_i − f_j − r_ij·∇f_i) r_ij·∇W_ij/r², with the renormalised gradient. It is zero for a
 * linear field on any particles, also at a free surface. After Schwaiger (2008), Int. J. Numer. Meth. Eng. 75, 647.
 */
export const correctedLaplacian = (kernel: KernelShape, f: Quantity<Scalar>, into: Field<Scalar>): Operator =>
  assign(into, (i) => correctedLaplacianAt(i, kernel, f)).named('corrected Laplacian');
