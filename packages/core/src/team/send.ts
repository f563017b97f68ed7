import type { Particles, ParticleSet } from '../state/particles.js';
import { mergedSet } from './merge.js';
import type { Team } from './team.js';

/** The destination of a particle that goes to no rank. */
const NOWHERE: number = -1;

const namesOf = ({ fields }: ParticleSet): string[] =>
  Object.keys(fields)
    .filter((name) => !fields[name].uniform)
    .sort();

/** The count, each field's width, and then each field's values. */
function packed(set: ParticleSet, rows: readonly number[]): Float64Array {
  const fields = namesOf(set).map((name) => set.fields[name]);
  const parcel = new Float64Array(fields.reduce((total, { width }) => total + 1 + width * rows.length, 1));
  parcel.set([rows.length, ...fields.map(({ width }) => width)]);
  let next = 1 + fields.length;
  for (const { width, values } of fields)
    for (const row of rows) for (let k = 0; k < width; k++) parcel[next++] = values[row * width + k];
  return parcel;
}

function unpacked(parcel: Float64Array, like: ParticleSet): ParticleSet {
  const [names, [count]] = [namesOf(like), parcel];
  let next = 1 + names.length;
  const fields = names.map((name, k) => {
    const width = parcel[1 + k];
    return [name, { width, values: parcel.subarray(next, (next += count * width)), uniform: false }];
  });
  return { count, fields: { ...like.fields, ...Object.fromEntries(fields) } };
}

function sentSet(team: Team, set: ParticleSet, destinations: ArrayLike<number>): ParticleSet {
  const rows = Array.from({ length: team.size }, (): number[] => []);
  for (let k = 0; k < set.count; k++) if (destinations[k] !== NOWHERE) rows[destinations[k]].push(k);
  const leaving = [...rows.entries()].filter(([rank, { length }]) => rank !== team.rank && length > 0);
  const arrivals = team.trade(new Map(leaving.map(([rank, some]) => [rank, packed(set, some)])));
  if (arrivals.length === 0 && rows[team.rank].length === set.count) return set;
  return mergedSet([{ set, rows: rows[team.rank] }, ...arrivals.map((parcel) => ({ set: unpacked(parcel, set) }))]);
}

/** Sends each particle, with all its fields, to a rank or `NOWHERE`. Gives what this rank then has. */
export const sent = (team: Team, share: Particles, destinationsOf: (set: string) => ArrayLike<number>): Particles => ({
  ...share,
  sets: Object.fromEntries(
    Object.entries(share.sets).map(([name, set]) => [name, sentSet(team, set, destinationsOf(name))]),
  ),
});

/** Some rows of each set, from all ranks, as a state on the first. The others get empty sets. */
export const gathered = (team: Team, share: Particles, rowsOf: (set: string) => Iterable<number>): Particles =>
  sent(team, share, (set) => {
    const destinations = new Int8Array(share.sets[set].count).fill(NOWHERE);
    for (const row of rowsOf(set)) destinations[row] = 0;
    return destinations;
  });
