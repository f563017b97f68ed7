import { evaluator } from '../graph/analysis.js';
import { columnKey, type Column, type Node } from '../graph/node.js';
import { givenData, type Particles } from '../state/particles.js';
import { bytesOf, doublesOf, type Memo } from '../state/snapshot.js';
import type { Program, Statement } from './program.js';

const PREFIX = 'global ';

interface Cell {
  value: number;
}

const readerOf = (cell: Cell) => (): number => cell.value;

/** The global fields of a running program. Every back end keeps them on the host, in double precision. */
export class Globals {
  readonly #cells = new Map<string, Cell>();
  /** The same by each column itself, which saves making its key. */
  readonly #cellsSeen = new WeakMap<Column, Cell>();
  readonly #formulas = new WeakMap<Node, () => number>();
  readonly #fields: ReadonlySet<string>;

  constructor(program: Program, particles: Particles) {
    for (const { set, name, columns, initial } of program.variables) {
      if (set !== null) continue;
      const given = givenData(particles, null, name);
      for (const column of columns) this.set(column, given?.values[column.component] ?? initial);
    }
    this.#fields = new Set(this.#cells.keys());
  }

  get(column: Column): number {
    return this.#cellOf(column).value;
  }

  set(column: Column, value: number): void {
    this.#cellOf(column).value = value;
  }

  /** The engine's own values, as parts of a memo. */
  memo(): Memo['parts'] {
    const own = [...this.#cells].filter(([key, { value }]) => !this.#fields.has(key) && !Number.isNaN(value));
    return Object.fromEntries(own.map(([key, { value }]) => [PREFIX + key, bytesOf([value])]));
  }

  recall(parts: Memo['parts']): void {
    for (const [name, bytes] of Object.entries(parts))
      if (name.startsWith(PREFIX)) this.#cellAt(name.slice(PREFIX.length)).value = doublesOf(bytes)[0];
  }

  evaluate(formula: Node): number {
    let work = this.#formulas.get(formula);
    if (!work) this.#formulas.set(formula, (work = evaluator(formula, (column) => readerOf(this.#cellOf(column)))));
    return work();
  }

  /** Runs a statement of global fields alone. Returns a column that became NaN, if one did. */
  run({ assignments }: Statement): Column | undefined {
    const values = assignments.map(({ value }) => this.evaluate(value));
    assignments.forEach(({ column }, k) => this.set(column, values[k]));
    return assignments.find((_, k) => Number.isNaN(values[k]))?.column;
  }

  #cellAt(key: string): Cell {
    if (!this.#cells.has(key)) this.#cells.set(key, { value: NaN });
    return this.#cells.get(key) as Cell;
  }

  #cellOf(column: Column): Cell {
    let cell = this.#cellsSeen.get(column);
    if (!cell) this.#cellsSeen.set(column, (cell = this.#cellAt(columnKey(column))));
    return cell;
  }
}
