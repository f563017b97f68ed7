import { position, rowsOf, valuesOf, type Field, type Particles, type Rules } from '@spume/core';
import { applied, norm, relativeError, resultOf } from './measure.js';
import { DEFAULT_JITTER, plainParticles, type Sample } from './sample.js';

export interface ConvergenceOptions extends Omit<Sample, 'count' | 'periodic'> {
  /** What the operator should give at a place. It and the `fields` must repeat over the unit box. */
  readonly exact: (place: readonly number[]) => number | readonly number[];
  /** The field to compare. By default the last that the operator writes. */
  readonly output?: Field;
  /** Particles along a side, at each level. */
  readonly counts?: readonly number[];
}

export type ErrorOptions = Omit<ConvergenceOptions, 'counts'> & Pick<Sample, 'count'>;

export interface ErrorField {
  readonly particles: Particles;
  /** The size of each particle's error, over the root mean square of the exact result. */
  readonly errors: Float64Array;
  /** The relative L2 error, which is their root mean square. */
  readonly overall: number;
}

export interface Convergence {
  readonly counts: readonly number[];
  /** The relative L2 error at each level. */
  readonly errors: readonly number[];
  /** The slope of log error against log spacing, by least squares. */
  readonly order: number;
}

const DEFAULT_COUNTS = [
  [16, 32, 64],
  [12, 18, 27],
  [10, 14, 18],
];

function slope(xs: readonly number[], ys: readonly number[]): number {
  const mean = xs.reduce((sum, x) => sum + x) / xs.length;
  const moment = (values: readonly number[]): number =>
    values.reduce((sum, value, k) => sum + value * (xs[k] - mean), 0);
  return moment(ys) / moment(xs);
}

/** Where in a periodic unit box an operator errs. */
export function errorField(operator: Rules, options: ErrorOptions): ErrorField {
  const { output = resultOf(operator), exact } = options;
  const particles = plainParticles({ ...options, periodic: true });
  const found = valuesOf(applied(operator, particles), output);
  const wanted = rowsOf(particles, position).flatMap((place) => exact(place));
  const [{ count }, overall] = [particles.sets.fluid, relativeError(found, wanted)];
  const [width, usual] = [found.length / count, norm(wanted) / Math.sqrt(count) || 1];
  const misses = found.map((value, k) => value - wanted[k]);
  const errors = new Float64Array(count).map((_, k) => norm(misses.subarray(k * width, (k + 1) * width)) / usual);
  return { particles, errors, overall };
}

/** How fast an operator's error falls with the spacing, at a fixed h/spacing, in a periodic unit box. */
export function orderOfConvergence(
  operator: Rules,
  options: ConvergenceOptions,
): Record<'lattice' | 'jittered', Convergence> {
  const { dimensions = 2, counts = DEFAULT_COUNTS[dimensions - 1] } = options;
  if (new Set(counts).size < 2) throw new RangeError('An order needs at least two different counts.');
  const study = (jitter: number): Convergence => {
    const errors = counts.map((count) => errorField(operator, { ...options, count, jitter }).overall);
    return { counts, errors, order: -slope(counts.map(Math.log), errors.map(Math.log)) };
  };
  return { lattice: study(0), jittered: study(options.jitter ?? DEFAULT_JITTER) };
}
