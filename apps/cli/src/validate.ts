import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  runValidation,
  TableError,
  validationCases,
  type Overlay,
  type Result,
  type ValidationCase,
} from '@spume/validation';
import { EXIT, InputError, withFiles } from './exit.js';
import { figure } from './format.js';
import { backendOf, type BackendOptions } from './options.js';
import { unused, writeWhole } from './output/write.js';
import { table } from './table.js';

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

/** A page of a case's probes, each over the sensor that it stands for. */
async function writeOverlays(
  { name, source }: ValidationCase,
  overlays: readonly Overlay[],
  results: readonly Result[],
  folder: string,
): Promise<void> {
  const [report, { page }] = await Promise.all([import('@spume/report'), import('./report/page.js')]);
  const plots = overlays.map(({ name: title, unit, computed, measured }) => ({
    title,
    xLabel: 'time, s',
    yLabel: unit,
    curves: Object.entries({ Spume: computed, measured }).flatMap(([label, points]) =>
      points
        ? [{ label, isReference: points === measured, x: points.map(([x]) => x), y: points.map(([, y]) => y) }]
        : [],
    ),
  }));
  const path = unused(resolve(folder, `validation-${name}.html`));
  writeWhole(
    path,
    page(
      name,
      report.paragraph(`Compared with ${source}.`),
      report.plots(plots),
      report.table([TITLES, ...results.map(rowOf)]),
    ),
  );
  console.error(`Plots are in ${path}`);
}

export async function validate(names: readonly string[], options: ValidateOptions): Promise<number> {
  const chosen = select(names, options.method).filter(({ isLong }) => !(isLong && options.quick && names.length === 0));
  const print = (data: unknown, rows: readonly (readonly string[])[]): void =>
    console.log(options.json ? JSON.stringify(data, null, 2) : table(rows));
  if (options.list) {
    const entries = chosen.map(({ name, method, source }) => ({ case: name, method, source }));
    print(entries, [['Case', 'Method', 'Compared with'], ...entries.map(Object.values)]);
    return EXIT.done;
  }
  const context = {
    backend: backendOf(options),
    quick: options.quick,
    readTable: options.reference === undefined ? undefined : tablesIn(options.reference),
  };
  const results: Result[] = [];
  for (const each of chosen) {
    const began = performance.now();
    const overlays: Overlay[] = [];
    const found = await runValidation(each, { ...context, overlay: (overlay) => overlays.push(overlay) }).catch(
      (error: unknown) => {
        throw error instanceof TableError ? new InputError(error.message) : error;
      },
    );
    results.push(...found);
    if (overlays.length > 0 && (options.out ?? options.reference) !== undefined)
      await writeOverlays(each, overlays, found, options.out ?? 'results');
    console.error(`${each.name}: ${figure((performance.now() - began) / 1000, 2)} s`);
  }
  print(results, [TITLES, ...results.map(rowOf)]);
  return results.every(({ pass }) => pass) ? EXIT.done : EXIT.missed;
}
