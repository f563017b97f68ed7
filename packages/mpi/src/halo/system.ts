import {
  haloOf,
  systemIn,
  type Algebra,
  type Assembled,
  type Numbers,
  type SharedSystem,
  type SolveStep,
  type Store,
} from '@spume/core/backend';
import type { Team } from '@spume/core/team';
import type { Routes } from './routes.js';

function onlyLocally(): never {
  throw new TypeError('Several ranks share this matrix. A preconditioner must work on the system\'s "local" part.');
}

/** The system of all ranks, from each one's rows. A vector's halo rows hold zero, except during a product. */
export function joinedSystem(
  team: Team,
  routes: Routes,
  store: Store,
  { blocks }: SolveStep,
  local: SharedSystem,
): Assembled {
  const { algebra: own, view } = local;
  let end = 0;
  const spans = new Map(blocks.map(({ set }) => [set, [end, (end += store.ids(set).length)] as const]));
  const copied = [...spans].flatMap(([set, rows]) =>
    spans.has(haloOf(set)) ? { set, rows, copies: spans.get(haloOf(set)) ?? rows } : [],
  );
  const clear = (vector: Numbers): void => copied.forEach(({ copies }) => view(vector).fill(0, ...copies));
  const withHalos = (x: Numbers | undefined, product: () => void): void => {
    if (!x) return product();
    const values = view(x);
    routes
      .start(
        copied.map(({ set, rows, copies }) => ({
          set,
          from: values.subarray(...rows),
          into: values.subarray(...copies),
        })),
      )
      .finish();
    product();
    clear(x);
  };
  const algebra: Algebra = {
    stall: own.stall,
    vector: (length) => own.vector(length),
    combine(into, terms, constant) {
      own.combine(into, terms, constant);
      if (constant) clear(into);
    },
    dots: (pairs) => team.combine('sum', own.dots(pairs) as number[]),
    keep: (...given) => own.keep(...given),
    diagonal: (...given) => own.diagonal(...given),
    multiply: (into, matrix, x) => withHalos(x, () => own.multiply(into, matrix, x)),
    residual: (into, matrix, x, b) => withHalos(x, () => own.residual(into, matrix, x, b)),
    relax: (into, matrix, x, b, weight) => withHalos(x, () => own.relax(into, matrix, x, b, weight)),
    coarsen: onlyLocally,
    couplings: onlyLocally,
  };
  return { ...local, ...systemIn({ ...local, algebra }), local };
}
