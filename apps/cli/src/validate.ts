import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runValidation, TableError, validationCases, type Result, type ValidationCase } from '@spume/validation';
import { EXIT, InputError, withFiles } from './exit.js';
import { backendOf, type BackendOptions } from './options.js';
import { figure, table } from './table.js';

export interface ValidateOptions extends BackendOptions {
  readonly method?: string;
  readonly quick?: boolean;
  readonly list?: boolean;
  readonly json?: boolean;
  readonly reference?: string;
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

function tablesIn(folder: string): (file: string) => string {
  withFiles(`read ${folder}`, () => readdirSync(folder));
  return (file) => withFiles(`read ${join(folder, file)}`, () => readFileSync(join(folder, file), 'utf8'));
}

const rowOf = (result: Result): string[] => [
  result.case,
  result.metric,
  ...[result.value, result.reference, result.tolerance].map((value) => figure(value, 4)),
  result.pass ? 'pass' : 'MISS',
];

export async function validate(names: readonly string[], options: ValidateOptions): Promise<number> {
  const chosen = select(names, options.method);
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
    try {
      results.push(...(await runValidation(each, context)));
    } catch (error) {
      throw error instanceof TableError ? new InputError(error.message) : error;
    }
    console.error(`${each.name}: ${figure((performance.now() - began) / 1000, 2)} s`);
  }
  print(results, [['Case', 'Metric', 'Value', 'Reference', 'Tolerance', ''], ...results.map(rowOf)]);
  return results.every(({ pass }) => pass) ? EXIT.done : EXIT.missed;
}
