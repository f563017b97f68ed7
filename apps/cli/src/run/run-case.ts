import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FILES } from '@spume/io/internal';
import type { Summary } from '@spume/run/internal';
import type { Loaded } from '../case/load.js';
import { DiskFull, InputError } from '../exit.js';
import type { BackendOptions } from '../options.js';
import { Checkpoints, checkUnchanged } from '../output/checkpoints.js';
import { lock } from '../output/folder.js';
import { byFirst, writeWhole } from '../output/write.js';
import type { Ranks } from '../ranks/ranks.js';
import { collectGarbage } from './garbage.js';
import { simulate, Warnings, type Job } from './simulate.js';

export interface CaseOptions extends BackendOptions {
  readonly checkpointEvery: number;
  readonly resume?: boolean;
  readonly ranks?: Ranks;
}

/** The job that goes on from a folder's checkpoint, on the same back end unless the flags name another. */
async function resumed(job: Job): Promise<Job> {
  const from = job.checkpoints.read((warning) => job.warnings.add(warning));
  checkUnchanged(from.notes, job.loaded, (warning) => job.warnings.add(warning));
  const { backend, precision, threads } = job.options;
  const before = from.notes.backend as BackendOptions['backend'];
  const [isOnCpu, { ranks }] = [before === 'cpu' || before === 'native', job.options];
  const isKept =
    backend === before || (backend === 'auto' && (isOnCpu || (!ranks && (threads ?? precision) === undefined)));
  // Where the compiler has gone, a run of `native` goes on with `cpu`.
  const kept = backend === 'auto' && before === 'native' ? backend : before;
  const options = isKept
    ? { ...job.options, backend: kept, precision: precision ?? from.notes.precision }
    : job.options;
  return { ...job, from, options, loaded: { ...job.loaded, setup: await job.loaded.asRun(from.notes) } };
}

/** Runs a case, and writes all its results to a folder. */
export async function runCase(loaded: Loaded, folder: string, options: CaseOptions): Promise<Summary> {
  const { team } = loaded.setup;
  const unlock = byFirst(team, () => {
    if (options.resume && !existsSync(folder))
      throw new InputError(`There is no folder ${folder}, so no checkpoint to resume from. Give the run's --out.`);
    return lock(folder, options.resume);
  });
  try {
    const job = { loaded, folder, options, checkpoints: new Checkpoints(folder, team), warnings: new Warnings() };
    const { summary, frames, maps } = await simulate(options.resume ? await resumed(job) : job);
    // The solver's memory is freed before the pictures take theirs.
    await collectGarbage(loaded.setup);
    const report = team.rank === 0 ? await import('../report/run.js') : undefined;
    team.together(
      () => report && writeWhole(join(folder, FILES.report), report.reportOf(loaded, summary, folder, frames, maps)),
    );
    const [peakMemoryBytes] = team.combine('max', [process.resourceUsage().maxRSS * 1024]);
    const whole = { ...summary, peakMemoryBytes };
    byFirst(team, () => writeWhole(join(folder, FILES.summary), `${JSON.stringify(whole, null, 2)}\n`));
    return whole;
  } catch (error) {
    if (error instanceof DiskFull && existsSync(join(folder, FILES.checkpoint)))
      error.message += ' The results so far are whole. Make room, and go on with --resume.';
    throw error;
  } finally {
    unlock?.();
  }
}
