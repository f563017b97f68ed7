import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { describeProblem, MOST_CASE_BYTES, parseCase, type Case, type Overrides } from '@spume/cases';
import { isLeft } from 'fp-ts/lib/Either.js';
import { bundledCases } from '../bundled.js';
import { InputError, withFiles } from '../exit.js';

const MOST_PROBLEMS = 20;

/** Reads no more than it takes to know that a file is too long. */
function readStart(path: string): Uint8Array {
  const bytes = new Uint8Array(MOST_CASE_BYTES + 1);
  const file = openSync(path, 'r');
  try {
    let length = 0;
    for (let got; (got = readSync(file, bytes, length, bytes.length - length, null)) > 0;) length += got;
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

function locate(name: string): string {
  const found = statSync(name, { throwIfNoEntry: false });
  if (found && !found.isDirectory()) return name;
  const examples = bundledCases();
  const path = examples.get(name) ?? (found && name);
  if (!path)
    throw new InputError(`There is no file or example "${name}". The examples are ${[...examples.keys()].join(', ')}.`);
  return path;
}

/** The case in a file, or else the example of that name. */
export function loadCase(name: string, overrides: Overrides): Case {
  const parsed = parseCase(
    withFiles(`read ${name}`, () => readStart(locate(name))),
    overrides,
  );
  if (!isLeft(parsed)) return parsed.right;
  const lines = parsed.left.slice(0, MOST_PROBLEMS).map((problem) => `${name}: ${describeProblem(problem)}`);
  const more = parsed.left.length - lines.length;
  throw new InputError([...lines, ...(more > 0 ? [`and ${more} more`] : [])].join('\n'));
}
