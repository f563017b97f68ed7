import { reference, type Backend, type Precision } from '@spume/core';
import { cpu, MOST_THREADS } from '@spume/cpu';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from './exit.js';

const numberThat =
  (wanted: string, holds: (value: number) => boolean) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(value) || !holds(value)) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };

type Parser = (text: string) => number;
export const positive: Parser = numberThat('a number above 0', (value) => value > 0);
export const notNegative: Parser = numberThat('a number, 0 or more', (value) => value >= 0);
export const count: Parser = numberThat(
  'a whole number, 0 or more',
  (value) => Number.isSafeInteger(value) && value >= 0,
);
export const threadCount: Parser = numberThat(
  `a whole number from 1 to ${MOST_THREADS}`,
  (value) => Number.isInteger(value) && value >= 1 && value <= MOST_THREADS,
);

export interface BackendOptions {
  readonly backend: 'cpu' | 'reference';
  readonly threads?: number;
  readonly precision?: Precision;
}

export const withBackendOptions = (command: Command): Command =>
  command
    .addOption(new Option('--backend <name>', 'what runs the plan').choices(['cpu', 'reference']).default('cpu'))
    .option('--threads <n>', 'threads to use (default: one for each core)', threadCount)
    .addOption(
      new Option('--precision <kind>', 'of all but positions and totals (default: single)').choices([
        'single',
        'double',
      ]),
    );

export function backendOf({ backend, threads, precision }: BackendOptions): Backend {
  if (backend === 'cpu') return cpu.with({ threads, precision });
  if (precision === 'single' || (threads ?? 1) > 1) {
    throw new InputError(
      '--backend reference runs on one thread in double precision. Leave out --threads and --precision.',
    );
  }
  return reference;
}
