import type { ArrayView } from '@spume/neighbours';
import { flatNumbers, isView } from '@spume/neighbours/internal';
import { originalOf } from '../language/field.js';
import { entryOf, setOf, type FieldData, type Particles, type ParticleSet } from './particles.js';

/** The state with only the fields that are wanted. */
export function withOnly(particles: Particles, wanted: (name: string, set: string) => boolean): Particles {
  const sets = Object.entries(particles.sets).map(
    ([set, { count, fields }]) =>
      [
        set,
        { count, fields: Object.fromEntries(Object.entries(fields).filter(([name]) => wanted(name, set))) },
      ] as const,
  );
  return { ...particles, sets: Object.fromEntries(sets) };
}

function rowsAt(from: Float64Array, width: number, rows: Uint32Array): Float64Array {
  const values = new Float64Array(rows.length * width);
  for (let component = 0; component < width; component++)
    for (let k = 0; k < rows.length; k++) values[k * width + component] = from[rows[k] * width + component];
  return values;
}

/** The state with only some particles of one set, in the order given. */
export function subsetOf(particles: Particles, set: string, indices: ArrayLike<number> | ArrayView): Particles {
  const rows = indices instanceof Uint32Array ? indices : Uint32Array.from(flatNumbers('indices', indices));
  const chosen = (data: FieldData): FieldData =>
    data.uniform ? data : { ...data, values: rowsAt(data.values, data.width, rows) };
  const fields = Object.entries(setOf(particles, set).fields).map(([name, data]) => [name, chosen(data)] as const);
  return {
    ...particles,
    sets: { ...particles.sets, [set]: { count: rows.length, fields: Object.fromEntries(fields) } },
  };
}

/** The state without some particles of one set. */
export function withoutSome(particles: Particles, set: string, indices: Iterable<number> | ArrayView): Particles {
  const isGone = new Uint8Array(setOf(particles, set).count);
  for (const index of isView(indices) ? Array.from(flatNumbers('indices', indices)) : indices) isGone[index] = 1;
  if (!isGone.includes(1)) return particles;
  const kept = new Uint32Array(isGone.length);
  let next = 0;
  for (let index = 0; index < isGone.length; index++) if (!isGone[index]) kept[next++] = index;
  return subsetOf(particles, set, kept.subarray(0, next));
}

/**
 * The state with more particles at the end of one set. Its uniform fields stay as they are. Any other field that the
 * newcomers lack starts at 0.
 */
export function joinedTo(particles: Particles, set: string, newcomers: ParticleSet): Particles {
  const { count, fields } = setOf(particles, set);
  const joined = (name: string, data: FieldData): FieldData => {
    if (data.uniform) return data;
    const more = entryOf(newcomers.fields, name) ?? entryOf(newcomers.fields, originalOf(name));
    const width = data.width || (more?.width ?? 0);
    const values = new Float64Array((count + newcomers.count) * width);
    values.set(data.values);
    if (more?.uniform) for (let k = count * width; k < values.length; k++) values[k] = more.values[k % width];
    else if (more) values.set(more.values, count * width);
    return { width, values, uniform: false };
  };
  const all = Object.fromEntries(Object.entries(fields).map(([name, data]) => [name, joined(name, data)]));
  return { ...particles, sets: { ...particles.sets, [set]: { count: count + newcomers.count, fields: all } } };
}
