import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { duration, figure, table } from '@spume/schema';
import {
  runValidation,
  TableError,
  validationCases,
  type Context,
  type Outcome,
  type Result,
  type ValidationCase,
} from '@spume/validation';
import { version } from './bundled.js';
import { EXIT, InputError, withFiles } from './exit.js';
import { backendOf } from './backend.js';
import type { BackendOptions } from './options.js';
import { unused } from './output/names.js';
import { writeWhole } from './output/write.js';

export interface ValidateOptions extends BackendOptions {
  readonly method?: string;
  readonly quick?: boolean;
  readonly list?: boolean;
  readonly json?: boolean;
  readonly reference?: string;
  readonly out?: string;
}

function select(names: readonly string[], method: string | undefined): ValidationCase[] {
  const check = (key: 'name' | 'method', wanted: string): void => {
    const known = [...new Set(validationCases.map((each) => each[key]))];
    if (!known.includes(wanted))
      throw new InputError(`No validation case has the ${key} "${wanted}". The ${key}s are ${known.join(', ')}.`);
  };
  for (const name of names) check('name', name);
  if (method !== undefined) check('method', method);
  return validationCases.filter(
    (each) => (names.length === 0 || names.includes(each.name)) && (method ?? each.method) === each.method,
  );
}

function tablesIn(folder: string): (file: string) => Uint8Array {
  withFiles(`read ${folder}`, () => readdirSync(folder));
  return (file) => withFiles(`read ${join(folder, file)}`, () => readFileSync(join(folder, file)));
}

const rowOf = (result: Result): string[] => [
  result.case,
  result.metric,
  ...[result.value, result.reference, result.tolerance].map((value) => figure(value, 4)),
  result.pass ? 'pass' : 'MISS',
];

const TITLES = ['Case', 'Metric', 'Value', 'Reference', 'Tolerance', ''];

interface Entry extends Outcome {
  readonly case: string;
  readonly method: string;
  readonly source: string;
  /** On the clock, and over all cores. */
  readonly seconds: number;
  readonly coreSeconds: number;
}

async function timed(validation: ValidationCase, context: Context): Promise<Entry> {
  const [began, usage] = [performance.now(), process.cpuUsage()];
  const outcome = await runValidation(validation, context).catch((error: unknown) => {
    throw error instanceof TableError ? new InputError(error.message) : error;
  });
  const [{ name, method, source }, { user, system }] = [validation, process.cpuUsage(usage)];
  const seconds = (performance.now() - began) / 1000;
  return { case: name, method, source, seconds, coreSeconds: (user + system) / 1e6, ...outcome };
}

async function writePage(entries: readonly Entry[], path: string): Promise<void> {
  const [report, { page }] = await Promise.all([import('@spume/report'), import('./report/page.js')]);
  const sections = entries.map(({ case: name, source, seconds, plots, results }) =>
    report.section(
      name,
      report.paragraph(`Compared with: ${source}. It took ${duration(seconds)}.`),
      report.plots(plots.map((plot) => ({ ...plot, title: plot.yLabel }))),
      report.table([TITLES, ...results.map(rowOf)].map((row) => row.slice(1))),
    ),
  );
  writeWhole(path, page('Validation', sections));
  console.error(`Plots are in ${path}`);
}

export async function validate(names: readonly string[], options: ValidateOptions): Promise<number> {
  const chosen = select(names, options.method).filter(({ isLong }) => !(isLong && options.quick && names.length === 0));
  const print = (data: unknown, rows: readonly (readonly string[])[]): void =>
    console.log(options.json ? JSON.stringify(data, null, 2) : table(rows));
  if (options.list) {
    const entries = chosen.map(({ name, method, against, source }) => ({ case: name, method, against, source }));
    print(entries, [['Case', 'Method', 'Against', 'Compared with'], ...entries.map(Object.values)]);
    return EXIT.done;
  }
  const context = {
    backend: backendOf(options),
    quick: options.quick,
    readTable: options.reference === undefined ? undefined : tablesIn(options.reference),
  };
  const entries: Entry[] = [];
  for (const each of chosen) {
    const entry = await timed(each, context);
    entries.push(entry);
    // Each is saved as it ends, since all of them take hours.
    if (options.out !== undefined) {
      const { backend, quick = false, precision, reference } = options;
      const settings = { version: version(), backend, precision, quick, fullTables: reference !== undefined };
      writeWhole(unused(resolve(options.out, `${each.name}.json`)), JSON.stringify({ ...entry, settings }));
    }
    console.error(`${each.name}: ${figure(entry.seconds, 2)} s`);
  }
  if (options.out !== undefined) await writePage(entries, unused(resolve(options.out, 'validation.html')));
  const results = entries.flatMap((entry) => entry.results);
  print(results, [TITLES, ...results.map(rowOf)]);
  return results.every(({ pass }) => pass) ? EXIT.done : EXIT.missed;
}
