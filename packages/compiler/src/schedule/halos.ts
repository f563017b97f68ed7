// A set's halo holds copies of the nearby particles that other ranks own. No formula is worked out for them: each loop
// over the set gets a twin over the halo, and what the twin reads is what must be exchanged.
import {
  type Graph,
  read,
  REDUCERS,
  variesWithNeighbour,
  withArgs,
  type Block,
  type Column,
  type Gather,
  type Node,
  type Reach,
  type SolveStep,
} from '@spume/core/backend';
import { mapFormulas, type Sweep } from './schedule.js';

const MARK = '(halo) ';

export const haloOf = (set: string): string => MARK + set;
export const isHalo = (set: string | null): boolean => set?.startsWith(MARK) ?? false;
/** The set that a halo is of. */
export const ownerOf = (halo: string): string => halo.slice(MARK.length);
export const inHalo = (column: Column): Column => ({ ...column, set: haloOf(column.set ?? '') });

function twinOf(gather: Gather, graph: Graph): Gather {
  const moved = graph.rewriter((node) => {
    if (!variesWithNeighbour(node)) return node;
    if (node.op === 'offset') return { ...node, neighbour: inHalo(node.neighbour) };
    return node.op === 'neighbour' ? read('neighbour', inHalo(node.column)) : undefined;
  });
  const [term, inside] = gather.args.map(moved);
  return graph.share({ ...gather, source: haloOf(gather.source), args: [term, inside] }) as Gather;
}

export const sweepWithHalos = (sweep: Sweep, graph: Graph): Sweep =>
  mapFormulas(
    sweep,
    graph.rewriter((node: Node, rewrite) => {
      if (node.op !== 'gather') return undefined;
      const own = graph.share(withArgs(node, node.args.map(rewrite))) as Gather;
      return graph.apply(REDUCERS[node.reducer].op, own, twinOf(own, graph));
    }),
  );

/** The halos' rows come last. They are fixed, and hold zero. */
export function solveWithHalos(step: SolveStep, graph: Graph): SolveStep {
  const blocks = step.blocks.map((block) => ({
    ...block,
    couplings: [...block.couplings, ...block.couplings.map((gather) => twinOf(gather, graph))],
  }));
  const halos = new Set(blocks.flatMap(({ couplings }) => couplings.map(({ source }) => source)).filter(isHalo));
  const zero = graph.constant(0);
  const fixed = [...halos].map((set): Block => ({ set, couplings: [], own: zero, source: zero, guess: zero }));
  return { ...step, blocks: [...blocks, ...fixed] };
}

export function reachWithHalos(reach: Reach): Reach {
  const { relations, smoothingLengths } = reach;
  const lengths = relations.map(({ source }) => {
    const length = smoothingLengths.get(source) as number | Column;
    return [haloOf(source), typeof length === 'number' ? length : inHalo(length)] as const;
  });
  return {
    ...reach,
    relations: [...relations, ...relations.map((relation) => ({ ...relation, source: haloOf(relation.source) }))],
    smoothingLengths: new Map([...smoothingLengths, ...lengths]),
  };
}
