import type { Space } from '@spume/compiler';
import type { Frame } from './frame.js';

/**
 * One axis of a set's grid. Cells repeat without end, `cells` to a turn, so the grid never needs the particles' bounds.
 * On a periodic axis a turn is the period. On an open one, far particles share cells, and the distance tells them apart.
 */
export interface Axis {
  readonly cells: number;
  readonly perCell: number;
  /** Where the first cell starts, from the origin. */
  readonly start: number;
}

/** Particles past this many cells from the origin share the last cell, so that every cell's number is exact. */
export const FARTHEST_CELL: number = 2 ** 21;
/** A search spans five or six cells, and should not meet itself round a turn. */
const FEWEST_CELLS = 8;

export const cellLimit = (wanted: number): number => wanted + FEWEST_CELLS ** 3;

/** Cells half a radius wide, over as much of the frame as a `cellLimit` allows. */
export function axesFor(limit: number, radius: number, { extent, origin }: Frame, { periodic }: Space): Axis[] {
  let cells = periodic.map((box, axis) =>
    Math.min(
      FARTHEST_CELL,
      box
        ? Math.max(1, Math.floor((2 * (box[1] - box[0])) / radius))
        : Math.max(FEWEST_CELLS, Math.ceil((2 * extent[axis]) / radius) + 1),
    ),
  );
  while (cells.reduce((a, b) => a * b) > limit)
    cells = cells.map((n) => Math.max(Math.min(n, FEWEST_CELLS), Math.floor(0.95 * n)));
  return periodic.map((box, axis) => ({
    cells: cells[axis],
    perCell: box ? cells[axis] / (box[1] - box[0]) : 2 / radius,
    start: box ? box[0] - origin[axis] : 0,
  }));
}
