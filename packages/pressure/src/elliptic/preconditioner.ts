import {
  awaited,
  type Algebra,
  type Coarsening,
  type Grouping,
  type LinearSystem,
  type Numbers,
  type SparseOperator,
  type Steps,
} from '@spume/core/linear';

/** into ← about A⁻¹ r. */
export type Inverse = (into: Numbers, r: Numbers) => void;

/** Laws: its inverse is linear and is zero in fixed rows. A `symmetric` one is symmetric and positive where A is. */
export interface Preconditioner {
  readonly name: string;
  readonly symmetric: boolean;
  /** Whether all ranks of a shared system would make the same calls in it. If not, each gets its own rows alone. */
  readonly spansRanks?: boolean;
  setUp(system: LinearSystem): Steps<Inverse>;
}

/** D⁻¹. */
export const jacobi: Preconditioner = {
  name: 'jacobi',
  symmetric: true,
  setUp: ({ algebra, matrix }) => awaited<Inverse>((into, r) => algebra.relax(into, matrix, undefined, r, 1)),
};

export interface Cycle {
  /** The most coarse levels. By default they go on down to one unknown. */
  readonly levels?: number;
  /** Jacobi sweeps on each coarse level, before and after its correction. */
  readonly sweeps?: number;
  /** How the particles are smoothed: beside the coarse correction, before and after it, or after it alone. */
  readonly smoothing?: 'additive' | 'both' | 'after';
  /** The weight of each sweep. */
  readonly damping?: number;
  /** The factor of each coarse correction. Constant pieces are too stiff by about the ratio of the levels' spacings. */
  readonly overcorrection?: number;
}

/** Groups one level's rows after another. It is given each level's matrix, and gives nothing after the last. */
export type Grouper = (matrix: SparseOperator) => Steps<Grouping | undefined>;

/** The sweeps and the correction of one level. `before` may be 0. */
function levelOf(
  algebra: Algebra,
  matrix: SparseOperator,
  [before, after]: readonly number[],
  damping: number,
  correct?: Inverse,
): Inverse {
  const spare = algebra.vector(matrix.size);
  return (into, r) => {
    // The two vectors take turns, and the last sweep must end in `into`.
    let [z, other] = (Math.max(0, before - 1) + after) % 2 ? [spare, into] : [into, spare];
    const sweep = (): void => {
      algebra.relax(other, matrix, z, r, damping);
      [z, other] = [other, z];
    };
    if (before > 0) algebra.relax(z, matrix, undefined, r, damping);
    else algebra.combine(z, []);
    for (let k = 1; k < before; k++) sweep();
    if (correct && before > 0) algebra.residual(other, matrix, z, r);
    correct?.(z, before > 0 ? other : r);
    for (let k = 0; k < after; k++) sweep();
  };
}

/** z ← z + factor · P B R r, where B is the cycle from this level down. */
function correctionOf(
  algebra: Algebra,
  [level, ...rest]: readonly Coarsening[],
  cycle: Required<Cycle>,
): Inverse | undefined {
  if (!level) return undefined;
  const { sweeps, damping, overcorrection } = cycle;
  const [source, solution] = [algebra.vector(level.matrix.size), algebra.vector(level.matrix.size)];
  const inverse = levelOf(algebra, level.matrix, [sweeps, sweeps], damping, correctionOf(algebra, rest, cycle));
  return (z, r) => {
    level.restrict(source, r);
    inverse(solution, source);
    level.prolong(z, solution, overcorrection);
  };
}

/** A V-cycle over groups of rows, with the Galerkin matrices R A P. Over-correction is from Braess (1995), Computing 55, 379. */
export function multigrid(
  name: string,
  cycle: Required<Cycle>,
  grouperOf: (system: LinearSystem) => Steps<Grouper>,
): Preconditioner {
  for (const key of ['levels', 'sweeps', 'damping', 'overcorrection'] as const)
    if (!(cycle[key] > 0)) throw new RangeError(`${key} must be above 0, not ${cycle[key]}`);
  return {
    name,
    symmetric: cycle.smoothing !== 'after',
    spansRanks: true,
    *setUp(system) {
      const { algebra, matrix } = system;
      const group = yield* grouperOf(system);
      const levels: Coarsening[] = [];
      for (let finer = matrix; levels.length < cycle.levels; finer = levels[levels.length - 1].matrix) {
        const grouping = finer.size > 1 ? yield* group(finer) : undefined;
        const level = algebra.coarsenTogether
          ? algebra.coarsenTogether(finer, grouping)
          : grouping?.count && algebra.coarsen(finer, grouping);
        if (!level) break;
        levels.push(level);
      }
      const correct = correctionOf(algebra, levels, cycle);
      if (cycle.smoothing !== 'additive')
        return levelOf(algebra, matrix, [Number(cycle.smoothing === 'both'), 1], cycle.damping, correct);
      return (into, r) => {
        algebra.relax(into, matrix, undefined, r, cycle.damping);
        correct?.(into, r);
      };
    },
  };
}
