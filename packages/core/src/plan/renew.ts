import { entryOf, setOf, type Particles } from '../state/particles.js';
import { bytesOf, doublesOf, type Memo } from '../state/snapshot.js';
import type { Program } from './program.js';
import { PlanError, type Renewal } from './rule.js';
import { joinedSiftings } from './sift.js';

/** The state with some of its sets alone. */
export const onlySets = (particles: Particles, sets: readonly string[]): Particles => ({
  ...particles,
  sets: Object.fromEntries(sets.map((set) => [set, setOf(particles, set)])),
});

/** The sets and the global fields that a renewal gives, if they still fit the compiled plan. */
export function renewed({ sets, writes = [], work }: Renewal, before: Particles): Particles {
  const after = onlySets(work(before), sets);
  for (const set of sets) {
    const { count, fields } = after.sets[set];
    for (const [name, old] of Object.entries(before.sets[set].fields)) {
      const data = entryOf(fields, name);
      const fits = old.uniform
        ? data?.uniform && data.values.join() === old.values.join()
        : data && !data.uniform && data.values.length === count * (old.width || data.width);
      if (fits) continue;
      const wanted = old.uniform ? 'its one value' : 'a value for each particle';
      throw new PlanError(`The renewal must give "${name}" of "${set}" back with ${wanted}.`);
    }
  }
  const written = Object.fromEntries(writes.map(({ name }) => [name, after.globals[name]]));
  return { ...before, sets: after.sets, globals: { ...before.globals, ...written } };
}

/** One renewal that does the work of several, in their order, as often as the most frequent. */
export function joinedRenewals(all: readonly (Renewal | undefined)[]): Renewal | undefined {
  const parts = all.filter((each) => each !== undefined);
  if (parts.length < 2) return parts[0];
  return {
    ...Object.assign({}, ...parts),
    every: Math.min(...parts.map(({ every }) => every)),
    sets: [...new Set(parts.flatMap(({ sets }) => sets))],
    reads: parts.flatMap(({ reads = [] }) => reads),
    writes: parts.flatMap(({ writes = [] }) => writes),
    touches: parts.every(({ touches }) => touches)
      ? (set, place) => parts.some(({ touches }) => touches?.(set, place))
      : undefined,
    sifts: joinedSiftings(parts.map(({ sifts }) => sifts)),
    work: (state) => parts.reduce((next, { work }) => work(next), state),
  };
}

const ROOM = 'room for ';

/** How many particles a machine makes room for. A set that outgrows its room needs a new machine. */
export const roomOf =
  ({ renewal, resumes }: Program) =>
  (set: string, count: number): number => {
    if (!renewal?.sets.includes(set)) return count;
    const recalled = resumes?.memo?.parts[ROOM + set];
    return recalled ? Math.max(count, doublesOf(recalled)[0]) : Math.ceil((renewal.growth ?? 1.15) * count) + 256;
  };

/** The rooms as parts of a memo, so that a resumed run outgrows them in the same step. */
export const roomsOf = (program: Program, { sets }: Particles): Memo['parts'] =>
  Object.fromEntries(
    (program.renewal?.sets ?? []).map((set) => [ROOM + set, bytesOf([roomOf(program)(set, sets[set].count)])]),
  );
