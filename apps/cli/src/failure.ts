import { DivergenceError } from '@spume/core';
import { GpuError } from '@spume/gpu';
import { CommanderError } from 'commander';
import { EXIT, InputError } from './exit.js';

export interface Failure {
  readonly code: number;
  /** What is still to be printed. */
  readonly message?: string;
}

/** What an error means to the user. Nothing, for a fault in Spume or in a user's own code. */
export function failureOf(error: unknown): Failure | undefined {
  if (error instanceof CommanderError) return { code: error.exitCode === 0 ? EXIT.done : EXIT.badInput };
  if (error instanceof DivergenceError) return { code: EXIT.diverged, message: `The run diverged: ${error.message}` };
  // The libraries throw a RangeError for a value past a limit, such as lists that outgrow memory.
  const isInput = error instanceof InputError || error instanceof GpuError || error instanceof RangeError;
  return isInput ? { code: EXIT.badInput, message: error.message } : undefined;
}
