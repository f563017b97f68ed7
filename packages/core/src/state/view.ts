import ndarray, { type NdArray } from 'ndarray';
import type { Field } from '../language/field.js';
import { dataOf, FLUID, setOf, type Particles } from './particles.js';

function viewOver(values: Float64Array, particles: Particles, field: Field, set: string): NdArray<Float64Array> {
  const { uniform, width } = dataOf(particles, field, set);
  const shape = field.shape(particles.dimensions);
  const strides = shape.map((_, axis) => shape[axis + 1] ?? 1);
  return ndarray(values, [setOf(particles, set).count, ...shape], [uniform ? 0 : width, ...strides]);
}

/** `view` for code that only reads. It is quicker on a uniform field. */
export const readingView = (particles: Particles, field: Field, set: string = FLUID): NdArray<Float64Array> =>
  viewOver(dataOf(particles, field, set).values, particles, field, set);

/** The guard is on the data, so that it holds for any view that is made of this one. */
const readOnly = (values: Float64Array, name: string): Float64Array =>
  new Proxy(values, {
    get(_, key): unknown {
      const part: unknown = Reflect.get(values, key);
      return typeof part === 'function' && key !== 'constructor' ? part.bind(values.slice()) : part;
    },
    set(): never {
      throw new TypeError(
        `"${name}" is uniform, so a write would change every particle. ` +
          `Give each its own value first: withFields(state, { ${name}: valuesOf(state, "${name}") }).`,
      );
    },
  });

/**
 * A field as an `ndarray` over the state's own memory, indexed by particle and then by component. That of a uniform field
 * cannot be written to.
 */
export function view(particles: Particles, field: Field, set: string = FLUID): NdArray<Float64Array> {
  const { uniform, values } = dataOf(particles, field, set);
  return viewOver(uniform ? readOnly(values, field.name) : values, particles, field, set);
}
