// A mark for each cell of a grid over a box, with one more layer of cells all round.
import { placed, type Pose } from './shapes/pose.js';
import { sizeOf, type Point, type Bounds } from './shapes/shape.js';

export interface CellMarks {
  readonly origin: Point;
  readonly size: number;
  readonly cells: readonly number[];
  readonly marks: Uint8Array;
}

/** The cells are a spacing wide, or wider if there would be too many. All start with one mark. */
export function cellMarksOver(bounds: Bounds, spacing: number, mostCells: number, mark: number): CellMarks {
  const cellsOf = (size: number): number[] => sizeOf(bounds).map((length) => Math.ceil(length / size) + 2);
  const countOf = (size: number): number => cellsOf(size).reduce((a, b) => a * b);
  let size = spacing;
  while (countOf(size) > mostCells) size *= 1.1;
  const origin = bounds.min.map((x) => x - size);
  return { origin, size, cells: cellsOf(size), marks: new Uint8Array(countOf(size)).fill(mark) };
}

/** Marks the cells from one corner up to another. */
export function markCells({ cells, marks }: CellMarks, from: Point, to: Point, mark: number): void {
  function fill(axis: number, row: number): void {
    if (axis === 0) marks.fill(mark, row * cells[0] + from[0], row * cells[0] + to[0]);
    else for (let k = from[axis]; k < to[axis]; k++) fill(axis - 1, row * cells[axis] + k);
  }
  fill(cells.length - 1, 0);
}

/** The grid in a pose, as a sieve takes it: a place's cell is its offset from `origin` along each of the `axes`. */
export const posedMarks = (
  { origin, size, cells, marks }: CellMarks,
  pose?: Pose,
): Omit<CellMarks, 'size'> & { readonly axes: readonly Point[] } => ({
  origin: pose ? placed(pose, origin) : origin,
  axes: cells.map((_, axis) =>
    cells.map((__, k) => (pose ? pose.rotation[k * cells.length + axis] : Number(k === axis)) / size),
  ),
  cells,
  marks,
});
