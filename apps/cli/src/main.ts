import { readFileSync } from 'node:fs';
import { GpuError } from '@spume/gpu';
import { Command, CommanderError, Option } from 'commander';
import type { BenchOptions } from './bench/command.js';
import { bundled, bundledCases } from './bundled.js';
import { EXIT, InputError } from './exit.js';
import { count, notNegative, positive, threadCount, withBackendOptions } from './options.js';
import type { RunOptions } from './run/command.js';
import type { ValidateOptions } from './validate.js';

/** Each command's code loads only when it is used, which keeps the start quick. */
function commands(finish: (code: number) => void): Command {
  const { version } = JSON.parse(readFileSync(bundled('package.json'), 'utf8')) as { version: string };
  const spume = new Command('spume').description('Smoothed Particle Hydrodynamics').version(version).exitOverride();

  withBackendOptions(spume.command('run'))
    .description('run a case, and write its frames and summary')
    .argument('<case>', `a case file, or one of ${[...bundledCases().keys()].join(', ')}`)
    .option('--out <dir>', 'where the results go (default: results/<case>)')
    .option('--spacing <dx>', "the particle spacing in m, in place of the case's", positive)
    .option('--until <t>', "the end time in s, in place of the case's end", notNegative)
    .option('--steps <n>', "the number of steps, in place of the case's end", count)
    .option('--print-code', 'print the generated code, and run nothing')
    .action(async (name: string, options: RunOptions) =>
      finish(await (await import('./run/command.js')).run(name, options)),
    );

  withBackendOptions(spume.command('validate'))
    .description('compare with exact solutions and published results')
    .argument('[names...]', 'the cases to run (default: all)')
    .option('--method <method>', 'only the cases of one method')
    .option('--quick', 'coarse forms, each under 30 s')
    .option('--list', 'list the cases, and run nothing')
    .option('--json', 'print JSON')
    .option('--reference <dir>', 'a folder of full reference tables, in place of the few points built in')
    .action(async (names: string[], options: ValidateOptions) =>
      finish(await (await import('./validate.js')).validate(names, options)),
    );

  spume
    .command('bench')
    .description('measure speed against a C++ solver, and memory, growth and start-up')
    .argument('[names...]', 'the baseline cases to run (default: all four)')
    .addOption(new Option('--backend <name>', 'what to measure').choices(['cpu', 'gpu']).default('cpu'))
    .option('--baseline <program>', 'the built baseline (default: build it with $CXX or g++)')
    .option('--threads <n>', 'threads for both solvers', threadCount, 2)
    .option('--steps <n>', 'cut every case to this many steps', count)
    .option('--json', 'print JSON')
    .action(async (names: string[], options: BenchOptions) =>
      finish((await import('./bench/command.js')).bench(names, options)),
    );

  return spume;
}

/** Runs the command line, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  let code: number = EXIT.done;
  try {
    await commands((result) => (code = result)).parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    // The libraries throw a RangeError for a value past a limit, such as lists that outgrow memory.
    if (!(error instanceof InputError || error instanceof GpuError || error instanceof RangeError)) throw error;
    console.error(error.message);
    return EXIT.badInput;
  }
}
