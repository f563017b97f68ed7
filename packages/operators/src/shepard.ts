import {
  assign,
  mapScalars,
  volume,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type PairTerm,
  type Quantity,
  type Scalar,
  type Value,
} from '@spume/core';

/** Σ_j w_j f_j / Σ_j w_j for use in a formula, or zero where no neighbour has any weight. */
export function weightedMean<T extends Value>(i: Centre, weight: PairTerm<Scalar>, f: PairTerm<T>): T {
  const total = i.sum(weight);
  const weighted = i.sum((j, pair) => mapScalars(f(j, pair), (part) => part.times(weight(j, pair))));
  return mapScalars(weighted, (part) => total.greaterThan(0).select(part.over(total), 0));
}

/** V_j W_ij, as a term of a pair. */
export const volumeWeight =
  (kernel: KernelShape): PairTerm<Scalar> =>
  (j, pair) =>
    j(volume).times(pair.weight(kernel));

/** γ_i = Σ_j V_j W_ij, which is 1 on full support and about ½ at a flat free surface. */
export const shepardSum = (kernel: KernelShape, into: Field<Scalar>): Operator =>
  assign(into, (i) => i.sum(volumeWeight(kernel))).named('Shepard sum');

/**
 * f_i = Σ_j V_j f_j W_ij / Σ_j V_j W_ij, exact for a constant field. With `into` the field itself it is a filter.
 * Shepard (1968), Proc. 23rd ACM National Conference, 517.
 */
export const shepard = <T extends Value>(kernel: KernelShape, f: Quantity<T>, into: Field<T>): Operator =>
  assign<Value>(into, (i) => weightedMean(i, volumeWeight(kernel), (j) => j(f))).named('Shepard interpolation');

/**
 * f_i ← f_i + Σ_j V_j (f_j − f_i) W_ij. It keeps a constant on any particles, and takes out a checkerboard. Moballa, Chern and
 * Odhiambo (2013).
 */
export const kernelFilter = (kernel: KernelShape, f: Field<Scalar>): Operator =>
  assign(f, (i) => i(f).minus(i.sum((j, pair) => pair.difference(f).times(volumeWeight(kernel)(j, pair))))).named(
    'filter',
  );
