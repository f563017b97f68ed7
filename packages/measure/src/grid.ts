import { density, mass, position, valuesOf, type Particles } from '@spume/core';
import { readingView } from '@spume/core/internal';
import { pow } from '@spume/elementary';

/** Nodes at equal steps from a corner. The first axis runs fastest. */
export interface NodeGrid {
  readonly min: readonly number[];
  readonly step: number;
  readonly nodes: readonly number[];
  readonly strides: readonly number[];
  readonly count: number;
}

/** Nodes beyond the outermost particles, so that smoothing and the surface end inside the grid. */
const MARGIN = 4.5;

/** A grid over a box, with the wanted step if that takes no more than `most` nodes. */
export function gridOver(min: readonly number[], max: readonly number[], wanted: number, most: number): NodeGrid {
  for (let step = wanted; ; step *= 1.25) {
    const nodes = min.map((low, axis) => Math.ceil((max[axis] - low) / step + 2 * MARGIN + 0.001));
    const strides = nodes.map((_, axis) => nodes.slice(0, axis).reduce((a, b) => a * b, 1));
    const count = nodes.reduce((a, b) => a * b);
    if (count <= most) return { min: min.map((low) => low - MARGIN * step), step, nodes, strides, count };
  }
}

/** The share of the space round each node that a set fills: its volumes, spread linearly and then smoothed by 1 2 1. Each may be weighed by a value. */
export function shareOn(
  { min, step, nodes, strides, count }: NodeGrid,
  state: Particles,
  set: string,
  valueOf: (particle: number) => number = () => 1,
): Float32Array {
  const { dimensions } = state;
  const places = valuesOf(state, position, set);
  const [masses, densities] = [mass, density].map((field) => readingView(state, field, set));
  let shares = new Float32Array(count);
  for (let k = 0; k < places.length / dimensions; k++) {
    const volume = (valueOf(k) * masses.get(k)) / densities.get(k) / pow(step, dimensions);
    for (let corner = 0; corner < 1 << dimensions; corner++) {
      let node = 0;
      let weight = volume;
      for (let axis = 0; axis < dimensions; axis++) {
        const along = (places[k * dimensions + axis] - min[axis]) / step;
        const index = Math.floor(along) + ((corner >> axis) & 1);
        weight *= index > 0 && index < nodes[axis] - 1 ? 1 - Math.abs(along - index) : 0;
        node += index * strides[axis];
      }
      if (weight) shares[node] += weight;
    }
  }
  for (const stride of strides) {
    const rough = shares;
    shares = new Float32Array(count);
    for (let node = stride; node < count - stride; node++)
      shares[node] = (rough[node - stride] + 2 * rough[node] + rough[node + stride]) / 4;
  }
  return shares;
}
