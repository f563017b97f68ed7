// A GPU has only single precision. A precise column is stored as base + high + low: a double that the host keeps, and
// two singles. Sums, differences and choices keep the three apart, and all other arithmetic adds them up.
import {
  columnKey,
  constant,
  doublesTest,
  fitsSingle,
  isUniform,
  memoise,
  read,
  scratchColumn,
  type Arithmetic,
  type Assignment,
  type Column,
  type Graph,
  type Node,
  type Reduction,
  type Sweep,
} from '@spume/compiler';

interface Split {
  readonly base: number;
  /** A formula of global fields, which is added to the base in double precision. */
  readonly shift: Node;
  readonly high: Node;
  readonly low: Node;
}

/** A reduction of what is left when `base` is taken from each value. */
export interface OffsetReduction extends Reduction {
  readonly base: number;
}

export interface PlainSweep extends Sweep {
  readonly reductions: readonly OffsetReduction[];
}

/** Always 1. A compiler that cannot know this cannot simplify away the rounding error that a sum is there to find. */
export const ONE: Column = scratchColumn(null, 'one', 0, true);

export const highOf = (column: Column): Column => ({ ...column, precise: false });
export const lowOf = ({ set, field, component }: Column): Column =>
  scratchColumn(set, `low part of ${field}`, component);

/** The columns of singles that hold a column. */
export const partsOf = (column: Column): Column[] => (column.precise ? [highOf(column), lowOf(column)] : [column]);

/** Rewrites x·c, where c is out of a single's range, as two multiplications that are in it. */
function withinRange(node: Node, rewrite: (node: Node) => Node): Node | undefined {
  const factor =
    node.op === 'mul' ? node.args.find((arg) => arg.op === 'constant' && !fitsSingle(arg.value)) : undefined;
  if (factor?.op !== 'constant') return undefined;
  const root = Math.sqrt(Math.abs(factor.value));
  const other = rewrite(node.args[1 - node.args.indexOf(factor)]);
  return { op: 'mul', args: [{ op: 'mul', args: [other, constant(root)] }, constant(factor.value / root)] };
}

/** Rewrites sweeps so that they read and write no precise column. */
export class PreciseColumns {
  readonly #bases = new Map<string, number>();
  readonly #isPrecise = doublesTest();
  readonly #zero: Node;
  readonly #plain: (node: Node) => Node;
  readonly #split: (node: Node) => Split;

