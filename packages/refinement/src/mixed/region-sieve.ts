import type { Pose, Shape } from '@spume/geometry';
import { along, cellMarksOver, dot, grown, markCells, posedMarks, sizeOf } from '@spume/geometry/internal';
import type { Sieve } from '@spume/neighbours/internal';

/** A byte each. A larger shape gets larger cells. */
const MOST_CELLS = 2 ** 21;
/** In cells. It allows for rounding, by which a back end may put a place in the next one. */
const SLACK = 0.05;

type Cell = readonly number[];

const MARKED = Uint8Array.of(1);

/** Marks every place. */
export function wholeSieve(dimensions: number): Sieve {
  const zeros = Array<number>(dimensions).fill(0);
  return { origin: zeros, axes: zeros.map(() => zeros), cells: zeros.map(() => 1), marks: MARKED };
}

/** A sieve for each pose of a shape. It marks at least all that is nearer to the shape than a distance, or else further. */
export function sievesRound(
  shape: Shape,
  side: 'nearer' | 'further',
  distance: number,
  spacing: number,
): (pose?: Pose) => Sieve {
  // The distance to an intersection is too short beyond its corners.
  const bounds = grown(shape.bounds, Math.sqrt(shape.bounds.min.length) * distance + spacing);
  if (!sizeOf(bounds).every((length) => length > 0 && length < Infinity)) return () => wholeSieve(bounds.min.length);
  const grid = cellMarksOver(bounds, spacing, MOST_CELLS, Number(side === 'further'));
  const [{ origin, size, cells }, normal] = [grid, bounds.min.map(() => 0.5)];

  /** Halves a block of cells until it lies wholly on one side, or is a single cell. */
  function judge(from: Cell, to: Cell): void {
    const sides = along(to, from, -1);
    const axis = sides.indexOf(Math.max(...sides));
    const radius = size * (Math.sqrt(dot(sides, sides)) / 2 + SLACK);
    const beyond =
      shape.distance(along(origin, along(from, to, 1), size / 2), normal, distance + 2 * radius) - distance;
    if (Math.abs(beyond) > radius) return markCells(grid, from, to, Number(beyond > 0 === (side === 'further')));
    if (sides[axis] === 1) return markCells(grid, from, to, 1);
    const middle = from[axis] + Math.floor(sides[axis] / 2);
    judge(from, to.with(axis, middle));
    judge(from.with(axis, middle), to);
  }

  judge(
    cells.map(() => 1),
    cells.map((count) => count - 1),
  );
  return (pose) => posedMarks(grid, pose);
}
