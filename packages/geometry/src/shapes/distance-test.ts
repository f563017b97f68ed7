import { pow } from '@spume/elementary';
import { grown, holds, scratchFor, sizeOf, type Point, type Shape } from './shape.js';

/** Cells along the longest side of the table of what is known. */
const CELLS = 64;
const [UNKNOWN, WITHIN, WITHOUT, MIXED] = [0, 1, 2, 3];

/**
 * A test of whether a point's distance to a shape is between `low` and `high`, where `high` is finite. It remembers the
 * cells that lie wholly on one side, so that it is quick for many points even on a large mesh.
 */
export function distanceTest(shape: Shape, low: number, high: number): (point: Point) => boolean {
  const bounds = grown(shape.bounds, Math.max(0, high));
  const size = Math.max(...sizeOf(bounds)) / CELLS;
  const radius = (size * Math.sqrt(bounds.min.length)) / 2;
  const reach = Math.max(Math.abs(high), Number.isFinite(low) ? Math.abs(low) : 0);
  const known = new Uint8Array(pow(CELLS + 1, bounds.min.length));
  const [centre, normal] = [scratchFor(bounds.min), scratchFor(bounds.min)];
  const verdict = (point: Point, margin: number): number => {
    const distance = shape.distance(point, normal, 1.01 * (reach + margin));
    if (distance - margin > low && distance + margin < high) return WITHIN;
    return distance + margin <= low || distance - margin >= high ? WITHOUT : MIXED;
  };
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
