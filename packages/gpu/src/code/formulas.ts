import { constant, fitsSingle, isCondition, isUniform, type Arithmetic, type Node } from '@spume/compiler';
import type { KernelText } from './kernel.js';

export const SPELLING: Readonly<Record<Arithmetic, (a: string, b: string, c: string) => string>> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  // A shader's own min and max may drop a NaN.
  min: (a, b) => `${b} < ${a} ? ${b} : ${a}`,
  max: (a, b) => `${a} < ${b} ? ${b} : ${a}`,
  pow: (a, b) => `Math.pow(${a}, ${b})`,
  neg: (a) => `-${a}`,
  abs: (a) => `Math.abs(${a})`,
  sqrt: (a) => `Math.sqrt(${a})`,
  floor: (a) => `Math.floor(${a})`,
  exp: (a) => `Math.exp(${a})`,
  log: (a) => `Math.log(${a})`,
  sin: (a) => `Math.sin(${a})`,
  cos: (a) => `Math.cos(${a})`,
  lt: (a, b) => `${a} < ${b}`,
  // gpu.js knows that <= and === give a truth value only where it sees them beside && or ||.
  le: (a, b) => `${a} < ${b} || ${a} === ${b}`,
  eq: (a, b) => `${a} <= ${b} && ${a} >= ${b}`,
  and: (a, b) => `${a} && ${b}`,
  or: (a, b) => `${a} || ${b}`,
  not: (a) => `!${a}`,
  select: (condition, a, b) => `${condition} ? ${a} : ${b}`,
};

/** Gives the code of what a formula reads: a column, an offset, or the result of a neighbour loop. */
export type Leaves = (node: Node) => string;

/** Writes the code of formulas, each once. One made `within` another knows what that one has worked out. */
export class FormulaText {
  readonly #known: Map<Node, string>;

  constructor(
    private readonly text: KernelText,
    private readonly leaves: Leaves,
    within?: FormulaText,
  ) {
    this.#known = new Map(within ? within.#known : []);
  }

  value(node: Node): string {
    if (!this.#known.has(node))
      this.#known.set(node, this.text.let('column' in node ? node.column.field : node.op, this.#code(node)));
    return this.#known.get(node) as string;
  }

  #code(node: Node): string {
    // A shader has no way to spell infinity or NaN, but can be given them.
    if (node.op === 'constant' && Number.isFinite(node.value) && fitsSingle(node.value)) return String(node.value);
    if (isUniform(node)) return this.text.uniform(node);
    if (isCondition(node) && node.args.every(isUniform)) return `${this.text.uniform(node)} > 0.5`;
    switch (node.op) {
      case 'constant':
      case 'global':
      case 'own':
      case 'neighbour':
      case 'offset':
      case 'gather':
        return this.leaves(node);
      default: {
        const [a, b, c] = node.args.map((arg) => this.value(arg));
        return SPELLING[node.op](a, b, c);
      }
    }
  }
}

/** Rewrites x·c, where c is out of a single's range, as two multiplications that are in it. */
export function withinRange(node: Node, rewrite: (node: Node) => Node): Node | undefined {
  const factor =
    node.op === 'mul' ? node.args.find((arg) => arg.op === 'constant' && !fitsSingle(arg.value)) : undefined;
  if (factor?.op !== 'constant') return undefined;
  const root = Math.sqrt(Math.abs(factor.value));
  const other = rewrite(node.args[1 - node.args.indexOf(factor)]);
  return { op: 'mul', args: [{ op: 'mul', args: [other, constant(root)] }, constant(factor.value / root)] };
}
