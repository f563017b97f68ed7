import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EXIT, InputError } from '../exit.js';
import { figure } from '../format.js';
import { table } from '../table.js';
import { measureGpu } from './gpu.js';
import { measure, type Figure } from './measure.js';
import { buildBaseline } from './programs.js';
import { measureSetUp } from './set-up.js';

export interface BenchOptions {
  readonly backend: 'cpu' | 'gpu';
  readonly baseline?: string;
  readonly threads: number;
  readonly steps?: number;
  readonly json?: boolean;
}

const CASES = ['flow-2d', 'flow-3d', 'large-2d', 'large-3d', 'set-up'];

function rowOf({ case: name, metric, value, atLeast, atMost }: Figure): string[] {
  const target = atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : '';
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  return [
    name,
    metric,
    Number.isInteger(value) ? String(value) : figure(value),
    target,
    target && (met ? 'met' : 'MISSED'),
  ];
}

/** Speed depends on the machine and its load, so a missed target is shown but does not change the exit code. */
export function bench(names: readonly string[], options: BenchOptions): number {
  const unknown = names.find((name) => !CASES.includes(name));
  if (unknown !== undefined) throw new InputError(`There is no benchmark "${unknown}". They are ${CASES.join(', ')}.`);
  if (options.steps === 0) throw new InputError('--steps must be 1 or more for a benchmark.');
  const folder = mkdtempSync(join(tmpdir(), 'spume-bench-'));
  try {
    const onGpu = options.backend === 'gpu';
    const baseline = onGpu ? undefined : (options.baseline ?? buildBaseline(folder));
    const figures = (names.length > 0 ? names : CASES).flatMap((name) => {
      console.error(`Measuring ${name}`);
      if (name === 'set-up') return measureSetUp({ ...options, folder });
      return (onGpu ? measureGpu : measure)(name, { ...options, folder, baseline });
    });
    console.log(
      options.json
        ? JSON.stringify(figures, null, 2)
        : table([['Case', 'Figure', 'Value', 'Target', ''], ...figures.map(rowOf)]),
    );
    return EXIT.done;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
