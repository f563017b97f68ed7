import {
  FLUID,
  position,
  scalarField,
  valuesOf,
  velocity,
  type KernelShape,
  type Particle,
  type Particles,
  type Scalar,
} from '@spume/core';
import { log, pow } from '@spume/elementary';
import { movingLeastSquares } from '@spume/operators';
import FFT from 'fft.js';
import { PROBE, sampler } from './sample.js';

/** Nodes that are sampled at once. It bounds the memory of their neighbour lists. */
const BATCH = 32_768;

/** Transforms a square or cube of complex numbers, in place, one axis at a time. */
function transform(grid: Float64Array, side: number): void {
  const fft = new FFT(side);
  const [line, result] = [new Float64Array(2 * side), new Float64Array(2 * side)];
  for (let stride = 1; stride < grid.length / 2; stride *= side) {
    for (let first = 0; first < grid.length / 2; first++) {
      if (Math.floor(first / stride) % side !== 0) continue;
      for (let k = 0; k < 2 * side; k++) line[k] = grid[2 * (first + (k >> 1) * stride) + (k & 1)];
      fft.transform(result, line);
      for (let k = 0; k < 2 * side; k++) grid[2 * (first + (k >> 1) * stride) + (k & 1)] = result[k];
    }
  }
}

/** The velocities in the grid's order, if the particles stand on its nodes. */
function onNodes(state: Particles, boxes: readonly (readonly number[])[], side: number): Float64Array[] | undefined {
  const [places, velocities, { count }] = [valuesOf(state, position), valuesOf(state, velocity), state.sets[FLUID]];
  if (count !== pow(side, boxes.length)) return undefined;
  const columns = boxes.map(() => new Float64Array(count));
  for (let k = 0; k < count; k++) {
    const cells = boxes.map(
      ([low, high], axis) => ((places[k * boxes.length + axis] - low) / (high - low)) * side - 0.5,
    );
    if (cells.some((cell) => Math.abs(cell - Math.round(cell)) > 1e-6)) return undefined;
    const node = cells.reduceRight((row, cell) => row * side + Math.round(cell), 0);
    columns.forEach((column, axis) => (column[node] = velocities[k * boxes.length + axis]));
  }
  return columns;
}

/**
 * E(k) = Σ ½|v̂|² over the modes with k − ½ ≤ |n| < k + ½, in J/kg, for a fluid that fills a periodic box; n counts waves
 * across the box. The grid's side is the power of two that is nearest to the particles', and v comes to it by a
 * quadratic fit. Ricci (2023), PhD dissertation, NJIT, appendix A.
 */
export function energySpectrum(kernel: KernelShape): (state: Particles) => number[] {
  const fields = [0, 1, 2].map((axis) => scalarField(`fitted velocity ${axis}`));
  const component =
    (axis: number) =>
    (j: Particle): Scalar =>
      j(velocity).at(axis);
  const samplers = [1, 2, 3].map((dimensions) =>
    sampler(
      kernel,
      fields
        .slice(0, dimensions)
        .map((value, axis) => movingLeastSquares(kernel, component(axis), { value, degree: 2 })),
    ),
  );
  return (state) => {
    const { dimensions, periodic } = state;
    const boxes = periodic.flatMap((box) => (box ? [box] : []));
    if (boxes.length < dimensions) throw new RangeError('A spectrum needs a box that is periodic along every axis');
    const side = 2 ** Math.max(1, Math.round(log(state.sets[FLUID].count) / Math.LN2 / dimensions));
    const cellsOf = (node: number): number[] => boxes.map((_, axis) => Math.floor(node / pow(side, axis)) % side);
    const count = pow(side, dimensions);
    const fitted = (): Float64Array[] => {
      const columns = boxes.map(() => new Float64Array(count));
      for (let first = 0; first < count; first += BATCH) {
        const points = Array.from({ length: Math.min(BATCH, count - first) }, (_, k) =>
          cellsOf(first + k).map(
            (cell, axis) => boxes[axis][0] + ((cell + 0.5) * (boxes[axis][1] - boxes[axis][0])) / side,
          ),
        );
        const sampled = samplers[dimensions - 1](state, points).state;
        columns.forEach((column, axis) => column.set(valuesOf(sampled, fields[axis], PROBE), first));
      }
      return columns;
    };
    const shells = Array<number>(Math.round((Math.sqrt(dimensions) * side) / 2) + 1).fill(0);
    for (const column of onNodes(state, boxes, side) ?? fitted()) {
      const grid = new Float64Array(2 * count);
      column.forEach((value, node) => (grid[2 * node] = value / count));
      transform(grid, side);
      for (let node = 0; node < count; node++)
        shells[Math.round(Math.hypot(...cellsOf(node).map((n) => Math.min(n, side - n))))] +=
          (grid[2 * node] ** 2 + grid[2 * node + 1] ** 2) / 2;
    }
    return shells;
  };
}
