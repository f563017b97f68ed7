import { type Graph, loopDepth, useCounts, type Gather, type Node } from '@spume/core/backend';

/**
 * Rewrites Σa + Σb as Σ(a + b) where nothing else needs either part, so that operators which add to one field share
 * an accumulator and their common factors. `merged` learns the parts of each new term.
 */
export function mergeSums(
  roots: readonly Node[],
  graph: Graph,
  merged: Map<Node, readonly Node[]>,
): (node: Node) => Node {
  const uses = useCounts(roots);
  const depth = loopDepth();
  const total = (parts: readonly Node[]): Node => parts.reduce((a, b) => graph.apply('add', a, b));
  const addends = (node: Node): Node[] =>
    node.args.flatMap((arg) => (arg.op === 'add' && uses.get(arg) === 1 ? addends(arg) : [arg]));
  const isFree = (node: Node): node is Gather => node.op === 'gather' && node.reducer === 'sum' && uses.get(node) === 1;

  return graph.rewriter((node, rewrite) => {
    if (node.op !== 'add' || depth(node) === 0) return undefined;
    const parts = addends(node);
    const groups = new Map<string, Gather[]>();
    for (const gather of parts.filter(isFree)) {
      const key = JSON.stringify([gather.source, depth(gather), graph.id(gather.args[1])]);
      groups.set(key, [...(groups.get(key) ?? []), gather]);
    }
    if ([...groups.values()].every((group) => group.length === 1)) return undefined;
    const sums = [...groups.values()].map((group): Node => {
      const terms = group.map(({ args: [term] }) => rewrite(term));
      if (terms.length > 1) merged.set(total(terms), terms);
      return { ...group[0], args: [total(terms), rewrite(group[0].args[1])] };
    });
    return total([...sums, ...parts.filter((part) => !isFree(part)).map(rewrite)]);
  });
}
