import { join, resolve } from 'node:path';
import { Simulation } from '@spume/cases';
import { ALONE } from '@spume/core/team';
import { FILES } from '@spume/io/internal';
import {
  canResumeAfter,
  describeDischarge,
  describeOutcome,
  describeWaves,
  remedyFor,
  type Summary,
} from '@spume/run/internal';
import { figure, grouped } from '@spume/schema';
import { backendOf, checkMemory, chosenFor, mostParticlesOn } from '../backend.js';
import { loadAnyCase } from '../case/load.js';
import { EXIT, InputError } from '../exit.js';
import { overridesOf, type OverrideOptions } from '../options.js';
import { runCase, type CaseOptions } from './run-case.js';

export interface RunOptions extends CaseOptions, OverrideOptions {
  readonly out?: string;
  readonly printCode?: boolean;
  readonly mpi?: boolean;
  readonly derivative?: readonly string[];
}

/** A launcher sets some of these. Without any, the package for MPI is not loaded. */
const LAUNCHER_VARIABLE = /^(OMPI|PMIX?|PALS|ALPS|SLURM)_/;

async function warnOfCopies(): Promise<void> {
  if (!Object.keys(process.env).some((name) => LAUNCHER_VARIABLE.test(name))) return;
  const { rank, leastSize = 1 } = (await import('@spume/mpi/internal')).launchOf() ?? {};
  if (rank === 0 && leastSize > 1)
    console.error(
      `Warning: at least ${leastSize} processes were started, and each runs a whole case. With --mpi they share one.`,
    );
}

/** What may help a run that has diverged, and what is left of it. */
function adviceAfter(summary: Summary): string {
  const kept = canResumeAfter(summary)
    ? 'A checkpoint is saved, and --resume goes on from it.'
    : summary.cause
      ? 'The results up to then are kept.'
      : summary.residualHistory && `${FILES.summary} has its residuals.`;
  return [kept, remedyFor(summary, summary.case)].filter(Boolean).join(' ');
}

export async function run(name: string, given: RunOptions): Promise<number> {
  if (!given.mpi) await warnOfCopies();
  const ranks = given.mpi ? await (await import('../ranks/ranks.js')).Ranks.join(given) : undefined;
  const options: RunOptions = ranks ? { ...given, ranks } : given;
  const team = ranks?.world ?? ALONE;
  // Flags that do not go together are refused before a large case is set up.
  backendOf(options);
  const [loading] = await Promise.allSettled([
    mostParticlesOn(options).then((mostParticles) =>
      loadAnyCase(name, { ...overridesOf(options), derivatives: options.derivative, team, mostParticles }),
    ),
  ]);
  const loaded = team.together(() => {
    if (loading.status === 'rejected') throw loading.reason;
    return loading.value;
  });
  const folder = options.out ?? join('results', loaded.title);
  if ('basin' in loaded && ranks) throw new InputError(`${name}: a basin cannot run on MPI yet. Leave out --mpi.`);
  if ('basin' in loaded) return (await import('../basin/run.js')).runBasin(loaded, folder, options);
  team.together(() => checkMemory(loaded.setup, options));
  if (options.printCode) {
    const chosen = await chosenFor(options, loaded.setup);
    const simulation = await Simulation.start(loaded.setup, ranks?.backendOf(chosen) ?? backendOf(chosen));
    console.log(simulation.solver.code());
    simulation.dispose();
    return EXIT.done;
  }
  const summary = await runCase(loaded, folder, options);
  const { status, error, seconds, particleStepsPerSecond } = summary;
  if (error) console.error(`The run diverged: ${error}\n${adviceAfter(summary)}`);
  const pace = summary.fluid > 0 ? ` (${grouped(particleStepsPerSecond)} particle steps a second)` : '';
  console.log(`${describeOutcome(summary)} in ${figure(seconds, 3)} s${pace}.`);
  for (const opening of summary.openings ?? []) console.log(`${describeDischarge(opening, summary.case.dimensions)}.`);
  for (const line of summary.waves ? describeWaves(summary.waves, summary.case.dimensions) : [])
    console.log(`${line}.`);
  console.log(
    `Results are in ${resolve(folder)}: ${FILES.report}, ${FILES.probes}, ${FILES.summary}, and ${FILES.particles} for ParaView.`,
  );
  if (status === 'interrupted') console.log('The same command with --resume goes on from here.');
  return EXIT[status];
}
