import {
  type Graph,
  isConstant,
  memoise,
  nodesOf,
  pairKey,
  useCounts,
  variation,
  VARIES,
  type Node,
} from '@spume/core/backend';

type Pair = readonly [Node, Node];

/** Each pair of a product's factors once, under a key. */
function pairsOf(factors: readonly Node[], graph: Graph): Map<number, Pair> {
  const sorted = factors.toSorted((a, b) => graph.id(a) - graph.id(b));
  const pairs = sorted.flatMap((b, k) => sorted.slice(0, k).map((a) => [a, b] as const));
  return new Map(pairs.map((pair) => [pairKey(graph.id(pair[0]), graph.id(pair[1])), pair]));
}

function commonestPair(products: Iterable<ReadonlyMap<number, Pair>>): Pair | undefined {
  const counts = new Map<number, number>();
  let best: Pair | undefined;
  let most = 1;
  for (const pairs of products) {
    pairs.forEach((pair, key) => {
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      if (count > most) [best, most] = [pair, count];
    });
  }
  return best;
}

function paired(factors: readonly Node[], pair: Pair, both: Node): readonly Node[] {
  const first = factors.indexOf(pair[0]);
  const second = factors.findIndex((factor, k) => factor === pair[1] && k !== first);
  if (first < 0 || second < 0) return factors;
  return paired([...factors.filter((_, k) => k !== first && k !== second), both], pair, both);
}

/** Splits many-argument products into multiplications, always taking first the pair of factors that most of them hold. */
export function shareProducts(
  roots: readonly Node[],
  graph: Graph,
  wanted: (node: Node) => boolean,
): (node: Node) => Node {
  const products = new Map(
    nodesOf(roots)
      .filter((node) => node.op === 'mul' && wanted(node))
      .map((node) => [node, node.args]),
  );
  const pairs = new Map([...products].map(([node, factors]) => [node, pairsOf(factors, graph)]));
  for (let pair; (pair = commonestPair(pairs.values()));) {
    const [both, key] = [{ op: 'mul', args: pair } as Node, pairKey(graph.id(pair[0]), graph.id(pair[1]))];
    for (const [node, factors] of products) {
      if (!pairs.get(node)?.has(key)) continue;
      const fewer = paired(factors, pair, both);
      products.set(node, fewer);
      pairs.set(node, pairsOf(fewer, graph));
    }
  }

  const uses = useCounts(roots);
  const height = memoise<number>((node, of) => (wanted(node) ? 1 + Math.max(0, ...node.args.map(of)) : 0));
  const isSoleDivisor = (node: Node): boolean =>
    node.op === 'div' && isConstant(node.args[0], 1) && uses.get(node) === 1 && variation(node) > VARIES.neighbour;

  return graph.rewriter((node, rewrite) => {
    const factors = products.get(node);
    if (!factors) return undefined;
    // Factors that are ready first go first, which shortens the chain of results that wait for each other.
    const [first, ...rest] = factors.toSorted(
      (a, b) => Number(isSoleDivisor(a)) - Number(isSoleDivisor(b)) || height(a) - height(b),
    );
    return rest.reduce(
      (product, factor) =>
        isSoleDivisor(factor)
          ? graph.apply('div', product, rewrite(factor.args[1]))
          : graph.apply('mul', product, rewrite(factor)),
      rewrite(first),
    );
  });
}
