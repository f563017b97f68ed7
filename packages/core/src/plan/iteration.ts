/** When an iteration stops. */
export interface IterationOptions {
  /** It has converged once its error is no further than this from 0. */
  readonly tolerance: number;
  /** 50 by default. */
  readonly mostRounds?: number;
  /** With `false`, the run goes on after the last round, and the error field shows the miss. */
  readonly mustConverge?: boolean;
}

export interface Iteration extends Required<IterationOptions> {
  /** The name of the global field that holds the error. */
  readonly field: string;
}

/** An iteration used up its rounds. */
export class IterationError extends Error {
  override name = 'IterationError';

  constructor({ field, tolerance, mostRounds }: Iteration, error: number) {
    super(
      `"${field}" is still ${Number(error.toPrecision(3))} after ${mostRounds} rounds, and should be within ${tolerance}. ` +
        'Raise mostRounds or the tolerance, or go on regardless with { mustConverge: false }.',
    );
  }
}

export function iterationOf(field: string, options: IterationOptions | undefined): Iteration {
  const { tolerance = NaN, mostRounds = 50, mustConverge = true } = options ?? {};
  if (!(tolerance >= 0)) throw new RangeError('untilConverged() needs a { tolerance } of 0 or more');
  if (!(Number.isInteger(mostRounds) && mostRounds > 0))
    throw new RangeError(`mostRounds must be a whole number above 0, not ${mostRounds}`);
  return { field, tolerance, mostRounds, mustConverge };
}
