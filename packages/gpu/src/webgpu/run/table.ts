// Work on the host that depends on the time alone, such as a wall's pose, goes to the device as a table.
import { time, timeStep, type Particles } from '@spume/core';
import {
  hostResults,
  range,
  scalarOf,
  scratchColumn,
  variableOf,
  type Column,
  type HostStep,
  type Program,
} from '@spume/compiler';
import type { Conductor } from '../conductor/conductor.js';
import type { Routine } from '../conductor/routine.js';

/** The intervals that a table has room for. */
const MOST_ROWS = 512;
/** A table allows for steps that are this much longer than the last. */
const MARGIN = 1.5;
/** The time step is not known before the first. */
const FIRST_ROWS = 8;

/** The coefficients of the cubic through four values at −1, 0, 1 and 2. */
function cubicThrough([a, b, c, d]: readonly number[]): number[] {
  const [second, third] = [(c - b - (b - a)) / 2, (d - a - 3 * (c - b)) / 6];
  return [b, c - b - second - third, second, third];
}

/** A stretch of one table. The samples lie at whole multiples of the interval, so no result depends on the stretch. */
export class Table {
  /** Halts the tape if the time has left the stretch. */
  readonly lookUp: Routine;
  readonly #columns: readonly Column[];
  readonly #interval: number;
  readonly #now: Column;
  readonly #step: Column | undefined;
  /** The intervals that the device has, from one up to another. */
  readonly #window: readonly Column[];
  readonly #first: number;
  #samples = new Map<number, number[]>();
  #stepsAhead = 1;
  /** What the work reads beside the time, which is parameters, and their values in the samples. */
  readonly #settings: readonly Column[];
  #sampledWith = '';

  /** `shape` is the state, with no sets. */
  constructor(
    private readonly work: HostStep,
    program: Program,
    private readonly shape: Particles,
    private readonly conductor: Conductor,
  ) {
    [this.#now, this.#step] = [time, timeStep].map(({ name }) => variableOf(program, null, name)?.columns[0] as Column);
    this.#columns = work.writes.flatMap(({ columns }) => columns);
    this.#settings = work.reads.flatMap(
      ({ name }) => variableOf(program, null, name)?.columns.filter(({ field }) => field !== time.name) ?? [],
    );
    this.#interval = work.sampleEvery as number;
    const width = 4 * this.#columns.length;
    this.#first = conductor.registers.table(width * MOST_ROWS);
    this.#window = [0, 1].map((end) => scratchColumn(null, `table at ${this.#first}`, end, true));
    this.empty();
    const [from, to] = this.#window.map(scalarOf);
    const place = scalarOf(this.#now).over(this.#interval);
    // No sample is taken before the time 0.
    const row = place.floor().max(1);
    const cause = conductor.cause({ remedy: () => this.#fill() });
    this.lookUp = conductor.routine((writer) => {
      writer.haltIf(row.lessThan(from).or(row.atLeast(to)), cause);
      const [a, b] = [row.minus(from).times(width).node, place.minus(row).node];
      this.#columns.forEach((column, k) =>
        writer.add('cubic', { to: conductor.registers.ofColumn(column), a, b, c: this.#first + 4 * k }),
      );
    });
  }

  /** Says that the device has none of it, whatever a memo recalls. */
  empty(): void {
    for (const column of this.#window) this.conductor.globals.set(column, 0);
  }

  /** Sends what some more steps are likely to need. */
  prepare(steps: number): void {
    this.#stepsAhead = steps;
    const settings = this.#settings.map((column) => this.conductor.globals.get(column)).join();
    if (settings !== this.#sampledWith) {
      this.#samples.clear();
      this.empty();
    }
    this.#sampledWith = settings;
    const [from, to] = this.#window.map((column) => this.conductor.globals.get(column));
    const [first, rows] = this.#wanted();
    if (first < from || first + rows > to) this.#fill();
  }

  #wanted(): [first: number, rows: number] {
    const { globals } = this.conductor;
    const first = Math.max(1, Math.floor(globals.get(this.#now) / this.#interval));
    const rowsInStep = (MARGIN * (this.#step ? globals.get(this.#step) : 0)) / this.#interval;
    // A table that is far finer than the steps would be mostly unread.
    if (rowsInStep > FIRST_ROWS) return [first, 1];
    return [first, rowsInStep > 0 ? Math.min(MOST_ROWS, Math.ceil(rowsInStep * this.#stepsAhead) + 2) : FIRST_ROWS];
  }

  #fill(): void {
    const [first, rows] = this.#wanted();
    const numbers = range(rows + 3).map((k) => first - 1 + k);
    const samples = numbers.map((number) => this.#samples.get(number) ?? this.#sampleAt(number * this.#interval));
    this.#samples = new Map(numbers.map((number, k) => [number, samples[k]]));
    const cubics = range(rows).flatMap((row) =>
      this.#columns.flatMap((_, k) => cubicThrough(samples.slice(row, row + 4).map((sample) => sample[k]))),
    );
    const { queue, registers, globals } = this.conductor;
    queue.write(registers.slab, 8 * this.#first, Float64Array.from(cubics));
    this.#window.forEach((column, end) => globals.set(column, first + end * rows));
  }

  #sampleAt(moment: number): number[] {
    const values: number[] = [];
    const settings = this.#settings.map((column) => [column.field, [this.conductor.globals.get(column)]]);
    const state = {
      ...this.shape,
      globals: { ...this.shape.globals, ...Object.fromEntries(settings), [time.name]: [moment] },
    };
    hostResults(this.work, state, { set: (_, value) => void values.push(value) });
    return values;
  }
}
