import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { figure, table } from '@spume/schema';
import { measure } from './against-baseline.js';
import { measureAnswer } from './answer.js';
import type { Bench, Figure, Host } from './bench.js';
import { measureBodies } from './bodies.js';
import { measureChoices } from './choices.js';
import { measureDerivatives } from './derivatives.js';
import { measureGpu } from './gpu.js';
import { measureHeat } from './heat.js';
import { measureIsph } from './isph.js';
import { measureMpi } from './mpi.js';
import { backendsHere, measureLargest, measureNative } from './native.js';
import { measureOpenings } from './openings.js';
import { measurePhases } from './phases.js';
import { buildBaseline } from './programs.js';
import { measureMethods, measureRefinement } from './refinement.js';
import { measureSetUp } from './set-up.js';
import { measureSolver } from './solver.js';
import { measureStudio } from './studio.js';
import { measureWalls } from './walls.js';

export type { Tradeoff } from './bench.js';

export interface BenchOptions {
  readonly backend: 'cpu' | 'gpu';
  readonly baseline?: string;
  readonly threads: number;
  readonly steps?: number;
  readonly json?: boolean;
}

const BASELINE_CASES = ['flow-2d', 'flow-3d', 'large-2d', 'large-3d'];
/** These run on the CPU. */
const OTHERS: Readonly<Record<string, (setting: Bench) => Figure[] | Promise<Figure[]>>> = {
  answer: measureAnswer,
  native: measureNative,
  'set-up': measureSetUp,
  walls: measureWalls,
  openings: measureOpenings,
  solver: measureSolver,
  isph: measureIsph,
  phases: measurePhases,
  heat: measureHeat,
  bodies: measureBodies,
  refinement: measureRefinement,
  derivatives: measureDerivatives,
  studio: measureStudio,
  mpi: measureMpi,
  'refinement-methods': measureMethods,
  choices: measureChoices,
  largest: measureLargest,
};
/** These have no target, or need much memory, and run only when they are named. */
const ON_REQUEST = ['refinement-methods', 'choices', 'largest'];
const NEED_BASELINE = [...BASELINE_CASES, 'answer', 'isph'];
const CASES = [...BASELINE_CASES, ...Object.keys(OTHERS)];

function rowOf({ case: name, metric, value, atLeast, atMost }: Figure): string[] {
  const target = atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : '';
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  return [
    name,
    metric,
    Number.isInteger(value) ? String(value) : figure(value, 3),
    target,
    target && (met ? 'met' : 'MISSED'),
  ];
}

/** Speed depends on the machine and its load, so a missed target is shown, and is no error. */
export async function bench(names: readonly string[], options: BenchOptions, host: Host): Promise<void> {
  const unknown = names.find((name) => !CASES.includes(name));
  if (unknown !== undefined) throw new RangeError(`There is no benchmark "${unknown}". They are ${CASES.join(', ')}.`);
  if (options.steps === 0) throw new RangeError('--steps must be 1 or more for a benchmark.');
  const folder = mkdtempSync(join(tmpdir(), 'spume-bench-'));
  try {
    const onGpu = options.backend === 'gpu';
    const chosen =
      names.length > 0
        ? names
        : onGpu
          ? [...BASELINE_CASES, 'set-up']
          : CASES.filter((name) => !ON_REQUEST.includes(name));
    const needsBaseline = !onGpu && chosen.some((name) => NEED_BASELINE.includes(name));
    const baseline = needsBaseline ? (options.baseline ?? buildBaseline(folder)) : undefined;
    const backends = await backendsHere();
    const figures: Figure[] = [];
    for (const name of chosen) {
      console.error(`Measuring ${name}`);
      const setting = { ...options, host, folder, baseline, backends };
      const own = await (name in OTHERS ? OTHERS[name](setting) : (onGpu ? measureGpu : measure)(name, setting));
      figures.push(...own);
      // At once, so that a long run which is cut short loses only its last benchmark.
      if (!options.json) console.log(`${table([['Case', 'Figure', 'Value', 'Target', ''], ...own.map(rowOf)])}\n`);
    }
    if (options.json) console.log(JSON.stringify(figures, null, 2));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
