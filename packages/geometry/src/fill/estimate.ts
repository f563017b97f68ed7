import { pow } from '@spume/elementary';
import { grown, overlapOf, scratchFor, sizeOf, type Bounds, type Shape } from '../shapes/shape.js';
import { extentOfScene } from './layout.js';
import type { Scene } from './scene.js';

const SAMPLES = 12;

/** The volume, within bounds, of the points whose distance to a shape passes a test. */
function volumeWhere(shape: Shape, bounds: Bounds, limit: number, test: (distance: number) => boolean): number {
  const size = sizeOf(bounds).map((length) => Math.max(0, length));
  const [total, normal] = [pow(SAMPLES, size.length), scratchFor(size)];
  let hits = 0;
  for (let k = 0; k < total; k++) {
    const fraction = (axis: number): number => ((Math.floor(k / pow(SAMPLES, axis)) % SAMPLES) + 0.5) / SAMPLES;
    const point = bounds.min.map((low, axis) => low + size[axis] * fraction(axis));
    hits += Number(test(shape.distance(point, normal, limit)));
  }
  return size.reduce((a, b) => a * b, hits / total);
}

/** About how many particles each wall, and then each fluid, would have. It takes the same time at any spacing. */
export function estimatedCounts(scene: Scene): number[] {
  const { walls, fluids, spacing, layers } = scene;
  const extent = extentOfScene(scene);
  const cell = pow(spacing, extent.min.length);
  const skin = (shape: Shape): number => {
    const half = Math.max(...sizeOf(shape.bounds)) / SAMPLES / 2;
    const isNear = (distance: number): boolean => Math.abs(distance) < half;
    return (volumeWhere(shape, grown(shape.bounds, half), 2 * half, isNear) / (2 * half)) * layers * spacing;
  };
  const bulk = (shape: Shape): number =>
    volumeWhere(shape, overlapOf(shape.bounds, extent), spacing, (distance) => distance < 0);
  return [...walls.map(({ shape }) => skin(shape)), ...fluids.map(bulk)].map((volume) => volume / cell);
}
