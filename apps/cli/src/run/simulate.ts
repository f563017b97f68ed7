import { relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { mapsOf, type Maps, type Setup } from '@spume/cases';
import { forAnyProbe, sensedWallsOf } from '@spume/cases/internal';
import type { Checkpoint } from '@spume/io';
import { Run, type Outcome, type Sink } from '@spume/run';
import {
  caseNotesOf,
  describeBackend,
  describeChoices,
  describeParticles,
  describeScheme,
  describeStep,
  factsOf,
  summaryOf,
  type Summary,
} from '@spume/run/internal';
import { describeProblem, figure } from '@spume/schema';
import { backendOf, chosenFor } from '../backend.js';
import type { Loaded } from '../case/load.js';
import { SIGNALS } from '../exit.js';
import type { BackendOptions } from '../options.js';
import { type Checkpoints, codeNotesOf, savedRunIn, type Notes } from '../output/checkpoints.js';
import { setAside } from '../output/folder.js';
import type { FrameRecord } from '../output/frames.js';
import { writeMaps } from '../output/maps.js';
import { ResultFiles } from '../output/results.js';
import { warningsOfLocks } from '../output/stand-ins.js';
import { byFirst } from '../output/write.js';
import type { Ranks } from '../ranks/ranks.js';
import { wavesIn } from '../report/waves.js';
import { collectGarbage } from './garbage.js';
import { startProgress } from './progress.js';

export interface Job {
  readonly loaded: Loaded;
  readonly folder: string;
  readonly options: BackendOptions & { readonly checkpointEvery: number; readonly ranks?: Ranks };
  readonly checkpoints: Checkpoints;
  readonly from?: Checkpoint<Notes>;
  readonly warnings: Warnings;
}

/** Prints warnings as they come, and keeps them for the summary. */
export class Warnings {
  readonly all: string[] = [];

  add(...warnings: readonly string[]): void {
    for (const warning of warnings) console.error(`Warning: ${warning}`);
    this.all.push(...warnings);
  }
}

async function start({ options, from, warnings }: Job, setup: Setup, sink: Sink): Promise<Run> {
  const { ranks } = options;
  const chosen = await chosenFor(options, setup, from?.notes.backend);
  let reason = chosen.choice?.reason ?? (from ? 'the run goes on with it' : '--backend asks for it');
  const backend = ranks?.backendOf(chosen) ?? backendOf(chosen, (why) => (reason = why));
  const run = await Run.start(forAnyProbe(setup), backend, sink, from && savedRunIn(from));
  const { solver, time } = run.simulation;
  const lines = [
    describeParticles(setup),
    ...Object.entries(factsOf(setup)).map((entry) => entry.join(': ')),
    describeScheme(setup.description),
    ...describeChoices(setup.choices),
    `The step is about ${describeStep(setup)}`,
    `${describeBackend({ ...solver, device: solver.device?.(), ranks: ranks && { count: ranks.world.size, library: ranks.world.library } })}, since ${reason}`,
  ];
  console.error(lines.join('\n'));
  warnings.add(...setup.warnings.map(describeProblem));
  if (!from) return run;
  const { backend: before, precision } = from.notes;
  console.error(`Resuming at t = ${figure(time)} s, in step ${solver.steps}`);
  if (before !== solver.backend || precision !== solver.precision)
    warnings.add(
      `The checkpoint is from the ${before} back end in ${precision} precision, so the rest differs from an unbroken run by rounding`,
    );
  return run;
}

/** The milliseconds within which a signal may come again, from the terminal and from a process that passes it on. */
const ECHO = 1000;

/** Steps to the end of a case with a progress bar, or until a signal comes. */
async function watchedToEnd(run: Run, { checkpointEvery, ranks }: Job['options']): Promise<Outcome> {
  const [interruption, bar] = [new AbortController(), startProgress(run.progress)];
  const interrupt = (): void => interruption.abort();
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await run.toEnd({
      checkpointEvery,
      signal: interruption.signal,
      aroundStep: ranks && ((step) => ranks.timed(step)),
      // Signals come only between tasks.
      onProgress: ({ progress, simulation }) =>
        setImmediate(bar.update(progress, simulation.time, simulation.solver.steps)),
    });
  } finally {
    bar.stop();
    const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, interrupt));
    if (interruption.signal.aborted) setTimeout(stopListening, ECHO).unref();
    else stopListening();
  }
}

/** Runs a case into a folder that this process has locked. */
export async function simulate(job: Job): Promise<{ summary: Summary; frames: readonly FrameRecord[]; maps?: Maps }> {
  const {
    loaded: { setup, digests, copies, path },
    folder,
    checkpoints,
    from,
    warnings,
    options,
  } = job;
  const code = codeNotesOf(job.loaded);
  const walls = sensedWallsOf(setup);
  const files = new ResultFiles(folder, setup, walls);
  const run: Run = await start(job, walls?.setup ?? setup, {
    ...files.sink,
    // A checkpoint that names no case file has no loads on the walls either, until a step has found them.
    frame: (state, time, probed) =>
      files.frames.add(
        state,
        time,
        from && !from.notes.caseFile && run.simulation.solver.steps === from.snapshot.steps ? undefined : probed,
      ),
    warn: (warning) => warnings.add(warning),
    async checkpoint(steps, save) {
      if (checkpoints.savedAt === steps) return;
      const {
        snapshot,
        recorded: { lastFrameTime: _time, ...recorded },
        ...rest
      } = await save();
      checkpoints.write({
        snapshot,
        notes: {
          ...caseNotesOf(setup, run.simulation.solver, digests),
          code,
          caseFile: relative(folder, path),
          copies,
          ...rest,
          recorded: { ...recorded, ...files.settle() },
        },
      });
    },
  });
  try {
    const earlier = from ? undefined : byFirst(setup.team, () => setAside(folder));
    if (earlier) console.error(`${folder} held an earlier run, which is now in ${earlier}`);
    if (from) warnings.add(...files.rewind(from.notes.recorded));
    await collectGarbage(setup);
    const setupSeconds = process.uptime();
    const outcome = await watchedToEnd(run, options);
    // The greatest values of a run that has diverged are those of its failure.
    const maps = outcome.status === 'diverged' ? undefined : await mapsOf(setup, run.simulation.solver);
    if (maps) await writeMaps(maps, folder, setup.team);
    warnings.add(...run.findings, ...warningsOfLocks());
    const waves = byFirst(setup.team, () => wavesIn(setup, folder));
    return {
      summary: summaryOf(run, outcome, { ranks: options.ranks?.report(), setupSeconds, warnings: warnings.all, waves }),
      frames: files.frames.records,
      maps,
    };
  } finally {
    run.dispose();
  }
}
