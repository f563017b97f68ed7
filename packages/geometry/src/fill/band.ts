import { Columns, type Cell, type Run } from './columns.js';

/** The offsets of the cells within a radius of one, in cells. */
export function stencilOf(radius: number, dimensions: number): Cell[] {
  const most = Math.floor(radius);
  const steps = Array.from({ length: 2 * most + 1 }, (_, k) => k - most);
  return steps
    .flatMap((x) => (dimensions === 3 ? steps : [0]).flatMap((y) => steps.map((z) => [x, y, z])))
    .filter((offset) => Math.hypot(...offset) <= radius);
}

/** The stencil as upright runs: x, y, and the greatest z. */
const barsOf = (stencil: readonly Cell[]): Cell[] =>
  stencil.filter(([x, y, z]) => !stencil.some((other) => other[0] === x && other[1] === y && other[2] > z));

/** All cells that a stencil reaches from some runs. */
export function dilated(runs: readonly Omit<Run, 'value'>[], stencil: readonly Cell[]): Columns {
  // Each piece gets a value of its own, so that none is joined before its column has been sorted.
  const pieces = new Columns();
  let count = 0;
  for (const [x, y, z] of barsOf(stencil))
    for (const run of runs) pieces.add(run.x + x, run.y + y, run.start - z, run.end + z, count++);
  const result = new Columns();
  for (const column of pieces.columns())
    for (const { x, y, start, end } of column.toSorted((a, b) => a.start - b.start)) result.add(x, y, start, end, 0);
  return result;
}

/** Some cells, numbered, so that arrays can hold their values. The cells of a run have consecutive numbers. */
export class Band {
  readonly count: number;
  readonly runs: readonly Run[];
  readonly #numbered = new Columns();

  constructor(cells: Columns) {
    let count = 0;
    for (const { x, y, start, end } of cells.runs()) {
      this.#numbered.add(x, y, start, end, count - start);
      count += end - start;
    }
    this.count = count;
    this.runs = this.#numbered.runs();
  }

  /** A cell's number, or −1 if it is not in the band. */
  numberOf(x: number, y: number, z: number): number {
    const run = this.#numbered.runAt(x, y, z);
    return run ? run.value + z : -1;
  }

  /** The number of the cell at each offset from one. */
  numbersRound([x, y, z]: Cell, offsets: readonly Cell[]): Int32Array {
    const numbers = new Int32Array(offsets.length);
    for (let k = 0; k < offsets.length; k++)
      numbers[k] = this.numberOf(x + offsets[k][0], y + offsets[k][1], z + offsets[k][2]);
    return numbers;
  }
}
