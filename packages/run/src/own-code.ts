// A module's text can stay the same while its imports or the environment change what it gives.
import type { Case } from '@spume/cases';
import { outlineOf } from '@spume/core/internal';
import { checksumOf } from '@spume/io/internal';

/** In s. They follow no pattern, so that no wave is at a node at all of them. */
const SAMPLE_TIMES = [0, 0.0137, 0.291, 1.73, 7.19, 43.7, 311];

const hashOf = (text: string): string => (checksumOf(new TextEncoder().encode(text)) >>> 0).toString(16);

/** A motion need not be defined at all times. */
function sampled(at: (time: number) => unknown, time: number): unknown {
  try {
    return at(time);
  } catch {
    return null;
  }
}

/**
 * A hash of each thing that a case gives as code, by its place in the case: an operator's graph, a field's one value, or a
 * motion's course. The scheme and the back end have no part in them.
 */
export function fingerprintsOf({ operators = [], fields = {}, walls, dimensions }: Case): Record<string, string> {
  const graphs = operators.map(({ rules }, k) => [
    `operators[${k}]`,
    rules.map((rule) => outlineOf(rule, dimensions) + String(rule.host?.work ?? '')),
  ]);
  const values = Object.entries(fields)
    .filter(([, input]) => typeof input === 'number' || 'uniform' in input)
    .map(([name, input]) => [`fields.${name}`, input]);
  const motions = walls.flatMap(({ motion }, k) => {
    const at = motion && 'at' in motion ? motion.at : undefined;
    return at ? [[`walls[${k}].motion.at`, SAMPLE_TIMES.map((time) => sampled(at, time))]] : [];
  });
  const rounded = (_: string, part: unknown): unknown => (typeof part === 'number' ? part.toPrecision(9) : part);
  return Object.fromEntries(
    [...graphs, ...values, ...motions].map(([place, given]) => [place, hashOf(JSON.stringify(given, rounded))]),
  );
}

/** A phrase for each that differs. */
export const changesOfCode = (before: Readonly<Record<string, string>>, description: Case): string[] =>
  Object.entries(fingerprintsOf(description))
    .filter(([place, hash]) => place in before && before[place] !== hash)
    .map(([place]) => `${place} works out something else, through an import or the environment`);
