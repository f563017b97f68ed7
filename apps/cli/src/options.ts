import type { SetupOptions } from '@spume/cases';
import type { Precision } from '@spume/core';
import { MOST_THREADS } from '@spume/cpu/internal';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { addressLimit, describeLimit, threadsWithin } from './memory/limit.js';

export const numberThat: (wanted: string, holds: (value: number) => boolean) => Parser =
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
export const aboveOne: Parser = numberThat('a number above 1', (value) => value > 1);
export const port: Parser = numberThat(
  'a whole number from 0 to 65535',
  (value) => Number.isInteger(value) && value >= 0 && value < 65_536,
);
/** As many as the back end takes, and the address space has room for. */
export const mostThreads: number = Math.min(MOST_THREADS, threadsWithin(addressLimit()));
export const threadCount: Parser = numberThat(
  `a whole number from 1 to ${mostThreads}${mostThreads < MOST_THREADS ? `, while ${describeLimit(addressLimit())}` : ''}`,
  (value) => Number.isInteger(value) && value >= 1 && value <= mostThreads,
);

/** For an option that may be given several times. */
export const gathered = (given: string, before: readonly string[] = []): string[] => [...before, given.trim()];

/** What one `--set` says. */
export type KeySetting = Readonly<Record<'key' | 'text', string>>;

export function keySetting(given: string, before: readonly KeySetting[] = []): KeySetting[] {
  const [, key, text] = /^([^=]*\w[^=]*)=(.+)$/s.exec(given) ?? [];
  if (!key) throw new InvalidArgumentError('It must be key=value, such as walls[0].name=tank.');
  if (before.some((each) => each.key === key.trim())) throw new InvalidArgumentError('That key is set twice.');
  return [...before, { key: key.trim(), text }];
}

export interface OverrideOptions {
  readonly set?: readonly KeySetting[];
  readonly spacing?: number;
  readonly until?: number;
  readonly steps?: number;
  readonly asGiven?: boolean;
}

export const overridesOf = ({
  set,
  spacing,
  until,
  steps,
  asGiven,
}: OverrideOptions): SetupOptions & { settings?: readonly KeySetting[]; asGiven?: boolean } => ({
  asGiven,
  settings: set,
  spacing,
  end: until,
  steps,
});

export interface BackendOptions {
  readonly backend: 'auto' | 'cpu' | 'native' | 'gpu' | 'reference';
  readonly gpu?: string;
  readonly threads?: number;
  readonly precision?: Precision;
}

export const withBackendOptions = (command: Command): Command =>
  command
    .addOption(
      new Option('--backend <name>', 'what runs the plan')
        .choices(['auto', 'cpu', 'native', 'gpu', 'reference'])
        .default('auto'),
    )
    .addOption(new Option('--gpu <name>', 'run on the GPU that has this in its name').implies({ backend: 'gpu' }))
    .option('--threads <n>', 'threads to use (default: one for each core)', threadCount)
    .addOption(
      new Option('--precision <kind>', 'of all but positions and totals (default: single)').choices([
        'single',
        'double',
      ]),
    );
