// Work on a few particles of a large set, such as those at an inlet, which leaves all others where they are.
import type { Sieve } from '@spume/neighbours/internal';
import { id } from '../language/standard-fields.js';
import { valuesOf, type Particles } from '../state/particles.js';
import { joinedTo, subsetOf, withoutSome } from '../state/subset.js';
import type { Globals } from './globals.js';
import { readState, type Sifted } from './machine.js';
import type { Variable } from './program.js';
import type { Sifting } from './rule.js';

export const sievesIn = ({ sieves }: Sifting, globals: Particles): readonly Sieve[] =>
  typeof sieves === 'function' ? sieves(globals) : sieves;

/** What any of several wants. There is none unless all sift one set, and at most one needs more than sieves. */
export function joinedSiftings(all: readonly (Sifting | undefined)[]): Sifting | undefined {
  const parts = all.filter((each) => each !== undefined).filter(({ set }) => set === all[0]?.set);
  const special = parts.filter(({ by, copies, omitted }) => by ?? copies ?? omitted);
  if (parts.length < all.length || special.length > 1) return undefined;
  return { ...(special[0] ?? parts[0]), sieves: (globals) => parts.flatMap((part) => sievesIn(part, globals)) };
}

/** The sifted particles of a set. `remainder` has what the machine does not hold of them. */
export const siftedState = (
  sifted: Sifted,
  remainder: Particles,
  variables: readonly Variable[],
  globals: Globals,
): Promise<Particles> =>
  readState(
    { globals, read: (columns) => sifted.read(columns) },
    remainder,
    variables.filter(({ set }) => set === null || set === sifted.set),
  );

/** What some work has done to the sifted particles: the indices of those that are gone, and a state whose set has the new ones alone. */
export function changesTo(
  { set, indices }: Sifted,
  before: Particles,
  after: Particles,
): { removed: Uint32Array; added: Particles } {
  const [old, now] = [before, after].map((state) => valuesOf(state, id, set));
  // Any that the work has put out of order are taken out and added again.
  let kept = 0;
  const removed = indices.filter((_, k) => old[k] !== now[kept] || (kept++, false));
  const newcomers = new Uint32Array(now.length - kept).map((_, k) => kept + k);
  return { removed, added: subsetOf(after, set, newcomers) };
}

/** The sets of `added`, where one of them follows what is left of the same set of a whole state. */
export function spliced(whole: Particles, set: string, removed: Uint32Array, added: Particles): Particles {
  const { sets } = joinedTo(withoutSome(whole, set, removed), set, added.sets[set]);
  return { ...added, sets: { ...added.sets, [set]: sets[set] } };
}
