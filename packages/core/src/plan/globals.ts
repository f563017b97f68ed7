import { evaluate } from '../graph/analysis.js';
import { columnKey, type Column, type Node } from '../graph/node.js';
import type { Particles } from '../state/particles.js';
import { givenData, type Program, type Statement } from './program.js';
import { bytesOf, doublesOf, type Memo } from './snapshot.js';

const PREFIX = 'global ';

/** The global fields of a running program. Every back end keeps them on the host, in double precision. */
export class Globals {
  readonly #values = new Map<string, number>();
  readonly #fields: ReadonlySet<string>;

  constructor(program: Program, particles: Particles) {
    for (const { set, name, columns, initial } of program.variables) {
      if (set !== null) continue;
      const given = givenData(particles, null, name);
      for (const column of columns) this.set(column, given?.values[column.component] ?? initial);
    }
    this.#fields = new Set(this.#values.keys());
  }

  get(column: Column): number {
    return this.#values.get(columnKey(column)) ?? NaN;
  }

  set(column: Column, value: number): void {
    this.#values.set(columnKey(column), value);
  }

  /** The engine's own values, as parts of a memo. */
  memo(): Memo['parts'] {
    const own = [...this.#values].filter(([key]) => !this.#fields.has(key));
    return Object.fromEntries(own.map(([key, value]) => [PREFIX + key, bytesOf([value])]));
  }

  recall(parts: Memo['parts']): void {
    for (const [name, bytes] of Object.entries(parts))
      if (name.startsWith(PREFIX)) this.#values.set(name.slice(PREFIX.length), doublesOf(bytes)[0]);
  }

  evaluate(formula: Node): number {
    return evaluate(formula, (column) => this.get(column));
  }

  /** Runs a statement of global fields alone. Returns a column that became NaN, if one did. */
  run({ assignments }: Statement): Column | undefined {
    const values = assignments.map(({ value }) => this.evaluate(value));
    assignments.forEach(({ column }, k) => this.set(column, values[k]));
    return assignments.find((_, k) => Number.isNaN(values[k]))?.column;
  }
}
