// The operations that the conductor lacks, as formulas of those that it has. The functions are good to about 1e-12.
import { isConstant, range, type Arithmetic, type Graph, type Node } from '@spume/compiler';

export const BASIC = [
  'add',
  'sub',
  'mul',
  'div',
  'sqrt',
  'min',
  'max',
  'neg',
  'abs',
  'lt',
  'le',
  'eq',
  'select',
] as const;
export type Basic = (typeof BASIC)[number];

/** From here on every double is whole. */
const WHOLE = 2 ** 52;
/** The arguments of exp and log are halved, or their roots taken, this many times. */
const HALVINGS = 11;

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** Gives the function that rewrites a formula with `BASIC` operations alone. */
export function basicFormulas(graph: Graph): (formula: Node) => Node {
  const op = (name: Arithmetic, ...args: readonly (Node | number)[]): Node =>
    graph.apply(name, ...args.map((arg) => (typeof arg === 'number' ? graph.constant(arg) : arg)));
  const series = (x: Node, terms: number, coefficient: (k: number) => number): Node =>
    range(terms).reduceRight((sum, k) => op('add', op('mul', sum, x), coefficient(k)), graph.constant(0));

  function floor(x: Node): Node {
    const shift = op('select', op('lt', x, 0), -WHOLE, WHOLE);
    const nearest = op('sub', op('add', x, shift), shift);
    return op('select', op('lt', op('abs', x), WHOLE), op('sub', nearest, op('lt', x, nearest)), x);
  }

  /** By eˣ − 1, which keeps its digits when it is squared: (1 + y)² − 1 = y (2 + y). */
  function exp(x: Node): Node {
    const small = op('mul', op('min', op('abs', x), 750), 2 ** -HALVINGS);
    const first = op(
      'mul',
      small,
      series(small, 13, (k) => 1 / factorial(k + 1)),
    );
    const grown = op(
      'add',
      range(HALVINGS).reduce((y) => op('mul', y, op('add', y, 2)), first),
      1,
    );
    return op('select', op('lt', x, 0), op('div', 1, grown), grown);
  }

  /** ln y = 2 artanh((y − 1)/(y + 1)). */
  function log(x: Node): Node {
    const root = range(HALVINGS).reduce((y) => op('sqrt', y), x);
    const z = op('div', op('sub', root, 1), op('add', root, 1));
    const finite = op(
      'mul',
      z,
      series(op('mul', z, z), 10, (k) => 2 ** (HALVINGS + 1) / (2 * k + 1)),
    );
    return op('select', op('eq', x, 0), -Infinity, op('select', op('eq', x, Infinity), x, finite));
  }

  /** The series of sin x has the odd powers, and that of cos x the even ones. */
  function wave(x: Node, firstPower: 0 | 1): Node {
    const turns = floor(op('add', op('mul', x, 0.5 / Math.PI), 0.5));
    const angle = op('sub', x, op('mul', turns, 2 * Math.PI));
    const sum = series(op('mul', angle, angle), 14, (k) => (k % 2 ? -1 : 1) / factorial(2 * k + firstPower));
    return firstPower ? op('mul', angle, sum) : sum;
  }

  const others: Readonly<Record<Exclude<Arithmetic, Basic>, (a: Node, b: Node) => Node>> = {
    and: (a, b) => op('select', a, b, 0),
    or: (a, b) => op('select', a, 1, b),
    not: (a) => op('sub', 1, a),
    floor,
    exp,
    log,
    sin: (x) => wave(x, 1),
    cos: (x) => wave(x, 0),
    pow: (a, b) => op('select', op('eq', b, 0), 1, exp(op('mul', b, log(a)))),
  };
  return graph.rewriter((node, rewrite) => {
    // `Condition` makes a number of a truth value, which here it is anyway.
    if (node.op === 'select' && isConstant(node.args[1], 1) && isConstant(node.args[2], 0))
      return rewrite(node.args[0]);
    const [a, b] = node.args.map(rewrite);
    return others[node.op as keyof typeof others]?.(a, b);
  });
}
