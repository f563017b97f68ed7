import { FLUID, type KernelShape, type Particles } from '@spume/core';
import { map, none, some, type Option } from 'fp-ts/lib/Option.js';
import { detailOf } from './nearby.js';
import { sampler, type Point } from './sample.js';

/** The distance between samples, in smoothing lengths. */
const STEP = 0.4;
const MOST_SAMPLES = 20_000;

/** The place, in samples, where the longest wet stretch ends in air. Walls neither end a stretch nor add to it. */
function surfaceIn(wetness: Float64Array): Option<number> {
  let [length, longest] = [0, 0];
  let surface: Option<number> = none;
  wetness.forEach((value, k) => {
    if (value >= 0.5) length++;
    if (!(value < 0.5)) return;
    const below = wetness[k - 1];
    if (length > longest && below >= 0.5) [longest, surface] = [length, some(k - 1 + (below - 0.5) / (below - value))];
    length = 0;
  });
  return surface;
}

/**
 * Finds the free surface along a line that rises from one point to another, as the fraction of the way. It is the top
 * of the longest wet stretch, so spray above it does not count. `isBlocked` tells which points are in a wall.
 */
export function surfaceGauge(
  kernel: KernelShape,
): (state: Particles, from: Point, to: Point, isBlocked?: (point: Point) => boolean) => Option<number> {
  const sample = sampler(kernel);
  return (state, from, to, isBlocked = () => false) => {
    if (state.sets[FLUID].count === 0) return none;
    const length = Math.hypot(...to.map((x, axis) => x - from[axis]));
    const steps = Math.min(MOST_SAMPLES, Math.ceil(length / (STEP * detailOf(state)) + 1e-6));
    const points = Array.from({ length: steps + 1 }, (_, k) => from.map((x, axis) => x + ((to[axis] - x) * k) / steps));
    const found = surfaceIn(sample(state, points).wetness.map((value, k) => (isBlocked(points[k]) ? NaN : value)));
    return map((place: number) => place / steps)(found);
  };
}
