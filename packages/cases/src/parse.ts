import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Case, Timing } from './case.js';
import { problemsOf } from './check.js';
import { withDefaults } from './defaults.js';
import { parseJson } from './json.js';
import type { Problem } from './problem.js';
import { checkInput } from './schema.js';

/** Values that replace the case's own, before any default is worked out. An end or a count of steps replaces both. */
export interface Overrides extends Pick<Timing, 'end' | 'steps'> {
  readonly spacing?: number;
}

/** Checks a case and fills in its defaults. */
export function checkCase(input: unknown, overrides: Overrides = {}): Either<readonly Problem[], Case> {
  const own = checkInput(input);
  if (isLeft(own)) return own;
  const { spacing = own.right.spacing, end, steps } = overrides;
  const time = end === undefined && steps === undefined ? own.right.time : { ...own.right.time, end, steps };
  const checked = checkInput({ ...own.right, spacing, time });
  if (isLeft(checked)) return checked;
  const description = withDefaults(checked.right);
  const problems = problemsOf(description);
  return problems.length > 0 ? left(problems) : right(description);
}

/** The same for the text or bytes of a case file. */
export function parseCase(file: string | Uint8Array, overrides?: Overrides): Either<readonly Problem[], Case> {
  const json = parseJson(file);
  return isLeft(json) ? json : checkCase(json.right, overrides);
}
