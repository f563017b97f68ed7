import { coordinatesOf, type NumberArray } from './arrays.js';

/** For each axis, the interval `[min, max)` that repeats, or `null` where the axis is open. */
export type Periodicity = readonly (readonly [min: number, max: number] | null)[];

/** Refuses a periodic box that has the wrong number of axes or no width. */
export function checkPeriodicity(periodic: Periodicity, dimensions: number): void {
  if (periodic.length !== dimensions) {
    throw new RangeError(`periodic has ${periodic.length} axes, but the points have ${dimensions}`);
  }
  periodic.forEach((interval, axis) => {
    if (interval && !(interval[1] > interval[0] && Number.isFinite(interval[1] - interval[0]))) {
      throw new RangeError(`periodic[${axis}] must be a finite [min, max] with max above min`);
    }
  });
}

/** The positions, each moved by whole periods into the periodic box. */
export function wrapPositions(positions: NumberArray, periodic: Periodicity): Float64Array {
  const wrapped = Float64Array.from(coordinatesOf('positions', positions, periodic.length));
  periodic.forEach((interval, axis) => {
    if (!interval) return;
    const [min, max] = interval;
    for (let k = axis; k < wrapped.length; k += periodic.length) {
      const inside = wrapped[k] - (max - min) * Math.floor((wrapped[k] - min) / (max - min));
      wrapped[k] = inside < min || inside >= max ? min : inside;
    }
  });
  return wrapped;
}

/** The shortest of the ways that differ from one by whole periods. */
export const shortestWay = (way: readonly number[], periodic: Periodicity): number[] =>
  way.map((x, axis) => {
    const [min, max] = periodic[axis] ?? [];
    return min === undefined || max === undefined ? x : x - (max - min) * Math.round(x / (max - min));
  });
