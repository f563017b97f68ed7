import { type Graph, variesWithNeighbour, type Node } from '@spume/core/backend';
import { formulasOf, mapFormulas, type Sweep } from '../schedule/schedule.js';
import { factoriser } from './factor.js';
import { mergeSums } from './merge.js';
import { shareProducts } from './share.js';

function rewritten(sweep: Sweep, rewriter: (roots: readonly Node[]) => (node: Node) => Node): Sweep {
  return mapFormulas(sweep, rewriter(formulasOf(sweep)));
}

/**
 * Cuts the work in a sweep's neighbour loops. It regroups products, which changes rounding, but never reorders a sum
 * within one term: a difference that a formula takes first, to keep its digits, is still taken first.
 */
export function optimise(sweep: Sweep, graph: Graph): Sweep {
  const merged = new Map<Node, readonly Node[]>();
  const steps = [
    (roots: readonly Node[]) => mergeSums(roots, graph, merged),
    () => factoriser(graph, merged),
    (roots: readonly Node[]) => shareProducts(roots, graph, variesWithNeighbour),
  ];
  return steps.reduce(rewritten, sweep);
}
