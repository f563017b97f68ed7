import type { NumberArray, Periodicity } from '@spume/neighbours';
import { checkPeriodicity, coordinatesOf, flatNumbers, shapeOf, transposing } from '@spume/neighbours/internal';
import { range, Scalar } from '../language/values.js';
import { FLUID, setOf, type FieldData, type Particles, type ParticleSet } from './particles.js';

type Entry = number | NumberArray;

/**
 * A field's values: a number or `{ uniform }` for one value that all particles share; an interleaved array; an array
 * or an `ndarray` with a row for each particle; or a function of a particle's position and index.
 */
export type FieldInput =
  number | { readonly uniform: Entry } | NumberArray | ((position: readonly number[], index: number) => Entry);

export type FieldInputs = Readonly<Record<string, FieldInput>>;
export type SetInput = FieldInputs & { readonly position: NumberArray };

function refuseFormula(name: string, given: unknown): void {
  if (given instanceof Scalar || (Array.isArray(given) && given.some((each) => each instanceof Scalar)))
    throw new TypeError(
      `A state holds plain numbers, so "${name}" cannot be a parameter or a formula. Set it in the plan's start, with assign().`,
    );
}

function listOf(name: string, entry: Entry): ArrayLike<number> {
  if (typeof entry === 'number') return [entry];
  refuseFormula(name, entry);
  return flatNumbers(`A value of "${name}" that is no number`, entry);
}

function interleave(name: string, count: number, entryAt: (index: number) => Entry): Float64Array {
  const width = count === 0 ? 0 : listOf(name, entryAt(0)).length;
  const values = new Float64Array(count * width);
  for (let index = 0; index < count; index++) {
    const entry = listOf(name, entryAt(index));
    if (entry.length !== width) {
      throw new RangeError(
        `"${name}" has ${width} components for particle 0 but ${entry.length} for particle ${index}`,
      );
    }
    values.set(entry, index * width);
  }
  return values;
}

const asDoubles = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : Float64Array.from(values);

/** An array's numbers, interleaved, if they fit so many particles. */
export function numbersFor(name: string, input: NumberArray, count: number): Float64Array {
  const [values, [rows, ...row]] = [flatNumbers(`"${name}"`, input), shapeOf(input)];
  if (row.length > 0 && rows !== count)
    throw new RangeError(
      `"${name}" needs a row for each of ${count} particles, but has ${rows}. ${transposing(input)}`,
    );
  if (count > 0 ? values.length % count !== 0 || values.length === 0 : values.length > 0)
    throw new RangeError(`"${name}" holds ${values.length} numbers, which does not fit ${count} particles`);
  return asDoubles(values);
}

function dataFrom(name: string, input: FieldInput, count: number, positions: FieldData): FieldData {
  refuseFormula(name, input);
  if (typeof input === 'number' || 'uniform' in input) {
    const values = Float64Array.from(typeof input === 'number' ? [input] : listOf(name, input.uniform));
    return { width: values.length, values, uniform: true };
  }
  const axes = range(positions.width);
  const pointAt = (index: number): number[] => axes.map((axis) => positions.values[index * axes.length + axis]);
  const values =
    typeof input === 'function' ? interleave(name, count, (k) => input(pointAt(k), k)) : numbersFor(name, input, count);
  const width = count === 0 ? 0 : values.length / count;
  return { width, values, uniform: false };
}

function positionsFrom(input: FieldInput | undefined, dimensions: number): FieldData {
  if (typeof input !== 'object' || 'uniform' in input) throw new TypeError('"position" must be an array');
  const values = asDoubles(coordinatesOf('"position"', input, dimensions));
  if (values.length % dimensions !== 0) {
    throw new RangeError(`"position" must have ${dimensions} components for each particle`);
  }
  return { width: dimensions, values, uniform: false };
}

function setFrom(dimensions: number, inputs: FieldInputs, base?: ParticleSet): ParticleSet {
  const { position: moved, ...others } = inputs;
  const old = base?.fields.position;
  const places =
    base && old && typeof moved === 'function' ? dataFrom('position', moved, base.count, old).values : moved;
  const position = old && places === undefined ? old : positionsFrom(places, dimensions);
  const count = position.values.length / dimensions;
  if (base && count !== base.count) throw new RangeError(`"position" has ${count} particles, not ${base.count}`);
  const made = Object.entries(others).map(([name, input]) => [name, dataFrom(name, input, count, position)] as const);
  return { count, fields: { ...base?.fields, position, ...Object.fromEntries(made) } };
}

/**
 * Builds a state from named sets of particles. A `Float64Array` is used as it is, without a copy.
 *
 * @example createParticles(2, { fluid: { position: [[0, 0], [0.1, 0]], mass: 10, velocity: ([x, y]) => [y, -x] } })
 */
export function createParticles(
  dimensions: number,
  sets: Readonly<Record<string, SetInput>>,
  options: { readonly periodic?: Periodicity; readonly globals?: Readonly<Record<string, Entry>> } = {},
): Particles {
  if (![1, 2, 3].includes(dimensions)) throw new RangeError(`dimensions must be 1, 2 or 3, not ${dimensions}`);
  const { periodic = range(dimensions).map(() => null), globals = {} } = options;
  checkPeriodicity(periodic, dimensions);
  return {
    dimensions,
    periodic,
    sets: Object.fromEntries(Object.entries(sets).map(([name, inputs]) => [name, setFrom(dimensions, inputs)])),
    globals: Object.fromEntries(
      Object.entries(globals).map(([name, entry]) => [name, Array.from(listOf(name, entry))]),
    ),
  };
}

/** The state with some fields of one set added or replaced. */
export const withFields = (particles: Particles, fields: FieldInputs, set: string = FLUID): Particles => ({
  ...particles,
  sets: { ...particles.sets, [set]: setFrom(particles.dimensions, fields, setOf(particles, set)) },
});

/** The centres of a box's cells, `counts` of them along each axis, interleaved. The box's low corner is `min`. */
export function lattice(counts: readonly number[], spacing: number, min: readonly number[] = []): Float64Array {
  const total = counts.reduce((product, count) => product * count, 1);
  const points = new Float64Array(total * counts.length);
  let stride = 1;
  counts.forEach((count, axis) => {
    for (let k = 0; k < total; k++) {
      points[k * counts.length + axis] = (min[axis] ?? 0) + ((Math.floor(k / stride) % count) + 0.5) * spacing;
    }
    stride *= count;
  });
  return points;
}
