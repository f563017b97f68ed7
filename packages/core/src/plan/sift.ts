// Work on a few particles of a large set, such as those at an inlet, which leaves all others where they are.
import { id } from '../language/standard-fields.js';
import { entryOf, valuesOf, type Particles } from '../state/particles.js';
import { joinedTo, subsetOf, withoutSome } from '../state/subset.js';
import type { Globals } from './globals.js';
import { readState, type Sifted } from './machine.js';
import type { Variable } from './program.js';

/** The sifted particles of a set. `remainder` has what the machine does not hold. */
export const siftedState = (
  sifted: Sifted,
  remainder: Particles,
  variables: readonly Variable[],
  globals: Globals,
): Promise<Particles> =>
  readState(
    { globals, read: (columns) => sifted.read(columns) },
    subsetOf({ ...remainder, sets: { [sifted.set]: remainder.sets[sifted.set] } }, sifted.set, sifted.indices),
    variables.filter(({ set }) => set === null || set === sifted.set),
  );

/** Whether the host has an `id` for each particle of a set. */
export const hasIds = ({ sets }: Particles, set: string): boolean =>
  entryOf(sets[set].fields, id.name)?.uniform === false;

/** What some work has done to the sifted particles: the indices of those that are gone, and a state whose set has the new ones alone. */
export function changesTo(
  { set, indices }: Sifted,
  before: Particles,
  after: Particles,
): { removed: Uint32Array; added: Particles } {
  const [old, now] = [before, after].map((state) => valuesOf(state, id, set));
  const [had, has] = [new Set(old), new Set(now)];
  return {
    removed: indices.filter((_, k) => !has.has(old[k])),
    added: subsetOf(
      after,
      set,
      [...now.keys()].filter((k) => !had.has(now[k])),
    ),
  };
}

/** The sets of `added`, where one of them follows what is left of the same set of a whole state. */
export function spliced(whole: Particles, set: string, removed: Uint32Array, added: Particles): Particles {
  const { sets } = joinedTo(withoutSome(whole, set, removed), set, added.sets[set]);
  return { ...added, sets: { ...added.sets, [set]: sets[set] } };
}
