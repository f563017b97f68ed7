import {
  type Graph,
  isConstant,
  memoise,
  variation,
  VARIES,
  variesWithNeighbour,
  type Gather,
  type Node,
} from '@spume/core/backend';
import { nodeOf, scaled, single, sumOf, times, type Product } from './product.js';

/** Keeps repeated multiplication from growing a product without bound. */
const MOST_FACTORS = 24;

/** Rewrites each neighbour term as a product, and moves the factors that the loop does not change out of it. */
export function factoriser(graph: Graph, merged: ReadonlyMap<Node, readonly Node[]>): (node: Node) => Node {
  const zero = graph.constant(0);
  const whole = (node: Node): Node => nodeOf(productOf(node), graph);
  const bare = ({ factors }: Product): Node => nodeOf({ coefficient: 1, factors }, graph);
  const reciprocal = (node: Node): Product => single(graph.apply('div', graph.constant(1), node));

  function inverted(product: Product): Product {
    const scale = { coefficient: 1 / product.coefficient, factors: [] };
    const ofPair = (factor: Node): boolean => variesWithNeighbour(factor) && variation(factor) !== VARIES.neighbour;
    // One division serves all the factors that belong to the pair. The others are inverted outside the loop.
    const pair = product.factors.filter(ofPair);
    const divisors = product.factors.filter((factor) => !ofPair(factor));
    if (pair.length > 0) divisors.push(bare({ coefficient: 1, factors: pair }));
    return divisors.map(reciprocal).reduce(times, scale);
  }

  function multiplied(a: Node, b: Node): Product {
    // The base of a power keeps its scale: q⁶ stays in range where r⁶ might not.
    if (a === b) return times(single(whole(a)), single(whole(a)));
    const product = times(productOf(a), productOf(b));
    return product.factors.length > MOST_FACTORS ? times(single(whole(a)), single(whole(b))) : product;
  }

  /** An operation that a coefficient passes through: |c x| = |c| |x|, and min(c x, 0) = c min(x, 0) or c max(x, 0). */
  function homogeneous(node: Node): Product {
    const inner = productOf(node.args[0]);
    const size = Math.abs(inner.coefficient);
    if (!(size > 0 && size < Infinity)) return opaque(node);
    const mirrored = inner.coefficient < 0 && node.op !== 'abs';
    const op = mirrored ? (node.op === 'min' ? 'max' : 'min') : node.op;
    return scaled(single(graph.share({ op, args: node.args.with(0, bare(inner)) } as Node)), mirrored ? -size : size);
  }

  const opaque = (node: Node): Product => single(graph.share({ ...node, args: node.args.map(whole) } as Node));

  const productOf: (node: Node) => Product = memoise<Product>((node) => {
    const [a, b] = node.args;
    if (node.op === 'constant') return { coefficient: node.value, factors: [] };
    if (node.op === 'neg') return scaled(productOf(a), -1);
    if (node.op === 'mul') return multiplied(a, b);
    if (node.op === 'div') return times(productOf(a), inverted(productOf(b)));
    if (!variesWithNeighbour(node) || variation(node) === VARIES.neighbour) return single(rewrite(node));
    if (node.op === 'add') return sumOf((merged.get(node) ?? node.args).map(productOf), graph);
    if (node.op === 'sub') return sumOf([productOf(a), scaled(productOf(b), -1)], graph);
    const clampsAtZero = (node.op === 'min' || node.op === 'max') && isConstant(b, 0);
    return node.op === 'abs' || clampsAtZero ? homogeneous(node) : opaque(node);
  });

  function factored(gather: Gather): Node {
    const { coefficient, factors } = productOf(gather.args[0]);
    const over = (term: Node): Node => graph.share({ ...gather, args: [term, whole(gather.args[1])] });
    if (gather.reducer !== 'sum') {
      if (!(coefficient > 0 && coefficient < Infinity)) return over(whole(gather.args[0]));
      return graph.apply('mul', graph.constant(coefficient), over(bare({ coefficient, factors })));
    }
    const sum = over(bare({ coefficient, factors: factors.filter(variesWithNeighbour) }));
    const outside = nodeOf({ coefficient, factors: factors.filter((factor) => !variesWithNeighbour(factor)) }, graph);
    // A sum over nothing is zero even where the factor outside it is infinite.
    return graph.apply('select', graph.apply('eq', sum, zero), zero, graph.apply('mul', outside, sum));
  }

  const rewrite = graph.rewriter((node) => (node.op === 'gather' ? factored(node) : undefined));
  return rewrite;
}
