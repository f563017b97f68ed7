import type { Memo } from '@spume/core';
import {
  bytesOf,
  doublesOf,
  REDUCERS,
  type Column,
  type Displacement,
  type Graph,
  type Space,
} from '@spume/core/backend';
import { cellCount, fitGrid, wrapPositions, type Grid } from '@spume/neighbours';
import { compileSweep, type CompiledSweep, type Target } from '../sweep/compile.js';
import { runSweeps, type Runtime } from '../sweep/run.js';
import { anchorSweep, binnedOf, surveySweep, type Binned } from './binning.js';
import { AXIS_FACTS, type AxisFact } from './build.js';
import { listing, swungColumn } from './displacements.js';
import { Sorter } from './sort.js';

/** The cell's size along x and across, in list radii. Rows half a radius wide make clusters about as long as wide. */
const CELL = { along: 0.25, across: 0.5 } as const;

/** One set, sorted into the cells of a grid of its own. */
export class SetGrid {
  readonly tracked: Binned;
  /** The address of the facts that list builders read. */
  readonly facts: number;
  readonly sorter: Sorter;
  grid: Grid = { min: [], cellSize: [], cells: [] };
  readonly #survey: CompiledSweep;
  readonly #anchor: CompiledSweep;
  readonly #listed: readonly Column[];
  readonly #space: Space;

  constructor(
    set: string,
    length: number | Column,
    readonly displacements: readonly Displacement[],
    graph: Graph,
    target: Target,
  ) {
    const space = (this.#space = target.lists.space);
    this.tracked = binnedOf(set, space.dimensions);
    this.facts = target.layout.allocate(8 * AXIS_FACTS.length * space.dimensions);
    this.#survey = compileSweep(surveySweep(this.tracked, space, length, graph), target);
    const anchor = anchorSweep(this.tracked, space, graph);
    const listed = listing(set, displacements, graph);
    this.#listed = listed.map(({ column }) => column);
    this.#anchor = compileSweep({ ...anchor, assignments: [...anchor.assignments, ...listed] }, target);
    this.sorter = new Sorter(this.tracked, target.module, target.layout);
  }

  /** The arrays that a sort leaves behind, by name. */
  #sorted({ heap }: Runtime): [string, Uint8Array][] {
    const { set, anchor, local } = this.tracked;
    const arrays = [
      heap.words(heap.layout.ids(set), heap.layout.count(set)),
      heap.words(this.sorter.starts, cellCount(this.grid) + 1),
      heap.doubles(this.facts, AXIS_FACTS.length * anchor.length),
      ...[...anchor, ...local, ...this.#listed].map((column) => heap.column(column)),
    ];
    return arrays.map((array, k) => [`${set} ${k}`, bytesOf(array)]);
  }

  memo(runtime: Runtime): Memo['parts'] {
    const { min, cellSize, cells } = this.grid;
    const grid = bytesOf([...min, ...cellSize, ...cells]);
    return { ...Object.fromEntries(this.#sorted(runtime)), [`${this.tracked.set} grid`]: grid };
  }

  /** Takes up a memo's sort. The set's other columns are then out of order, until they are loaded again. */
  recall(parts: Memo['parts'], runtime: Runtime): void {
    const numbers = [...doublesOf(parts[`${this.tracked.set} grid`])];
    const [min, cellSize, cells] = [0, 1, 2].map(() => numbers.splice(0, this.#space.dimensions));
    this.grid = { min, cellSize, cells };
    for (const [name, bytes] of this.#sorted(runtime)) bytes.set(parts[name]);
  }

  /** Measures the set's bounds and its greatest smoothing length. */
  survey(runtime: Runtime): void {
    for (const { column, reducer } of this.#survey.sweep.reductions)
      runtime.globals.set(column, REDUCERS[reducer].empty);
    runSweeps([this.#survey], runtime);
  }

  fit(radius: number, { heap, globals }: Runtime): void {
    const { set, low, high, position } = this.tracked;
    const [min, max] = [low, high].map((columns) => columns.map((column) => globals.get(column)));
    const places = position.map((column) => heap.column(column));
    const coordinate = (point: number, axis: number): number => {
      const box = this.#space.periodic[axis];
      return box ? wrapPositions([places[axis][point]], [box])[0] : places[axis][point];
    };
    const cellSize = min.map((_, axis) => radius * (axis === 0 ? CELL.along : CELL.across));
    this.grid = fitGrid({ count: heap.layout.count(set), min, max, coordinate }, cellSize);
  }

  sort(origin: readonly number[], runtime: Runtime): void {
    const { globals, heap } = runtime;
    const { tracked, grid } = this;
    const facts = origin.flatMap((zero, axis) => {
      globals.set(tracked.gridMin[axis], grid.min[axis]);
      globals.set(tracked.cellSize[axis], grid.cellSize[axis]);
      globals.set(tracked.cells[axis], grid.cells[axis]);
      const known: Record<AxisFact, number> = {
        low: globals.get(tracked.low[axis]) - zero,
        high: globals.get(tracked.high[axis]) - zero,
        gridMin: grid.min[axis] - zero,
        perCell: 1 / grid.cellSize[axis],
        lastCell: grid.cells[axis] - 1,
      };
      return AXIS_FACTS.map((name) => known[name]);
    });
    heap.doubles(this.facts, facts.length).set(facts);
    for (const column of [tracked.moved, swungColumn(tracked.set)]) globals.set(column, 0);
    runSweeps([this.#anchor], runtime);
    this.sorter.sort(cellCount(grid), runtime);
  }
}
