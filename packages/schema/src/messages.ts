import { closest, distance } from 'fastest-levenshtein';
import type * as z from 'zod/mini';

/** Other words that people reach for, which no count of edits would find. */
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    circle: 'sphere',
    dx: 'spacing',
    dp: 'spacing',
    stl: 'mesh',
    rotate: 'degrees',
    rotation: 'degrees',
    path: 'file',
    duration: 'end',
  }),
);

/** A question that offers the known word nearest to a misspelt one, or nothing if none is near. */
export function suggestion(given: unknown, known: readonly unknown[]): string {
  const words = known.filter((word) => typeof word === 'string');
  if (typeof given !== 'string' || words.length === 0) return '';
  const plain = given.slice(0, 100).toLowerCase();
  const lower = words.map((word) => word.toLowerCase());
  const nearest = closest(plain, lower);
  const isPart = (word: string): boolean =>
    Math.min(word.length, plain.length) > 3 && (word.includes(plain) || plain.includes(word));
  const best = distance(plain, nearest) <= Math.max(2, plain.length / 3) ? nearest : lower.find(isPart);
  const word = words.find((each) => each === SYNONYMS.get(plain)) ?? words[lower.indexOf(best ?? '')];
  return word === undefined ? '' : `. Did you mean "${word}"?`;
}

const KINDS: Readonly<Record<string, string>> = {
  array: 'a list',
  object: 'an object',
  int: 'a whole number',
  string: 'text',
  number: 'a finite number',
  boolean: 'true or false',
};

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return KINDS[Array.isArray(value) ? 'array' : 'object'];
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value);
}

export function messageFor(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  const found = issue.origin === 'array' ? ' entries' : `, not ${quote(issue.input)}`;
  const verb = issue.origin === 'array' ? 'must have' : 'must be';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}${found}`;
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}${found}${suggestion(issue.input, issue.values)}`;
    case 'too_small':
      return `${verb} ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${found}`;
    case 'too_big':
      return `${verb} at most ${issue.maximum}${found}`;
    case 'invalid_union':
      return `is of the wrong kind: ${quote(issue.input)}`;
    default:
      return undefined;
  }
}
