// What a back end offers a linear solver. Solvers are written once against this, and know no back end.
import type { Condition, Scalar, ScalarLike } from '../language/values.js';
import type { Awaitable } from './steps.js';

/** One number for each row, wherever the back end keeps it. */
export interface Numbers {
  readonly length: number;
}

/**
 * (A x)_i = d_i x_i + Σ_j c_ij (x_i − x_j). A row whose diagonal d_i + Σ_j c_ij is zero is fixed: it keeps its value,
 * and every result is zero there.
 */
export interface SparseOperator {
  readonly size: number;
}

/** Row i has the columns from `starts[i]` up to `starts[i + 1]`. */
export interface Pattern {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
}

/** A matrix on the host: its couplings c_ij, with j ≠ i, and its diagonal. */
export interface Couplings extends Pattern {
  readonly values: Float64Array;
  readonly diagonal: Float64Array;
}

/** Puts each row in one of `count` groups, or with −1 in none. */
export interface Grouping {
  readonly parents: Int32Array;
  readonly count: number;
  /** The other groups that each may couple to. Only a back end that cannot find them itself asks. */
  adjacent(): Pattern;
}

/** The next coarser level. R sums over each group, and P = Rᵀ copies a group's value to its members. */
export interface Coarsening {
  /** R A P. */
  readonly matrix: SparseOperator;
  /** into ← R fine. */
  restrict(into: Numbers, fine: Numbers): void;
  /** fine ← fine + factor · P coarse. */
  prolong(fine: Numbers, coarse: Numbers, factor: number): void;
}

export type Term = readonly [factor: number, vector: Numbers];
export const MOST_TERMS = 3;

/** @internal Algebra whose numbers stay on the device, as formulas. So the host can send iterations ahead of their results. */
export interface Ahead {
  /** A number of the host's, as a formula. A name stands for one at a time. */
  given(name: string, value: number): Scalar;
  /** They hold until 32 more products have been taken. */
  dots(pairs: readonly (readonly [Numbers, Numbers])[]): Scalar[];
  combine(into: Numbers, terms: readonly (readonly [ScalarLike, Numbers])[]): void;
  /** Notes a number. If the condition holds, nothing after it is done until the next `wait`. */
  check(noted: Scalar, stops: Condition): void;
  /** The numbers of the checks that have been reached since the last wait, and whether the last of them stopped. */
  wait(): Promise<{ notes: number[]; hasStopped: boolean }>;
}

/** Only `combine` and `keep` may write a vector that they also read. */
export interface Algebra {
  /** The fraction of a residual below which rounding stalls an iteration. */
  readonly stall: number;
  /** It lasts as long as the solve, and holds nothing until it is written. */
  vector(length: number): Numbers;
  /** into ← constant + Σ factor · vector, with at most `MOST_TERMS`. */
  combine(into: Numbers, terms: readonly Term[], constant?: number): void;
  /** The dot products of up to two pairs, summed in a fixed order. */
  dots(pairs: readonly (readonly [Numbers, Numbers])[]): Awaitable<number[]>;
  /** into ← x, but zero in fixed rows. */
  keep(into: Numbers, matrix: SparseOperator, x: Numbers): void;
  /** into ← the diagonal of A. */
  diagonal(into: Numbers, matrix: SparseOperator): void;
  /** into ← A x. */
  multiply(into: Numbers, matrix: SparseOperator, x: Numbers): void;
  /** into ← b − A x. */
  residual(into: Numbers, matrix: SparseOperator, x: Numbers, b: Numbers): void;
  /** into ← x + weight · D⁻¹(b − A x): a Jacobi sweep, from zero if there is no x. */
  relax(into: Numbers, matrix: SparseOperator, x: Numbers | undefined, b: Numbers, weight: number): void;
  coarsen(matrix: SparseOperator, grouping: Grouping): Coarsening;
  /**
   * Present where ranks share the rows, in place of `coarsen`. Each groups its own, or leaves them as they are, and
   * all get nothing once none can merge any.
   */
  coarsenTogether?(matrix: SparseOperator, grouping: Grouping | undefined): Coarsening | undefined;
  couplings(matrix: SparseOperator): Awaitable<Couplings>;
  /** @internal Present on a device. */
  readonly ahead?: Ahead;
}

/** Where the rows lie. */
export interface Places {
  /** For each axis, one coordinate for each row. It is NaN for a fixed row. */
  readonly coordinates: readonly Float64Array[];
  /** No two rows further apart than this are coupled. */
  readonly radius: number;
  /** The length of each periodic axis. */
  readonly periods: readonly (number | undefined)[];
}

/** A x = b. */
export interface LinearSystem {
  readonly algebra: Algebra;
  readonly matrix: SparseOperator;
  readonly source: Numbers;
  /** It starts as the unknown's present values. */
  readonly solution: Numbers;
  /** into ← b − A x, plus any `shift`, to about double precision on any back end. */
  residual(into: Numbers, shift?: Term): void;
  /** x ← x + factor · change, to the same precision. */
  correct(change: Numbers, factor: number): void;
  /** They hold only until the algebra is next used. */
  places(): Awaitable<Places>;
  /** Where ranks share the rows: this rank's alone, with all others fixed at zero. Work on these needs no other rank. */
  readonly local?: LinearSystem;
}

/** Each group's rows, in rising order. */
export function membersOf({ parents, count }: Pick<Grouping, 'parents' | 'count'>): Pattern {
  const starts = new Int32Array(count + 2);
  for (let row = 0; row < parents.length; row++) if (parents[row] >= 0) starts[parents[row] + 2]++;
  for (let group = 0; group < count; group++) starts[group + 2] += starts[group + 1];
  const columns = new Int32Array(starts[count + 1]);
  for (let row = 0; row < parents.length; row++) if (parents[row] >= 0) columns[starts[parents[row] + 1]++] = row;
  return { starts: starts.subarray(0, count + 1), columns };
}