  constructor(private readonly graph: Graph) {
    this.#zero = graph.constant(0);
    this.#split = memoise((node) => this.#parts(node));
    this.#plain = graph.rewriter((node, plain) => {
      if (this.#keepsParts(node)) return this.#total(this.#split(node));
      const compares = ['lt', 'le', 'eq'].includes(node.op) && node.args.some((arg) => this.#keepsParts(arg));
      if (compares) return graph.apply(node.op as Arithmetic, plain(graph.apply('sub', ...node.args)), this.#zero);
      return withinRange(node, plain);
    });
  }

  /** A column's base. The first value offered stands, so a copy of the position takes the position's. */
  base(column: Column, offered: number = 0): number {
    if (!this.#bases.has(columnKey(column))) this.#bases.set(columnKey(column), offered);
    return this.#bases.get(columnKey(column)) as number;
  }

  /** A formula whose result is a single. */
  plain(formula: Node): Node {
    return this.#plain(formula);
  }

  lower(sweep: Sweep): PlainSweep {
    return {
      ...sweep,
      assignments: sweep.assignments.flatMap(({ column, value }) =>
        column.precise ? this.#stored(column, this.#split(value)) : [{ column, value: this.#plain(value) }],
      ),
      reductions: sweep.reductions.map((reduction) => {
        const split = this.#split(reduction.value);
        const base = this.#keepsParts(reduction.value) ? split.base : 0;
        return { ...reduction, base, value: this.#total({ ...split, base: split.base - base }) };
      }),
    };
  }

  #keepsParts(node: Node): boolean {
    if (node.op === 'own' || node.op === 'neighbour') return node.column.precise;
    const operands = node.op === 'select' ? node.args.slice(1) : node.args;
    return (
      ['add', 'sub', 'neg', 'select', 'min', 'max'].includes(node.op) &&
      this.#isPrecise(node) &&
      operands.some((arg) => this.#keepsParts(arg))
    );
  }

  #total({ base, shift, high, low }: Split): Node {
    const { graph } = this;
    // The base may cancel the high part, and then what a single cannot hold of it counts.
    const rest = shift === this.#zero && high !== this.#zero ? base - Math.fround(base) : 0;
    const small = graph.apply('add', graph.constant(rest), low);
    const large = [shift, high].reduce((sum, part) => graph.apply('add', sum, part), graph.constant(base - rest));
    // NVIDIA's compiler would else add the small part to a large one, before those have cancelled.
    return graph.apply('add', high === this.#zero || small === this.#zero ? large : this.#opaque(large), small);
  }

  #opaque(node: Node): Node {
    return this.graph.apply('mul', node, read('global', ONE));
  }

  #parts(node: Node): Split {
    const { graph } = this;
    const nothing = { base: 0, shift: this.#zero, high: this.#zero, low: this.#zero };
    if (node.op === 'constant' && Number.isFinite(node.value)) return { ...nothing, base: node.value };
    if (isUniform(node)) return { ...nothing, shift: node };
    if (!this.#keepsParts(node)) return { ...nothing, low: this.#plain(node) };
    if (node.op === 'own' || node.op === 'neighbour') {
      const [high, low] = [highOf, lowOf].map((part) => graph.share(read(node.op, part(node.column))));
      return { ...nothing, base: this.base(node.column), high, low };
    }
    const [a, b] = node.args;
    if (node.op === 'min') return this.#chosen(graph.apply('lt', b, a), b, a);
    if (node.op === 'max') return this.#chosen(graph.apply('lt', a, b), b, a);
    if (node.op === 'select') return this.#chosen(a, b, node.args[2]);
    const [left, right] = node.op === 'neg' ? [nothing, this.#split(a)] : [a, b].map(this.#split);
    const join = (part: Exclude<keyof Split, 'base'>): Node =>
      graph.apply(node.op === 'add' ? 'add' : 'sub', left[part], right[part]);
    return {
      base: left.base + (node.op === 'add' ? right.base : -right.base),
      shift: join('shift'),
      high: join('high'),
      low: join('low'),
    };
  }

  #chosen(condition: Node, ...choices: readonly Node[]): Split {
    const { base } = this.#split(choices.find((choice) => this.#keepsParts(choice)) as Node);
    const [a, b] = choices.map((choice) => this.#rebased(this.#split(choice), base));
    const [high, low] = (['high', 'low'] as const).map((part) =>
      this.graph.apply('select', this.#plain(condition), a[part], b[part]),
    );
    return { base, shift: this.#zero, high, low };
  }

  /** The same value, from another base and with no shift. */
  #rebased(split: Split, base: number): Split {
    const { graph } = this;
    const gap = split.base - base;
    const [high, error] = this.#exactSum(split.high, graph.constant(Math.fround(gap)));
    const low = [graph.constant(gap - Math.fround(gap)), split.shift, error].reduce(
      (sum, part) => graph.apply('add', sum, part),
      split.low,
    );
    return { base, shift: this.#zero, high, low };
  }

  /** a + b, and what rounding took from it: Knuth's two-sum. */
  #exactSum(a: Node, b: Node): [Node, Node] {
    const { graph } = this;
    const opaque = (node: Node): Node => this.#opaque(node);
    const sum = graph.apply('add', a, b);
    if (a === this.#zero || b === this.#zero) return [sum, this.#zero];
    const fromB = opaque(graph.apply('sub', opaque(sum), a));
    const fromA = opaque(graph.apply('sub', opaque(sum), fromB));
    return [sum, graph.apply('add', opaque(graph.apply('sub', a, fromA)), opaque(graph.apply('sub', b, fromB)))];
  }

  #stored(column: Column, split: Split): Assignment[] {
    const rebased = this.#rebased(split, this.base(column, split.base));
    const [high, low] = this.#exactSum(rebased.high, rebased.low);
    return [
      { column: highOf(column), value: high },
      { column: lowOf(column), value: low },
    ];
  }
}
