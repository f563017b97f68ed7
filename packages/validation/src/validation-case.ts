import { StructureError } from '@spume/coupling';
import { DivergenceError, type Backend } from '@spume/core';
import { ConvergenceError } from '@spume/pressure';
import { RefinementError } from '@spume/refinement';

/** A probe's readings against time, and those of the sensor that it stands for if there is a full table. */
export interface Overlay {
  readonly name: string;
  readonly unit: string;
  readonly computed: readonly (readonly [time: number, value: number])[];
  readonly measured?: Overlay['computed'];
}

export interface Context {
  readonly backend: Backend;
  /** Runs a coarse form, which takes under 30 s. */
  readonly quick?: boolean;
  /** Gives a full reference table by its file name. Without it, cases use the few points that they quote. */
  readonly readTable?: (file: string) => string | Uint8Array;
  /** Hears of each probe that is compared with a sensor. */
  readonly overlay?: (overlay: Overlay) => void;
}

/** A figure passes if it lies within `tolerance` of `reference`. */
export interface Measurement {
  readonly metric: string;
  readonly value: number;
  readonly reference: number;
  readonly tolerance: number;
}

/** A figure that should be 0, such as an error or a count of lost particles. */
export const small = (metric: string, value: number, tolerance: number = 0): Measurement => ({
  metric,
  value,
  reference: 0,
  tolerance,
});

/** A positive figure that should stay under a limit, such as a ratio that shows a ranking. A tie misses. */
export const below = (metric: string, value: number, limit: number): Measurement =>
  small(metric, value, limit * (1 - 1e-9));

/** A figure that should lie within a fraction of its reference. */
export const near = (metric: string, value: number, reference: number, fraction: number): Measurement => ({
  metric,
  value,
  reference,
  tolerance: fraction * Math.abs(reference),
});

export interface Result extends Measurement {
  readonly case: string;
  readonly method: string;
  readonly pass: boolean;
}

export interface ValidationCase {
  readonly name: string;
  readonly method: string;
  /** The theory or publication that the reference values come from. */
  readonly source: string;
  /** Whether it has no quick form. */
  readonly isLong?: boolean;
  measure(context: Context): Promise<readonly Measurement[]>;
}

/** Runs a case and judges its figures. A run that diverges is a miss. */
export async function runValidation(validation: ValidationCase, context: Context): Promise<Result[]> {
  const measurements = await validation.measure(context).catch((error: unknown): Measurement[] => {
    if (!(
      error instanceof DivergenceError ||
      error instanceof ConvergenceError ||
      error instanceof StructureError ||
      error instanceof RefinementError
    ))
      throw error;
    return [{ metric: `divergences: ${error.message}`, value: 1, reference: 0, tolerance: 0 }];
  });
  return measurements.map((each) => ({
    case: validation.name,
    method: validation.method,
    ...each,
    pass: Math.abs(each.value - each.reference) <= each.tolerance,
  }));
}
