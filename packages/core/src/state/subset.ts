import { setOf, type FieldData, type Particles } from './particles.js';

/** The state with only some particles of one set, in the order given. */
export function subsetOf(particles: Particles, set: string, indices: ArrayLike<number>): Particles {
  const chosen = (data: FieldData): FieldData => {
    if (data.uniform) return data;
    const { width } = data;
    const values = new Float64Array(indices.length * width);
    for (let k = 0; k < indices.length; k++)
      for (let component = 0; component < width; component++)
        values[k * width + component] = data.values[indices[k] * width + component];
    return { ...data, values };
  };
  const fields = Object.entries(setOf(particles, set).fields).map(([name, data]) => [name, chosen(data)] as const);
  return {
    ...particles,
    sets: { ...particles.sets, [set]: { count: indices.length, fields: Object.fromEntries(fields) } },
  };
}
