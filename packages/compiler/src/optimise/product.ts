import { type Graph, variation, VARIES, variesWithNeighbour, type Node } from '@spume/core/backend';

/** A number times shared nodes. A factor may repeat, and a divisor stands as its reciprocal. */
export interface Product {
  readonly coefficient: number;
  readonly factors: readonly Node[];
}

export const times = (a: Product, b: Product): Product => ({
  coefficient: a.coefficient * b.coefficient,
  factors: [...a.factors, ...b.factors],
});

export const scaled = (product: Product, by: number): Product => times(product, { coefficient: by, factors: [] });
export const single = (factor: Node): Product => ({ coefficient: 1, factors: [factor] });

/** The product with one occurrence of a factor taken out. */
export const without = (product: Product, factor: Node): Product => ({
  ...product,
  factors: product.factors.toSpliced(product.factors.indexOf(factor), 1),
});

/**
 * The product as a node. Factors that a loop does not change become one, and so do those of the neighbour alone. What
 * is left is a `mul` with any number of arguments, for `shareProducts` to pair up.
 */
export function nodeOf({ coefficient, factors }: Product, graph: Graph): Node {
  const multiply = (first: number, rest: readonly Node[]): Node =>
    rest
      .toSorted((a, b) => graph.id(a) - graph.id(b))
      .reduce((a, b) => graph.apply('mul', a, b), graph.constant(first));
  const ofNeighbour = (factor: Node): boolean => variation(factor) === VARIES.neighbour;
  const args = [
    multiply(
      coefficient,
      factors.filter((factor) => !variesWithNeighbour(factor)),
    ),
    multiply(1, factors.filter(ofNeighbour)),
    ...factors.filter((factor) => variesWithNeighbour(factor) && !ofNeighbour(factor)),
  ].filter((factor) => factor !== graph.constant(1));
  return args.length > 1 ? graph.share({ op: 'mul', args }) : (args[0] ?? graph.constant(1));
}

function commonest(terms: readonly Product[]): Node | undefined {
  const counts = new Map<Node, number>();
  for (const factor of terms.flatMap(({ factors }) => [...new Set(factors)])) {
    counts.set(factor, (counts.get(factor) ?? 0) + 1);
  }
  const most = Math.max(2, ...counts.values());
  return [...counts].find(([, count]) => count === most)?.[0];
}

/** A sum of products as one product, with common factors taken out by Horner's rule. */
export function sumOf(terms: readonly Product[], graph: Graph): Product {
  if (terms.length === 1) return terms[0];
  const common = commonest(terms);
  if (common) {
    const holds = (term: Product): boolean => term.factors.includes(common);
    const inner = sumOf(
      terms.filter(holds).map((term) => without(term, common)),
      graph,
    );
    return sumOf([times(single(common), inner), ...terms.filter((term) => !holds(term))], graph);
  }
  // Beside a constant, a term keeps its scale: the powers of 1 − r/h stay in range where those of h − r might not.
  const keepsScale = terms.some(
    ({ coefficient, factors }) => factors.length === 0 || !Number.isFinite(1 / coefficient + coefficient),
  );
  const lead = terms.find(({ factors }) => factors.every(variesWithNeighbour)) ?? terms[0];
  const coefficient = keepsScale ? 1 : lead.coefficient;
  const sum = terms
    .map((term) => ({ ...term, coefficient: term.coefficient / coefficient }))
    .toSorted((a, b) => Number(a.coefficient < 0) - Number(b.coefficient < 0))
    .reduce(
      (total, term) =>
        term.coefficient < 0
          ? graph.apply('sub', total, nodeOf(scaled(term, -1), graph))
          : graph.apply('add', total, nodeOf(term, graph)),
      graph.constant(0),
    );
  return { coefficient, factors: [sum] };
}
