import {
  assign,
  FLUID,
  scalarField,
  sequence,
  valuesOf,
  type Field,
  type KernelShape,
  type Operator,
  type Particles,
  type Quantity,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import type { ArrayView } from '@spume/neighbours';
import { isView, pointsOf } from '@spume/neighbours/internal';
import { movingLeastSquares, shepard, weightedMean } from '@spume/operators';
import { none, some, type Option } from 'fp-ts/lib/Option.js';
import { PROBE, sampler, type Point } from './sample.js';

/** A point is wet above this. It is under ½, since fluid stands a little off a wall where its pressure is low. */
export const WET = 0.4;

const mean: Field<Scalar> = scalarField('probed mean');

export interface PointProbe {
  /**
   * The greatest slope with which a value is carried from the centre of the nearby fluid to the point. Without it, the
   * fit magnifies the noise in a pressure several times at a wall.
   */
  readonly steepest?: ScalarLike;
}

/** Holds a fitted value within steepest × |r − r̄| of Shepard's mean, which is the fit's value at the centre r̄. */
const limited = (
  kernel: KernelShape,
  quantity: Quantity<Scalar>,
  value: Field<Scalar>,
  steepest: ScalarLike,
): Operator =>
  sequence([
    shepard(kernel, quantity, mean),
    assign(value, (i) => {
      const reach = weightedMean(
        i,
        (_, pair) => pair.weight(kernel),
        (_, pair) => pair.offset,
      )
        .norm()
        .times(steepest);
      return i(value).min(i(mean).plus(reach)).max(i(mean).minus(reach));
    }),
  ]);

/**
 * Reads quantities at points, by a linear fit to the fluid alone. That is exact for still water, right up to a wall or a
 * free surface, where a plain mean is off by about h/2 of depth. A dry point gives `none`.
 */
export function pointProbe(
  kernel: KernelShape,
  quantities: readonly Quantity<Scalar>[],
  { steepest }: PointProbe = {},
): (state: Particles, points: readonly Point[] | ArrayView) => Option<number[]>[] {
  const values = quantities.map((_, k) => scalarField(`probed ${k}`));
  const sample = sampler(
    kernel,
    quantities.flatMap((quantity, k) => [
      movingLeastSquares(kernel, quantity, { value: values[k] }),
      ...(steepest === undefined ? [] : [limited(kernel, quantity, values[k], steepest)]),
    ]),
  );
  return (particles, given) => {
    const points = isView(given) ? pointsOf('points', given, particles.dimensions) : given;
    if (particles.sets[FLUID].count === 0) return points.map(() => none);
    const { wetness, state } = sample(particles, points);
    const columns = values.map((field) => valuesOf(state, field, PROBE));
    return points.map((_, k) => (wetness[k] >= WET ? some(columns.map((column) => column[k])) : none));
  };
}
