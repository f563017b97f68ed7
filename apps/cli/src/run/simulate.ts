import { describeProblem, Simulation } from '@spume/cases';
import { stepLimitOf } from '@spume/cases/internal';
import type { Checkpoint } from '@spume/io';
import { describeParticles, describeScheme, describeStep, describeStructures } from '../case/describe.js';
import type { Loaded } from '../case/load.js';
import { plain } from '../case/plain.js';
import { figure } from '../format.js';
import { backendOf, type BackendOptions } from '../options.js';
import type { Checkpoints, Notes } from '../output/checkpoints.js';
import { setAside } from '../output/folder.js';
import type { FrameRecord } from '../output/frames.js';
import { Recorder } from '../output/recorder.js';
import { byFirst } from '../output/write.js';
import type { Ranks } from '../ranks/ranks.js';
import { collectGarbage } from './garbage.js';
import { march } from './march.js';
import { meterOn } from './meter.js';
import { describeBackend, warningsAfter, type Summary } from './summary.js';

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

async function start({ loaded: { setup }, options, from, warnings }: Job): Promise<Simulation> {
  const { ranks } = options;
  let reason = ranks ? '--mpi asks for it' : from ? 'the run goes on with it' : '--backend asks for it';
  const backend = ranks?.backendOf(options) ?? backendOf(options, (why) => (reason = why));
  const simulation = await Simulation.start(setup, backend, from && { snapshot: from.snapshot, gone: from.notes.gone });
  const { solver } = simulation;
  const lines = [
    describeParticles(setup),
    ...Object.entries(describeStructures(setup)).map((entry) => entry.join(': ')),
    describeScheme(setup.description),
    `The step is about ${describeStep(setup.description)}`,
    `${describeBackend({ ...solver, device: solver.device?.(), ranks: ranks && { count: ranks.world.size, library: ranks.world.library } })}, since ${reason}`,
  ];
  console.error(lines.join('\n'));
  warnings.add(...setup.warnings.map(describeProblem));
  if (!from) return simulation;
  const { backend: before, precision } = from.notes;
  console.error(`Resuming at t = ${figure(simulation.time, 4)} s, in step ${solver.steps}`);
  if (before !== solver.backend || precision !== solver.precision)
    warnings.add(
      `The checkpoint is from the ${before} back end in ${precision} precision, so the rest differs from an unbroken run by rounding`,
    );
  return simulation;
}

/** Runs a case into a folder that this process has locked. */
export async function simulate(job: Job): Promise<{ summary: Summary; frames: readonly FrameRecord[] }> {
  const { loaded, folder, checkpoints, from, warnings } = job;
  const { description, input, counts, team } = loaded.setup;
  const simulation = await start(job);
  try {
    const recorder = new Recorder(folder, loaded.setup);
    const earlier = from ? undefined : byFirst(team, () => setAside(folder));
    if (earlier) console.error(`${folder} held an earlier run, which is now in ${earlier}`);
    if (from) warnings.add(...recorder.rewind(from.notes.recorded));
    await collectGarbage(loaded.setup);
    const [setupSeconds, meter] = [process.uptime(), meterOn(simulation, from?.notes.seconds ?? 0, job.options.ranks)];
    const { backend, precision, threads } = simulation.solver;
    const fixed = {
      backend,
      precision,
      input: plain(input),
      digests: loaded.digests,
      scheme: description.scheme,
      time: description.time,
    };
    const checkpoint = async (): Promise<void> => {
      if (checkpoints.savedAt === simulation.solver.steps) return;
      const { snapshot, gone } = await simulation.save();
      checkpoints.write({
        snapshot,
        notes: { ...fixed, gone, recorded: recorder.settle(), seconds: meter.cost.seconds },
      });
    };
    const outcome = await march({
      simulation,
      description,
      recorder,
      meter,
      warn: (warning) => warnings.add(warning),
      checkpoint,
      checkpointEvery: job.options.checkpointEvery,
    });
    warnings.add(...warningsAfter(recorder, loaded.setup, simulation.solves));
    const [{ steps }, { lost, last }] = [simulation.solver, recorder.written];
    const summary: Summary = {
      version: 1,
      ...outcome,
      backend,
      precision,
      threads,
      ranks: job.options.ranks?.report(),
      steps,
      time: simulation.time,
      ...meter.cost,
      setupSeconds,
      ...counts,
      lost,
      stepLimit: stepLimitOf(description),
      solves: simulation.solves,
      kineticEnergy: NaN,
      centreOfMass: [],
      ...last,
      particleStepsPerSecond: steps > 0 ? (counts.fluid * steps) / meter.cost.seconds : 0,
      peakMemoryBytes: 0,
      warnings: warnings.all,
      case: plain(description),
    };
    return { summary, frames: recorder.frames.records };
  } finally {
    simulation.dispose();
  }
}
