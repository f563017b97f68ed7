import {
  haloOf,
  isHalo,
  systemIn,
  type Algebra,
  type Assembled,
  type Numbers,
  type SharedSystem,
  type SolveStep,
  type SparseOperator,
  type Store,
} from '@spume/compiler';
import type { Routes } from '../halo/routes.js';
import type { Communicator } from '../link/world.js';
import { Level } from './level.js';

function unavailable(): never {
  throw new TypeError('Several ranks share this matrix. Use coarsenTogether, or the "local" part of its system.');
}

function finestOf(world: Communicator, routes: Routes, store: Store, { blocks }: SolveStep): Level {
  let size = 0;
  const firsts = new Map(blocks.map(({ set }) => [set, (size += store.ids(set).length) - store.ids(set).length]));
  const sets = [...firsts.keys()].filter((set) => firsts.has(haloOf(set)));
  const rowsOf = (rows: (set: string) => Uint32Array, home: (set: string) => string): Uint32Array =>
    Uint32Array.from(sets.flatMap((set) => Array.from(rows(set), (row) => row + (firsts.get(home(set)) as number))));
  const links = routes.ends().map(({ rank, sent, received }) => ({
    rank,
    sent: rowsOf(sent, (set) => set),
    received: rowsOf(received, haloOf),
  }));
  return new Level(world, [...firsts].find(([set]) => isHalo(set))?.[1] ?? size, size, links);
}

/** The system of all ranks, from each one's rows. The copies in a vector hold zero, except during a product. */
export function joinedSystem(
  world: Communicator,
  routes: Routes,
  store: Store,
  step: SolveStep,
  local: SharedSystem,
): Assembled {
  const { algebra: own, view } = local;
  const finest = finestOf(world, routes, store, step);
  const levels = new Map([[local.matrix, finest]]);
  const levelOf = (matrix: SparseOperator): Level => levels.get(matrix) as Level;
  const withCopies = (matrix: SparseOperator, x: Numbers | undefined, product: () => void): void => {
    if (x) levelOf(matrix).fill(view(x));
    product();
    if (x) view(x).fill(0, levelOf(matrix).own);
  };
  const algebra: Algebra = {
    stall: own.stall,
    vector: (length) => own.vector(length),
    combine(into, terms, constant) {
      own.combine(into, terms, constant);
      if (constant && into.length === finest.size) view(into).fill(0, finest.own);
    },
    dots: (pairs) => world.combine('sum', own.dots(pairs) as number[]),
    keep: (...given) => own.keep(...given),
    diagonal: (...given) => own.diagonal(...given),
    multiply: (into, matrix, x) => withCopies(matrix, x, () => own.multiply(into, matrix, x)),
    residual: (into, matrix, x, b) => withCopies(matrix, x, () => own.residual(into, matrix, x, b)),
    relax: (into, matrix, x, b, weight) => withCopies(matrix, x, () => own.relax(into, matrix, x, b, weight)),
    couplings: (matrix) => own.couplings(matrix),
    coarsen: unavailable,
    coarsenTogether(matrix, grouping) {
      const finer = levelOf(matrix);
      const [merged] = world.combine('max', [finer.own - (grouping?.count ?? finer.own)]);
      if (merged === 0) return undefined;
      const { level, parents } = finer.coarsened(grouping);
      const coarser = own.coarsen(matrix, { parents, count: level.size, adjacent: unavailable });
      levels.set(coarser.matrix, level);
      return coarser;
    },
  };
  return { ...local, ...systemIn({ ...local, algebra }), local };
}
