import type { Condition } from '@spume/core';
import { isRead, read, scratchColumn, type Assignment, type Graph, type Node } from '@spume/compiler';
import { encoded, type Instruction } from './interpreter.js';
import { MOST_REGISTERS, tooManyGlobals, type Registers } from './registers.js';
import { basicFormulas, type Basic } from './series.js';

/** Instructions for the conductor, ready to go on a tape. */
export type Routine = readonly number[];

/** Writes a routine from formulas of global fields. */
export class RoutineWriter {
  readonly words: number[] = [];
  readonly #known = new Map<Node, number>();
  /** What has been taken from the device, which no assignment outdates. */
  readonly #taken = new Map<Node, number>();
  readonly #basic: (formula: Node) => Node;
  #used = 0;

  constructor(
    private readonly registers: Registers,
    private readonly graph: Graph,
  ) {
    this.#basic = basicFormulas(graph);
  }

  /** One instruction, whose `a` and `b` may be formulas. */
  add(name: Instruction, { to = 0, a, b, c }: { to?: number; a?: Node; b?: Node | number; c?: number } = {}): void {
    const [x, y] = [a, b].map((each) => (typeof each === 'object' ? this.#registerOf(this.#basic(each)) : each));
    this.words.push(...encoded(name, to, x, y, c));
  }

  haltIf(condition: Condition, cause: number): void {
    this.add('haltIf', { a: condition.select(1, 0).node, c: cause });
  }

  /** What an instruction fetches, as a formula. */
  take(name: 'sum' | 'greatest' | 'count', from: number): Node {
    const to = this.#next();
    this.add(name, { to, c: from });
    const taken = this.graph.share(read('global', scratchColumn(null, 'taken', to)));
    this.#taken.set(taken, to);
    return taken;
  }

  /** All read the fields as they were. `causeOf` gives the cause to halt for if a value is NaN. */
  assign(assignments: readonly Assignment[], causeOf: (k: number) => number = () => 0): void {
    const targets = assignments.map(({ column }) => this.registers.ofColumn(column));
    const sources = assignments.map(({ value }) => {
      const register = this.#registerOf(this.#basic(value));
      if (!targets.includes(register)) return register;
      const copy = this.#next();
      this.words.push(...encoded('store', copy, register));
      return copy;
    });
    sources.forEach((source, k) => this.words.push(...encoded('store', targets[k], source, 0, causeOf(k))));
    this.#known.clear();
  }

  #next(): number {
    if (this.#used === MOST_REGISTERS) throw tooManyGlobals();
    return MOST_REGISTERS + this.#used++;
  }

  #registerOf(node: Node): number {
    const known = this.#taken.get(node) ?? this.#known.get(node);
    if (known !== undefined) return known;
    if (node.op === 'constant') return this.registers.ofConstant(node.value);
    if (isRead(node)) return this.registers.ofColumn(node.column);
    const [a, b, c] = node.args.map((arg) => this.#registerOf(arg));
    const to = this.#next();
    this.words.push(...encoded(node.op as Basic, to, a, b, c));
    this.#known.set(node, to);
    return to;
  }
}
