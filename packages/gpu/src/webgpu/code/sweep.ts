import {
  formulasOf,
  isRead,
  localColumn,
  loopsOf,
  variesWithNeighbour,
  type Column,
  type Loop,
  type Node,
  type Sweep,
} from '@spume/compiler';
import { writeFormula, writeInvariants, writePair, writeTotals, type Leaves } from '../../text/formulas.js';
import type { Layout } from '../memory/layout.js';
import type { Lists } from '../search/lists.js';
import type { ShaderText } from './shader.js';

/** Writes the formulas of the particle in one slot. */
export class ParticleText {
  /** The totals of the loops so far. */
  readonly #totals = new Map<Node, string>();
  readonly #leaves: Leaves = (node) =>
    isRead(node) ? this.layout.value(this.text, node.column, this.slot) : (this.#totals.get(node) as string);

  constructor(
    private readonly text: ShaderText,
    private readonly layout: Layout,
    private readonly set: string,
    private readonly slot: string,
  ) {}

  value(formula: Node): string {
    return writeFormula(this.text, this.#leaves, formula);
  }

  /** `visit` hears the number of each gather that reaches a neighbour, its term, and the neighbour's slot. */
  walk(loop: Loop, lists: Lists, visit: (gather: number, term: string, j: string) => void): void {
    const { text, layout } = this;
    text.comment(`neighbours in ${loop.source}`);
    text.block(loop.guard ? `if (${this.value(loop.guard)})` : '', () => {
      writeInvariants(text, this.#leaves, loop);
      const way = loop.displacement?.components.map((component) => this.value(component));
      lists.walk(text, { ...loop, target: this.set }, this.slot, way, (j, place) => {
        const pair: Leaves = (node) => {
          if (node.op === 'offset')
            return `${place[node.own.component]} - ${layout.value(text, localColumn(loop.source, node.own.component), j)}`;
          return isRead(node) && variesWithNeighbour(node) ? layout.value(text, node.column, j) : this.#leaves(node);
        };
        writePair(text, pair, loop, (k, term) => visit(k, term, j));
      });
    });
  }

  /** After this, formulas can use the totals of a sweep's loops. */
  gather(sweep: Sweep, lists: Lists): void {
    for (const loop of loopsOf(formulasOf(sweep))) {
      const totals = writeTotals(this.text, this.#leaves, loop, (visit) => this.walk(loop, lists, visit));
      loop.gathers.forEach((gather, k) => this.#totals.set(gather, totals[k]));
    }
  }

  /** Every value is worked out before any is stored, since all read the state as it was. Gives their bits. */
  assign({ assignments }: Sweep): ReadonlyMap<Column, string> {
    const bits = new Map(
      assignments.map(({ column, value }) => [column, this.text.let('bits', `bitcast<u32>(${this.value(value)})`)]),
    );
    this.layout.store(this.text, this.slot, bits);
    return bits;
  }
}
