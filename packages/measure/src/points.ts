import { scalarField, valuesOf, type KernelShape, type Particles, type Quantity, type Scalar } from '@spume/core';
import { movingLeastSquares } from '@spume/operators';
import { none, some, type Option } from 'fp-ts/lib/Option.js';
import { PROBE, sampler, type Point } from './sample.js';

/** A point is wet above this. It is under ½, since fluid stands a little off a wall where its pressure is low. */
const WET = 0.4;

/**
 * Reads quantities at points, by a linear fit to the fluid alone. That is exact for still water, right up to a wall or a
 * free surface, where a plain mean is off by about h/2 of depth. A dry point gives `none`.
 */
export function pointProbe(
  kernel: KernelShape,
  quantities: readonly Quantity<Scalar>[],
): (state: Particles, points: readonly Point[]) => Option<number[]>[] {
  const values = quantities.map((_, k) => scalarField(`probed ${k}`));
  const sample = sampler(
    kernel,
    quantities.map((quantity, k) => movingLeastSquares(kernel, quantity, { value: values[k] })),
  );
  return (particles, points) => {
    const { wetness, state } = sample(particles, points);
    const columns = values.map((field) => valuesOf(state, field, PROBE));
    return points.map((_, k) => (wetness[k] >= WET ? some(columns.map((column) => column[k])) : none));
  };
}
