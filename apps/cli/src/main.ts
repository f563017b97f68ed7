import type { BenchOptions } from '@spume/bench';
import { Command, Option } from 'commander';
import { bundled, bundledCases, version } from './bundled.js';
import type { CheckOptions } from './check/command.js';
import type { ConvergeOptions } from './converge.js';
import { EXIT } from './exit.js';
import { failureOf } from './failure.js';
import type { FitCommandOptions } from './fit.js';
import type { ImportOptions } from './import.js';
import type { MeasureOptions } from './measure/command.js';
import {
  aboveOne,
  count,
  gathered,
  keySetting,
  notNegative,
  port,
  positive,
  threadCount,
  withBackendOptions,
} from './options.js';
import { withRenderOptions, type RenderOptions } from './render/options.js';
import type { RunOptions } from './run/command.js';
import type { StudioOptions } from './studio/command.js';
import type { SweepOptions } from './sweep/command.js';
import type { ValidateOptions } from './validate.js';

/** Each command's code loads only when it is used, which keeps the start quick. */
export function commands(finish: (code: number) => void): Command {
  const spume = new Command('spume').description('Smoothed Particle Hydrodynamics').version(version()).exitOverride();
  const ofCase = (name: string): Command =>
    withBackendOptions(spume.command(name))
      .argument(
        '<case>',
        `a case file, a module or the XML of DualSPHysics, or one of ${[...bundledCases().keys()].join(', ')}`,
      )
      .option('--set <key=value>', 'change a key of the case, such as walls[0].motion.sinusoid.period=2', keySetting)
      .option('--as-given', "keep the scheme of an XML case, in place of Spume's default")
      .option('--spacing <dx>', "the particle spacing in m, in place of the case's", positive);
  const onCase = (name: string): Command =>
    ofCase(name)
      .option('--out <dir>', 'where the results go (default: under results/)')
      .option('--until <t>', "the end time in s, in place of the case's end", notNegative);
  const resumable = (command: Command): Command =>
    command
      .option('--resume', 'go on from the last checkpoint')
      .option('--checkpoint-every <s>', 'seconds on the clock between checkpoints', notNegative, 120);
  const steps = new Option('--steps <n>', "the number of steps, in place of the case's end").argParser(count);

  resumable(onCase('run'))
    .description('run a case, and write its frames, probes and report')
    .addOption(steps)
    .option(
      '--derivative <key>',
      "add each probe's derivative with respect to a key, such as fluids[0].density",
      gathered,
    )
    .option('--mpi', 'share the case among the ranks that mpiexec or srun has started')
    .option('--print-code', 'print the generated code, and run nothing')
    .action(async (name: string, options: RunOptions) =>
      finish(await (await import('./run/command.js')).run(name, options)),
    );

  onCase('check')
    .description('say what a run would take, and draw the set-up')
    .addOption(steps)
    .option('--json', 'print JSON')
    .action(async (name: string, options: CheckOptions) =>
      finish(await (await import('./check/command.js')).check(name, options)),
    );

  ofCase('fit')
    .description("find the values of keys for which a case's probes come nearest to measured readings")
    .requiredOption(
      '--vary <key>',
      'a key to find, such as fluids[0].kinematicViscosity; it starts as the case has it',
      gathered,
    )
    .requiredOption('--to <table>', 'the readings, with a time and the titles of probes.csv')
    .option('--runs <n>', 'the most runs (default: 20)', count)
    .option('--json', 'print JSON')
    .action(async (name: string, options: FitCommandOptions) =>
      finish(await (await import('./fit.js')).fitCase(name, options)),
    );

  resumable(onCase('converge'))
    .description("run a case at its spacing and two coarser ones, and estimate each probe's error")
    .option('--ratio <r>', 'the ratio of one spacing to the next', aboveOne, 1.5)
    .option('--json', 'print JSON')
    .action(async (name: string, options: ConvergeOptions) =>
      finish(await (await import('./converge.js')).converge(name, options)),
    );

  resumable(onCase('sweep'))
    .description('run every combination of the values in --set key=a,b,c, and write one table and one report')
    .addOption(steps)
    .option('--jobs <n>', 'runs at a time (default: one for each core)', threadCount)
    .option('--from <t>', "the time in s from which the table's figures are taken", notNegative, 0)
    .action(async (name: string, options: SweepOptions) =>
      finish(await (await import('./sweep/command.js')).sweep(name, options)),
    );

  spume
    .command('import')
    .description('write a case of DualSPHysics as a case file')
    .argument('<xml>', 'its _Def.xml')
    .option('--out <file>', 'the case file (default: its name with .json, in this folder)')
    .option('--as-given', "keep its scheme, in place of Spume's default")
    .option('--force', 'replace files that are there')
    .action(async (name: string, options: ImportOptions) =>
      finish(await (await import('./import.js')).importCase(name, options)),
    );

  spume
    .command('measure')
    .description("read probes from a run's saved frames, and print CSV")
    .argument('<results>', 'the folder of a run')
    .argument('<probes>', 'a JSON file with a list of probes, as in a case')
    .option('--case <case>', "the run's case, if it is a module or its files have moved")
    .action(async (results: string, probes: string, options: MeasureOptions) =>
      finish(await (await import('./measure/command.js')).measure(results, probes, options)),
    );

  withRenderOptions(spume.command('render'))
    .description('draw the results of a run as a picture or a film')
    .argument('<results>', 'the folder of a run')
    .action(async (results: string, options: RenderOptions) =>
      finish(await (await import('./render/command.js')).render(results, options)),
    );

  spume
    .command('studio')
    .description('run cases, or look at the results of one, in a browser')
    .argument('[results]', 'the folder of a run to open')
    .option('--port <n>', 'the port on this machine (default: 8734, or any if that is taken)', port)
    .option('--no-open', 'print the address, and open no browser')
    .action(async (results: string | undefined, options: StudioOptions) =>
      finish(await (await import('./studio/command.js')).studio(results, options)),
    );

  spume
    .command('schema')
    .description('print the JSON Schema of case files')
    .action(async () => console.log(JSON.stringify((await import('@spume/cases')).caseSchema(), null, 2)));

  withBackendOptions(spume.command('validate'))
    .description('compare with exact solutions and published results')
    .argument('[names...]', 'the cases to run (default: all)')
    .option('--method <method>', 'only the cases of one method')
    .option('--quick', 'coarse forms, each under 30 s')
    .option('--list', 'list the cases, and run nothing')
    .option('--json', 'print JSON')
    .option('--reference <dir>', 'a folder of full reference tables, in place of the few points built in')
    .option('--out <dir>', "where each case's figures and curves go, with a page of plots")
    .action(async (names: string[], options: ValidateOptions) =>
      finish(await (await import('./validate.js')).validate(names, options)),
    );

  spume
    .command('bench')
    .description('measure speed against a C++ solver, and memory, growth and start-up')
    .argument(
      '[names...]',
      'baseline cases, answer, native, set-up, walls, openings, solver, isph, phases, heat, bodies, refinement, studio or mpi (default: all of these), refinement-methods, choices or largest',
    )
    .addOption(new Option('--backend <name>', 'what to measure').choices(['cpu', 'gpu']).default('cpu'))
    .option('--baseline <program>', 'the built baseline (default: build it with $CXX or g++)')
    .option('--threads <n>', 'threads for both solvers', threadCount, 2)
    .option('--steps <n>', 'cut every case to this many steps', count)
    .option('--plots <file>', 'the page for the plots of answer', 'answer.html')
    .option('--json', 'print JSON')
    .action(async (names: string[], options: BenchOptions & { readonly plots: string }) =>
      (await import('@spume/bench')).bench(names, options, {
        program: bundled('bin', 'spume.js'),
        cases: bundledCases(),
        serveStudio: async () => (await import('./studio/server.js')).serveStudio([0]),
        plot: async (tradeoffs) => (await import('./report/tradeoffs.js')).writeTradeoffs(options.plots, tradeoffs),
      }),
    );

  return spume;
}

/** Runs the command line, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const command = async (): Promise<number> => {
    let code: number = EXIT.done;
    await commands((result) => (code = result)).parseAsync(args, { from: 'user' });
    return code;
  };
  // The ranks meet before the flags are read, so that a bad flag too is reported once.
  if (args.includes('--mpi')) return (await import('./ranks/job.js')).asRank(command);
  return command().catch((error: unknown) => {
    const failure = failureOf(error);
    if (!failure) throw error;
    if (failure.message) console.error(failure.message);
    return failure.code;
  });
}
