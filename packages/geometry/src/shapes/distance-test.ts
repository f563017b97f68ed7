import { pow } from '@spume/elementary';
import { grown, holds, scratchFor, sizeOf, type Point, type Shape } from './shape.js';

/** Cells along the longest side of the table of what is known. */
const CELLS = 64;
const [UNKNOWN, WITHIN, WITHOUT, MIXED] = [0, 1, 2, 3];

/** Judges whether the distances to a shape of all points in a ball are between `low` and `high`, or none, or some. */
function judge(shape: Shape, low: number, high: number): (centre: Point, radius: number) => number {
  const reach = Math.max(Math.abs(high), Number.isFinite(low) ? Math.abs(low) : 0);
  const normal = scratchFor(shape.bounds.min);
  return (centre, radius) => {
    const distance = shape.distance(centre, normal, 1.01 * (reach + radius));
    if (distance - radius > low && distance + radius < high) return WITHIN;
    return distance + radius <= low || distance - radius >= high ? WITHOUT : MIXED;
  };
}

/** A test of whether no point in a ball has a distance to a shape between `low` and `high`, where `high` is finite. */
export function clearanceTest(shape: Shape, low: number, high: number): (centre: Point, radius: number) => boolean {
  const verdict = judge(shape, low, high);
  return (centre, radius) => verdict(centre, radius) === WITHOUT;
}

/**
 * A test of whether a point's distance to a shape is between `low` and `high`, where `high` is finite. It remembers the
 * cells that lie wholly on one side, so that it is quick for many points even on a large mesh.
 */
export function distanceTest(shape: Shape, low: number, high: number): (point: Point) => boolean {
  const bounds = grown(shape.bounds, Math.max(0, high));
  const size = Math.max(...sizeOf(bounds)) / CELLS;
  const radius = (size * Math.sqrt(bounds.min.length)) / 2;
  const known = new Uint8Array(pow(CELLS + 1, bounds.min.length));
  const [centre, verdict] = [scratchFor(bounds.min), judge(shape, low, high)];
  return (point) => {
    if (!holds(bounds, point)) return false;
    let cell = 0;
    for (let axis = 0; axis < centre.length; axis++) {
      const index = Math.floor((point[axis] - bounds.min[axis]) / size);
      centre[axis] = bounds.min[axis] + (index + 0.5) * size;
      cell = cell * (CELLS + 1) + index;
    }
    if (known[cell] === UNKNOWN) known[cell] = verdict(centre, radius);
    return (known[cell] === MIXED ? verdict(point, 0) : known[cell]) === WITHIN;
  };
}
