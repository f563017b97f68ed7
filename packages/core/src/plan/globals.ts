import { evaluate } from '../graph/analysis.js';
import { columnKey, type Column, type Node } from '../graph/node.js';
import type { Particles } from '../state/particles.js';
import { givenData, type Program, type Statement } from './program.js';

/** The global fields of a running program. Every back end keeps them on the host, in double precision. */
export class Globals {
  readonly #values = new Map<string, number>();

  constructor(program: Program, particles: Particles) {
    for (const { set, name, columns, initial } of program.variables) {
      if (set !== null) continue;
      const given = givenData(particles, null, name);
      for (const column of columns) this.set(column, given?.values[column.component] ?? initial);
    }
  }

  get(column: Column): number {
    return this.#values.get(columnKey(column)) ?? NaN;
  }

  set(column: Column, value: number): void {
    this.#values.set(columnKey(column), value);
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
