import { existsSync, mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { probesOf } from '@spume/cases';
import type { ProbeColumns } from '@spume/cases/internal';
import { FILES } from '@spume/io/internal';
import { counted } from '@spume/schema';
import { loadCase } from '../case/load.js';
import { EXIT, InputError, withFiles } from '../exit.js';
import { backendOf, mostParticlesOn } from '../backend.js';
import { mostThreads, overridesOf, type OverrideOptions } from '../options.js';
import { setAsideIfOther } from '../output/names.js';
import { writeWhole } from '../output/write.js';
import type { CaseOptions } from '../run/run-case.js';
import { combinationsOf, type Combination } from './combinations.js';
import { causeOf, statusOf, sweptRun } from './figures.js';
import { runAll } from './jobs.js';
import { csvOf, pageOfSweep } from './report.js';

export interface SweepOptions extends CaseOptions, OverrideOptions {
  readonly out?: string;
  readonly jobs?: number;
  readonly from: number;
}

/** Sets every run up, so that a bad value is refused before any time is spent. */
async function checked(
  name: string,
  all: readonly Combination[],
  options: SweepOptions,
): Promise<{ title: string; columns: (readonly ProbeColumns[])[] }> {
  const columns: (readonly ProbeColumns[])[] = [];
  const mostParticles = await mostParticlesOn(options);
  let title = name;
  for (const { settings, label } of all) {
    const loaded = await loadCase(name, { ...overridesOf(options), settings, mostParticles }).catch(
      (error: unknown) => {
        throw error instanceof InputError ? new InputError(`With ${label}:\n${error.message}`) : error;
      },
    );
    if (options.from > (loaded.setup.description.time.end ?? Infinity))
      throw new InputError(`With ${label}, --from is after the end of the run.`);
    columns.push(probesOf(loaded.setup).columns);
    title = loaded.title;
  }
  return { title, columns };
}

/** Small runs gain more from a core each than from sharing all. A GPU takes one at a time. */
function sharesOf({ backend, jobs, threads }: SweepOptions, runs: number): { jobs: number; threads?: number } {
  const cores = Math.min(availableParallelism(), mostThreads);
  const atOnce = Math.min(runs, jobs ?? (backend === 'gpu' ? 1 : Math.max(1, Math.floor(cores / (threads ?? 1)))));
  const isShared = atOnce > 1 && backend !== 'gpu' && backend !== 'reference';
  return { jobs: atOnce, threads: threads ?? (isShared ? Math.max(1, Math.floor(cores / atOnce)) : undefined) };
}

function commandOf(name: string, { settings }: Combination, out: string, options: SweepOptions): string[] {
  const { backend, gpu, threads, precision, spacing, until, steps, checkpointEvery, resume } = options;
  const flags = { out, backend, gpu, threads, precision, spacing, until, steps, 'checkpoint-every': checkpointEvery };
  return [
    'run',
    ...Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`)),
    ...settings.map(({ key, text }) => `--set=${key}=${text}`),
    ...(options.asGiven ? ['--as-given'] : []),
    ...(resume && existsSync(join(out, FILES.checkpoint)) ? ['--resume'] : []),
    '--',
    name,
  ];
}

/** Runs every combination of some keys' values, and compares their probes. */
export async function sweep(name: string, options: SweepOptions): Promise<number> {
  backendOf(options);
  const all = combinationsOf(options.set ?? []);
  if (options.spacing !== undefined && options.set?.some(({ key }) => key === 'spacing'))
    throw new InputError('--spacing would stand in place of each value of --set spacing. Leave one out.');
  const { title, columns } = await checked(name, all, options);
  const [folder, { jobs, threads }] = [options.out ?? join('results', `${title}-sweep`), sharesOf(options, all.length)];
  withFiles(`write to ${folder}`, () => mkdirSync(folder, { recursive: true }));
  console.error(`${counted(all.length, 'run')}, ${jobs} at a time`);
  const commands = all.map((each) => commandOf(name, each, join(folder, each.folder), { ...options, threads }));
  let count = 0;
  const { results, isInterrupted } = await runAll(commands, jobs, (k, result) => {
    const status = statusOf(result);
    const cause = status === 'failed' || status === 'diverged' ? `. ${causeOf(result)}` : '';
    console.error(`${++count} of ${all.length}: ${all[k].label}: ${status}${cause}`);
  });
  const runs = all.map((each, k) => sweptRun(each, join(folder, each.folder), columns[k], results[k], options.from));
  for (const [file, text] of [
    ['sweep.csv', csvOf(runs)],
    ['sweep.html', pageOfSweep(title, runs, options.from)],
  ]) {
    const aside = withFiles(`write to ${folder}`, () => setAsideIfOther(join(folder, file), text));
    if (aside) console.error(`The earlier ${file} is now ${aside}`);
    writeWhole(join(folder, file), text);
  }
  const warned = runs.filter(({ status, remarks }) => status === 'done' && remarks.length > 0).length;
  if (warned > 0) console.error(`Warning: ${counted(warned, 'run')} had warnings, which sweep.html lists`);
  console.log(`Results are in ${resolve(folder)}: sweep.html, sweep.csv, and a folder for each run.`);
  if (!isInterrupted) return Math.max(...results.map((each) => each?.code ?? EXIT.done));
  console.log('The same command with --resume goes on from here.');
  return EXIT.interrupted;
}
