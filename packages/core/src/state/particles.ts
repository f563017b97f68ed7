import type { Periodicity } from '@spume/neighbours';
import type { Field } from '../language/field.js';
import { time } from '../language/standard-fields.js';

/** The set that operators act on, and that accessors read, unless told otherwise. */
export const FLUID = 'fluid';
/** The set that wall treatments act on, unless told otherwise. */
export const WALL = 'wall';

/** One field of one set. */
export interface FieldData {
  /** The number of components for each particle. */
  readonly width: number;
  /** Components interleaved by particle: x0, y0, x1, y1, … A uniform field holds just `width` numbers. */
  readonly values: Float64Array;
  /** The same for every particle. Back ends compile such a field in as a constant, unless the plan writes it. */
  readonly uniform: boolean;
}

export interface ParticleSet {
  readonly count: number;
  readonly fields: Readonly<Record<string, FieldData>>;
}

/** The state of a simulation: plain data, which nothing in Spume mutates. A particle's index is its lasting id. */
export interface Particles {
  readonly dimensions: number;
  readonly periodic: Periodicity;
  readonly sets: Readonly<Record<string, ParticleSet>>;
  readonly globals: Readonly<Record<string, readonly number[]>>;
}

/** A record's own entry, so that a field called `constructor` is not found on the prototype. */
export const entryOf = <T>(record: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(record, name) ? record[name] : undefined;

export const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');

export function setOf(particles: Particles, set: string): ParticleSet {
  const found = entryOf(particles.sets, set);
  if (!found) throw new RangeError(`There is no set "${set}". The sets are ${quoted(Object.keys(particles.sets))}.`);
  return found;
}

export function dataOf(particles: Particles, field: Field | string, set: string): FieldData {
  const name = typeof field === 'string' ? field : field.name;
  const { fields } = setOf(particles, set);
  const data = entryOf(fields, name);
  if (!data) throw new RangeError(`The set "${set}" has no field "${name}". It has ${quoted(Object.keys(fields))}.`);
  return data;
}

/** A field's values with one entry for every particle and component, even where it is uniform. */
function expand(data: FieldData, count: number): Float64Array {
  return data.uniform ? new Float64Array(count * data.width).map((_, k) => data.values[k % data.width]) : data.values;
}

/** A field's values, interleaved by particle. */
export const valuesOf = (particles: Particles, field: Field | string, set: string = FLUID): Float64Array =>
  expand(dataOf(particles, field, set), setOf(particles, set).count);

/** Gives the components of a particle, by its index. */
export function rowReader(particles: Particles, field: Field | string, set: string = FLUID): (k: number) => number[] {
  const { values, width, uniform } = dataOf(particles, field, set);
  return (k) => [...(uniform ? values : values.subarray(k * width, (k + 1) * width))];
}

/** One row of components for each particle. */
export function rowsOf(particles: Particles, field: Field | string, set: string = FLUID): number[][] {
  const rowAt = rowReader(particles, field, set);
  return Array.from({ length: particles.sets[set].count }, (_, k) => rowAt(k));
}

/** The length of each periodic axis. */
export const periodsOf = ({ periodic }: Pick<Particles, 'periodic'>): (number | undefined)[] =>
  periodic.map((box) => (box ? box[1] - box[0] : undefined));

/** What the state holds for a field, if anything. */
export function givenData(particles: Particles, set: string | null, name: string): FieldData | undefined {
  if (set !== null) return entryOf(particles.sets[set].fields, name);
  const values = entryOf(particles.globals, name);
  return values && { width: values.length, values: Float64Array.from(values), uniform: true };
}

/** A state's `time`, in s. It is 0 before the first step. */
export const timeOf = ({ globals }: Pick<Particles, 'globals'>): number => globals[time.name]?.[0] ?? 0;
