import { groupedRows } from '@spume/core/internal';
import { awaited, type Couplings, type Grouping, type Pattern } from '@spume/core/linear';
import { multigrid, type Cycle, type Preconditioner } from './preconditioner.js';

/** Each node's aggregate, from a graph. Nodes that `isLeftOut` get −1, and no edge may lead to one. */
export type Aggregator = (graph: Pattern, isLeftOut?: (node: number) => boolean) => Int32Array;

const NONE = -1;

/** Each node with no label takes that of a neighbour. It reads a copy, so a label goes one step, and a root's stays. */
function spread({ starts, columns }: Pattern, labels: Int32Array): Int32Array {
  const next = labels.slice();
  for (let node = 0; node < labels.length; node++)
    for (let k = starts[node]; next[node] === NONE && k < starts[node + 1]; k++) next[node] = labels[columns[k]];
  return next;
}

/** A node whose neighbours are all free becomes a root and claims them. The rest join a neighbour. Vaněk, Mandel and Brezina (1996), Computing 56, 179. */
export const sequentialAggregates: Aggregator = (graph, isLeftOut = () => false) => {
  const { starts, columns } = graph;
  const labels = new Int32Array(starts.length - 1).fill(NONE);
  for (let node = 0, count = 0; node < labels.length; node++) {
    let isRoot = labels[node] === NONE && !isLeftOut(node);
    for (let k = starts[node]; isRoot && k < starts[node + 1]; k++) isRoot = labels[columns[k]] === NONE;
    if (!isRoot) continue;
    for (let k = starts[node]; k < starts[node + 1]; k++) labels[columns[k]] = count;
    labels[node] = count++;
  }
  return spread(graph, labels);
};

/** A node's rank is its state, and then a weight of 32 bits that no other node has. */
const [UNDECIDED, ROOT] = [2 ** 32, 2 ** 33];

function weightOf(node: number): number {
  const mixed = Math.imul(node + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca77) >>> 0;
}

function highestAround({ starts, columns }: Pattern, ranks: Float64Array): Float64Array {
  const highest = ranks.slice();
  for (let node = 0; node < ranks.length; node++)
    for (let k = starts[node]; k < starts[node + 1]; k++)
      if (ranks[columns[k]] > highest[node]) highest[node] = ranks[columns[k]];
  return highest;
}

/** Roots are a maximal set of nodes more than two steps apart. Bell, Dalton and Olson (2012), SIAM J. Sci. Comput. 34, C123. */
export const mis2Aggregates: Aggregator = (graph, isLeftOut = () => false) => {
  const ranks = new Float64Array(graph.starts.length - 1).map((_, node) =>
    isLeftOut(node) ? 0 : UNDECIDED + weightOf(node),
  );
  const isUndecided = (rank: number): boolean => rank >= UNDECIDED && rank < ROOT;
  while (ranks.some(isUndecided)) {
    const highest = highestAround(graph, highestAround(graph, ranks));
    for (let node = 0; node < ranks.length; node++) {
      if (!isUndecided(ranks[node])) continue;
      if (highest[node] === ranks[node]) ranks[node] = ROOT;
      else if (highest[node] >= ROOT) ranks[node] = 0;
    }
  }
  let count = 0;
  const roots = new Int32Array(ranks.length).map((_, node) => (ranks[node] === ROOT ? count++ : NONE));
  return spread(graph, spread(graph, roots));
};

/** A coupling is an edge if it has this share of its row's greatest. On a lattice that leaves the nearest ring. */
const STRONG = 0.2;

function strongGraph({ starts, columns, values, diagonal }: Couplings): Pattern {
  const graph = { starts: new Int32Array(starts.length), columns: new Int32Array(columns.length) };
  for (let row = 0, next = 0; row < diagonal.length; graph.starts[++row] = next) {
    let greatest = 0;
    for (let k = starts[row]; k < starts[row + 1]; k++) greatest = Math.max(greatest, Math.abs(values[k]));
    for (let k = starts[row]; diagonal[row] !== 0 && k < starts[row + 1]; k++)
      if (Math.abs(values[k]) >= STRONG * greatest && diagonal[columns[k]] !== 0) graph.columns[next++] = columns[k];
  }
  return graph;
}

function groupingOf(matrix: Couplings, aggregate: Aggregator): Grouping | undefined {
  const parents = aggregate(strongGraph(matrix), (row) => matrix.diagonal[row] === 0);
  const count = 1 + parents.reduce((a, b) => Math.max(a, b), NONE);
  if (count === parents.length) return undefined;
  return { parents, count, adjacent: () => groupedRows({ ...matrix, own: matrix.diagonal }, { parents, count }) };
}

/** Algebraic multigrid by plain aggregation, `sequentialAggregates` by default. It needs no places. */
export const aggregationMultigrid = ({
  aggregate = sequentialAggregates,
  levels = Infinity,
  sweeps = 2,
  smoothing = 'both',
  damping = 0.9,
  overcorrection = 1.7,
}: Cycle & { readonly aggregate?: Aggregator } = {}): Preconditioner =>
  multigrid('amg', { levels, sweeps, smoothing, damping, overcorrection }, ({ algebra }) =>
    awaited(function* (matrix) {
      return groupingOf(yield* awaited(algebra.couplings(matrix)), aggregate);
    }),
  );
