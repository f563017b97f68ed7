import { id } from '../language/standard-fields.js';
import { entryOf, type FieldData, type Particles, type ParticleSet } from '../state/particles.js';

/** Some particles of a set: those in `rows`, or else all. */
export interface Selection {
  readonly set: ParticleSet;
  readonly rows?: ArrayLike<number>;
}

const countOf = ({ set, rows }: Selection): number => rows?.length ?? set.count;

/** One field of all the selections. The k-th particle among them goes to `places[k]`. */
function joined(parts: readonly Selection[], name: string, places: Uint32Array): FieldData {
  // An empty set may not know its widths.
  const width = Math.max(...parts.map(({ set }) => set.fields[name].width));
  const values = new Float64Array(places.length * width);
  let next = 0;
  for (const part of parts) {
    const [{ rows }, from, count] = [part, part.set.fields[name].values, countOf(part)];
    for (let k = 0; k < count; k++, next++) {
      const row = rows ? rows[k] : k;
      for (let component = 0; component < width; component++)
        values[places[next] * width + component] = from[row * width + component];
    }
  }
  return { width, values, uniform: false };
}

/** Selections with the same fields as one set, in rising order of `id` if they have one. */
export function mergedSet(parts: readonly Selection[]): ParticleSet {
  const [count, { fields }] = [parts.reduce((total, part) => total + countOf(part), 0), parts[0].set];
  const places = new Uint32Array(count).map((_, k) => k);
  if (entryOf(fields, id.name)?.uniform === false) {
    const { values } = joined(parts, id.name, places);
    // A plain array's sort makes use of the stretches that are in order already.
    Array.from(places)
      .sort((a, b) => values[a] - values[b])
      .forEach((k, place) => (places[k] = place));
  }
  const all = Object.entries(fields).map(([name, data]) => [name, data.uniform ? data : joined(parts, name, places)]);
  return { count, fields: Object.fromEntries(all) };
}

/** The shares of one state, as one. Each set is in rising order of `id`. */
export const merged = (shares: readonly Particles[]): Particles => ({
  ...shares[0],
  sets: Object.fromEntries(
    Object.keys(shares[0].sets).map((set) => [set, mergedSet(shares.map(({ sets }) => ({ set: sets[set] })))]),
  ),
});
