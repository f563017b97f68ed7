// A field's derivative is a field of its own, so states, checkpoints and ranks carry it like any other.
import type { Column } from '../graph/node.js';
import { isScratch, scratchName } from '../graph/scratch.js';
import { fieldLike, originalOf, type Field } from '../language/field.js';
import type { Value } from '../language/values.js';
import { entryOf, type FieldData, type Particles } from '../state/particles.js';

/** What a derivative is taken with respect to, such as a `parameter`. */
export interface Varied {
  readonly name: string;
  readonly value: number;
}

type Named = Varied | Pick<Varied, 'name'>;

/** What has no formula is differenced over this share of a value. That is good to about 1e-6. */
export const SHARE: number = 2 ** -20;

export const stepFor = ({ value }: Varied): number => SHARE * (Math.abs(value) || 1);

/** That of a copy is a copy of that of its original. */
export function tangentName(name: string, by: string): string {
  const original = originalOf(name);
  return `d(${original})/d(${by})${name.slice(original.length)}`;
}

export const isTangentName = (name: string): boolean => /^d\(.*\)\/d\(/.test(name);

/** The field that holds the derivative of another, in a plan `withDerivatives`. A field that cannot depend on `by` has none. */
export const derivativeOf = <T extends Value>(field: Field<T>, by: Named): Field<T> => ({
  ...fieldLike(field, tangentName(field.name, by.name)),
  precise: false,
});

export function tangentColumn(column: Column, by: string): Column {
  const mark = isScratch(column) ? scratchName('') : '';
  return { ...column, field: mark + tangentName(column.field.slice(mark.length), by), precise: column.set === null };
}

function movedBy(data: FieldData, slope: FieldData, step: number): FieldData {
  const [own, change] = [data.values, slope.values];
  const values = new Float64Array(
    Math.max(data.uniform && !slope.uniform ? 0 : own.length, slope.uniform ? 0 : change.length),
  );
  for (let k = 0; k < values.length; k++) values[k] = own[k % own.length] + step * change[k % change.length];
  return { width: data.width, values, uniform: data.uniform && slope.uniform };
}

/** The state as it would be, to first order, if a variable were greater by a step. */
export function nudged(state: Particles, by: string, step: number, onlyUniform: boolean = false): Particles {
  const sets = Object.entries(state.sets).map(([set, { count, fields }]) => {
    const moved = Object.entries(fields).map(([name, data]) => {
      const slope = entryOf(fields, tangentName(name, by));
      return [name, slope && (slope.uniform || !onlyUniform) ? movedBy(data, slope, step) : data];
    });
    return [set, { count, fields: Object.fromEntries(moved) }];
  });
  const globals = Object.entries(state.globals).map(([name, values]) => {
    const slope = entryOf(state.globals, tangentName(name, by));
    return [name, slope ? values.map((value, k) => value + step * slope[k]) : values];
  });
  return { ...state, sets: Object.fromEntries(sets), globals: Object.fromEntries(globals) };
}

/** Numbers that have not changed have no slope, even if they are infinite. */
export const slopesOf = (from: ArrayLike<number>, to: ArrayLike<number>, step: number): Float64Array =>
  Float64Array.from(from, (value, k) => (value === to[k] ? 0 : (to[k] - value) / step));

/**
 * The derivative of any numbers that follow from a state, such as its `kineticEnergy` or a sample of it. The state is from
 * a plan `withDerivatives`, and holds the derivatives of the fields that `measure` reads.
 */
export function derivativeIn(state: Particles, by: Varied, measure: (state: Particles) => number): number;
export function derivativeIn(state: Particles, by: Varied, measure: (state: Particles) => ArrayLike<number>): number[];
export function derivativeIn(
  state: Particles,
  by: Varied,
  measure: (state: Particles) => number | ArrayLike<number>,
): number | number[] {
  const isKnown = [state.globals, ...Object.values(state.sets).map(({ fields }) => fields)].some((record) =>
    Object.keys(record).some((name) => name.includes(`)/d(${by.name})`)),
  );
  if (!isKnown)
    throw new RangeError(
      `The state has no derivative with respect to "${by.name}". Compile the plan withDerivatives().`,
    );
  const step = stepFor(by);
  const [below, above] = [-step, step].map((each) => measure(nudged(state, by.name, each)));
  if (typeof below === 'number') return ((above as number) - below) / (2 * step);
  return [...slopesOf(below, above as ArrayLike<number>, 2 * step)];
}
