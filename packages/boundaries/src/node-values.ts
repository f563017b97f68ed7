import { vector, velocity, type Centre, type KernelShape, type PairTerm, type Scalar, type Vector } from '@spume/core';
import { fitAt, volumeWeight as weight, weightedMean } from '@spume/operators';

/** With less of its kernel filled than this, a point is outside the fluid, and a fit would magnify noise. */
export const LEAST_SHARE = 0.3;
/** The variance of the neighbours' places, in h². A film one particle thick has less, and gives no slope across it. */
export const LEAST_SPREAD = 0.03;

/** A value at the centre of some loops: by a linear fit in the fluid, by Shepard's mean near it, and else 0. */
export const valueAt = (node: Centre, kernel: KernelShape, f: PairTerm<Scalar>): Scalar =>
  node
    .sum(weight(kernel))
    .greaterThan(LEAST_SHARE)
    .select(fitAt(node, kernel, f, { least: LEAST_SPREAD }).at(0), weightedMean(node, weight(kernel), f));

/** The fluid's velocity there, or the particle's own if there is no fluid. */
export const velocityAt = (node: Centre, kernel: KernelShape): Vector =>
  node
    .sum(weight(kernel))
    .greaterThan(0)
    .select(
      vector(node(velocity).components.map((_, axis) => valueAt(node, kernel, (j) => j(velocity).at(axis)))),
      node(velocity),
    );
