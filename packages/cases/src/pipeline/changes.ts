// Changes to single keys of a case, as `--set` gives them.
import { problemAt, suggestion, type Problem } from '@spume/schema';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { parseJson } from './json.js';

/** The key is a path, such as `walls[0].motion` or `walls.tank.motion`. A value of null takes it out. */
export interface Change {
  readonly key: string;
  readonly value: unknown;
}

/** JSON, or else the text itself, so that a name needs no quotes. */
export function valueIn(text: string): unknown {
  const json = parseJson(text);
  return isLeft(json) || /^\/|\/[/*]/.test(text.replace(/"[^"]*"/g, '')) ? text : json.right;
}

/** The same for values with commas between them. */
export function valuesIn(text: string): unknown[] {
  const list = valueIn(`[${text}]`);
  return Array.isArray(list) ? list : text.split(',').map((each) => valueIn(each.trim()));
}

export const stepsOf = (key: string): string[] =>
  [...key.matchAll(/\[([^\]]*)\]|[^.[\]]+/g)].map(([whole, bracketed]) => bracketed ?? whole);

class NoSuchKey extends Error {}

function indexIn(list: readonly unknown[], step: string): number {
  const names = list.map((entry) => (Object(entry) as { name?: unknown }).name);
  const index = /^\d+$/.test(step) ? Number(step) : names.indexOf(step);
  if (index >= 0 && index <= list.length) return index;
  throw new NoSuchKey(
    index < 0
      ? `no entry of that list is called "${step}"${suggestion(step, names.filter(Boolean))}. Give its name, or its number from 0`
      : `that list has ${list.length} entries, which count from 0`,
  );
}

function changed(old: unknown, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return value ?? undefined;
  if (Array.isArray(old) || (old === undefined && step === '0')) {
    const list: readonly unknown[] = old ?? [];
    const index = indexIn(list, step);
    const entry = changed(list[index], rest, value);
    return list.toSpliced(index, 1, ...(entry === undefined ? [] : [entry]));
  }
  if (old === undefined && value === null) return undefined;
  if (old === undefined && /^\d+$/.test(step))
    throw new NoSuchKey('the case does not have that list, so give all of it');
  if (old !== undefined && typeof old !== 'object') throw new NoSuchKey(`${JSON.stringify(old)} has no key "${step}"`);
  const keys = new Map(Object.entries(old ?? {}));
  keys.set(step, changed(keys.get(step), rest, value));
  return Object.fromEntries([...keys].filter(([, each]) => each !== undefined));
}

/** The value of a key, if there is one. */
export const valueAt = (input: unknown, key: string): unknown =>
  stepsOf(key).reduce((outer: unknown, step) => {
    const named = Array.isArray(outer) ? outer.find((entry) => Object(entry).name === step) : undefined;
    return named ?? (Object.hasOwn(Object(outer), step) ? (outer as Record<string, unknown>)[step] : undefined);
  }, input);

/** A case's keys with some changes, one after another. They are still to be checked. */
export function withChanges(input: unknown, changes: readonly Change[]): Either<readonly Problem[], unknown> {
  let result = input;
  for (const { key, value } of changes)
    try {
      result = changed(result, stepsOf(key), value);
    } catch (error) {
      if (error instanceof NoSuchKey) return left([problemAt([key], `cannot be set: ${error.message}`)]);
      throw error;
    }
  return right(result);
}
