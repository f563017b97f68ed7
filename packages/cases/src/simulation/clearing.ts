// Where no particle can be lost. A solver's threads pass over all that are there, and the host looks only at the rest.
import { pow } from '@spume/elementary';
import type { Point, Pose, Shape } from '@spume/geometry';
import {
  along,
  cellMarksOver,
  clearanceTest,
  grown,
  markCells,
  placed,
  posedMarks,
  undone,
  type CellMarks,
} from '@spume/geometry/internal';
import type { Sieve } from '@spume/neighbours/internal';

const [CLEAR, UNKNOWN, DOUBTFUL] = [0, 1, 2];
/** The sides of the blocks of cells that are judged at the start. A single cell is judged when a particle comes to it. */
const BLOCKS = [64, 16, 4];
/** In cells. It allows for rounding, by which the threads and the host may put a place in different ones. */
const MARGIN = 1.01;

/** The cells round a shape in which no point's distance to it is between `low` and `high`, as far as that is known. */
export class Clearing {
  readonly #grid: CellMarks;
  readonly #isBallClear: (centre: Point, radius: number) => boolean;

  constructor(
    shape: Shape,
    between: readonly [low: number, high: number],
    { spacing, mostCells }: { spacing: number; mostCells: number },
  ) {
    this.#isBallClear = clearanceTest(shape, ...between);
    const bounds = grown(shape.bounds, Math.max(0, between[1]) + spacing);
    this.#grid = cellMarksOver(bounds, spacing, Math.max(mostCells, pow(3, bounds.min.length)), CLEAR);
    const { cells } = this.#grid;
    const [first, end] = [cells.map(() => 1), cells.map((count) => count - 1)];
    markCells(this.#grid, first, end, UNKNOWN);
    this.#clearBlocks(
      cells.map(() => 0),
      cells,
      0,
    );
  }

  /** Marks all that is not known to be clear, with the shape in a pose. */
  sieve(pose?: Pose): Sieve {
    return posedMarks(this.#grid, pose);
  }

  /** Judges the cells at some places, which are interleaved. */
  learn(places: Float64Array, pose?: Pose): void {
    const { origin, size, cells, marks } = this.#grid;
    const [back, point] = [pose && undone(pose), [...origin]];
    const [home, cell] = [[...point], [...point]];
    for (let first = 0; first < places.length; first += point.length) {
      for (let axis = 0; axis < point.length; axis++) point[axis] = places[first + axis];
      const own = back ? placed(back, point, home) : point;
      for (let axis = 0; axis < point.length; axis++)
        cell[axis] = Math.max(0, Math.min(cells[axis] - 1, Math.floor((own[axis] - origin[axis]) / size)));
      if (marks[this.#numberOf(cell)] !== UNKNOWN) continue;
      marks[this.#numberOf(cell)] = this.#isClear(cell, 1) ? CLEAR : DOUBTFUL;
    }
  }

  #numberOf(cell: readonly number[]): number {
    let number = 0;
    for (let axis = cell.length - 1; axis >= 0; axis--) number = number * this.#grid.cells[axis] + cell[axis];
    return number;
  }

  /** Clears what it can of the cells from one corner up to another, in ever smaller blocks. */
  #clearBlocks(from: readonly number[], to: readonly number[], level: number, axis: number = 0): void {
    const side = BLOCKS[level];
    if (axis < from.length) {
      for (let index = from[axis]; index < to[axis]; index += side)
        this.#clearBlocks(from.with(axis, index), to.with(axis, Math.min(index + side, to[axis])), level, axis + 1);
    } else if (this.#isClear(from, side)) markCells(this.#grid, from, to, CLEAR);
    else if (level + 1 < BLOCKS.length) this.#clearBlocks(from, to, level + 1);
  }

  /** Whether a block is wholly clear, given its first cell. */
  #isClear(first: readonly number[], side: number): boolean {
    const radius = (MARGIN * side * this.#grid.size * Math.sqrt(first.length)) / 2;
    const centre = along(
      this.#grid.origin,
      first.map((index) => index + side / 2),
      this.#grid.size,
    );
    return this.#isBallClear(centre, radius);
  }
}
