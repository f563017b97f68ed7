import type { Sizes } from '../graph/node.js';
import type { Field } from './field.js';
import type { Condition, Scalar, ScalarLike, Value, Vector } from './values.js';

/** A field, or a formula of one particle's fields such as `volume`. */
export type Quantity<T extends Value> = Field<T> | ((particle: Particle) => T);

/** A symbolic particle: `j(density)` is ρ_j. It reads global fields too. */
export interface Particle {
  <T extends Value>(quantity: Quantity<T>): T;
  readonly dimensions: number;
}

/**
 * A smoothing kernel W(r, h) = σ w(q)/hᵈ with q = r/h.
 *
 * Laws: W integrates to 1; w and w' are zero for q ≥ `support`; `slopeOverQ` is w'(q)/q and is finite at q = 0.
 */
export interface KernelShape {
  /** The radius of support, in smoothing lengths. */
  readonly support: number;
  /** σ. */
  readonly normalisation: (dimensions: number) => number;
  /** w(q). */
  readonly shape: (q: Scalar, dimensions: number) => Scalar;
  /** w'(q)/q. Dividing by q on paper spares every gradient a division by the distance. */
  readonly slopeOverQ: (q: Scalar, dimensions: number) => Scalar;
}

/** The geometry of particle i and its neighbour j. A term reaches as far as the widest kernel that it uses. */
export interface Pair {
  /** r_ij = r_i − r_j. */
  readonly offset: Vector;
  readonly distance: Scalar;
  readonly squaredDistance: Scalar;
  /** r_ij/|r_ij|, and zero for the particle itself and any that coincides with it. */
  readonly direction: Vector;
  /** h_ij = (h_i + h_j)/2, or h_i in a neighbourhood that names `sizes`. */
  readonly smoothingLength: Scalar;
  /** W_ij. */
  weight(kernel: KernelShape): Scalar;
  /** ∇_i W_ij = F_ij r_ij. */
  gradient(kernel: KernelShape): Vector;
  /** F_ij = W'(r)/r. */
  gradientFactor(kernel: KernelShape): Scalar;
  /** The pair with the smoothing length of i or of j alone: `pair.at(j).weight(kernel)` is W(r, h_j). The loop then reaches as far as the larger does. */
  at(particle: Particle): Pair;
  /** f_i − f_j. */
  difference<T extends Value>(quantity: Quantity<T>): T;
  /** (f_i + f_j)/2. */
  mean<T extends Value>(quantity: Quantity<T>): T;
  /** Another pair in the same loop, such as i and an image of j. It counts only where this pair is within reach. */
  between(i: Particle, j: Particle, offset: Vector): Pair;
}

export type PairTerm<T extends Value> = (j: Particle, pair: Pair) => T;

export interface Neighbourhood {
  /** The sets to draw neighbours from. By default those of the operator's `from`, or else all. */
  readonly from?: readonly string[];
  /** How far a term that uses no kernel reaches, in smoothing lengths. */
  readonly support?: number;
  /** Centres the loop on the point r_i + times · field, such as a ghost node. `pair.offset` is then from that point. */
  readonly around?: { readonly field: Field<Vector>; readonly times?: number };
  /** How particles of different sizes meet. By default a pair has the mean of their smoothing lengths. */
  readonly sizes?: Sizes;
  /** A particle for which this is false has no neighbours, and a back end may skip its loop. */
  readonly where?: Condition;
}

/** The particle that a formula is worked out for. Its neighbours include itself. */
export interface Centre extends Particle {
  /** Σ_j term. */
  sum<T extends Value>(term: PairTerm<T>, neighbourhood?: Neighbourhood): T;
  /** The least of `ceiling` and the term over all neighbours. */
  min(ceiling: ScalarLike, term: PairTerm<Scalar>, neighbourhood?: Neighbourhood): Scalar;
  /** The greatest of `floor` and the term over all neighbours. */
  max(floor: ScalarLike, term: PairTerm<Scalar>, neighbourhood?: Neighbourhood): Scalar;
}
