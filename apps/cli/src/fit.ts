import { fit, measuredIn, type Guess } from '@spume/run/unchecked';
import { counted, figure } from '@spume/schema';
import { isLeft } from 'fp-ts/lib/Either.js';
import { backendOf, chosenFor, mostParticlesOn } from './backend.js';
import { readBeside } from './case/files.js';
import { loadCase } from './case/load.js';
import { EXIT, InputError } from './exit.js';
import { overridesOf, type BackendOptions, type OverrideOptions } from './options.js';

export interface FitCommandOptions extends BackendOptions, OverrideOptions {
  readonly vary: readonly string[];
  readonly to: string;
  readonly runs?: number;
  readonly json?: boolean;
}

const MOST_BYTES = 2 ** 26;

const describe = ({ values, misfit }: Guess): string =>
  `${Object.entries(values)
    .map(([key, value]) => `${key} = ${figure(value, 4)}`)
    .join(', ')}: off by ${figure(100 * misfit, 3)} %`;

/** Finds the values of some keys for which the probes come nearest to a table. */
export async function fitCase(name: string, options: FitCommandOptions): Promise<number> {
  const { setup, checking } = await loadCase(name, {
    ...overridesOf(options),
    mostParticles: await mostParticlesOn(options),
  });
  const table = measuredIn(readBeside('.', options.to, MOST_BYTES), setup);
  if (isLeft(table)) throw new InputError(`${options.to}: ${table.left}.`);
  const { ignored } = table.right;
  if (ignored.length > 0)
    console.error(
      `Warning: no probe has the columns ${ignored.map((title) => `"${title}"`).join(', ')}, so they do not count`,
    );
  const backend = backendOf(await chosenFor(options, setup));
  const found = await fit(setup, options.vary, table.right, backend, {
    ...checking,
    mostRuns: options.runs,
    onRun: (guess) => console.error(describe(guess)),
  });
  const { values, errors, misfit, runs, dry, converged } = found;
  if (dry > 0) console.error(`Warning: ${counted(dry, 'reading')} did not count, since the probe was dry`);
  const lines = [
    ...options.vary.map((key) => `${key} = ${figure(values[key], 4)} ± ${figure(errors[key], 2)}`),
    `After ${counted(runs, 'run')} the probes are off by ${figure(100 * misfit, 3)} %.`,
    converged
      ? 'The ± is from the scatter alone. Fit again at a finer --spacing to see the rest.'
      : 'That is the best so far: the fit has not converged.',
  ];
  console.log(options.json ? JSON.stringify(found, null, 2) : lines.join('\n'));
  return converged ? EXIT.done : EXIT.missed;
}
