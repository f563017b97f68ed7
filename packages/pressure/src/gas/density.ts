import {
  assign,
  density,
  mass,
  reduce,
  scalarField,
  sequence,
  smoothingLength,
  spacing,
  untilConverged,
  type Field,
  type IterationOptions,
  type KernelShape,
  type Operator,
  type Particle,
  type Scalar,
} from '@spume/core';

export interface AdaptiveDensity extends Partial<IterationOptions> {
  /** η = h/Δx. 1.2 by default. */
  readonly smoothingRatio?: number;
}

/** Ω = 1 − (∂h/∂ρ) Σ_j m_j ∂W_ij/∂h, by which forces allow for h following ρ. It is 1 where h is fixed. */
export const gradHFactor: Field<Scalar> = scalarField('gradHFactor', { initial: 1 });
/** The greatest |ln(η Δx/h)| that the last round of `adaptiveDensity` found. */
export const smoothingError: Field<Scalar> = scalarField('smoothingError', { global: true });

/** Ω is 0 for a particle with no neighbour. */
const LEAST_FACTOR = 1e-3;
/** The most by which ln h changes in a round, since Newton's step overshoots from a poor guess. */
const LONGEST_STEP = 0.2;

/**
 * Solves ρ_i = Σ_j m_j W(r_ij, h_i) together with h_i = η (m_i/ρ_i)^(1/d), by Newton's method on ln h, to a `tolerance`
 * of 1e-4 by default. It also finds Ω_i = −Σ_j m_j r_ij·∇W(r_ij, h_i)/(d ρ_i). Price (2012), J. Comput. Phys. 231, 759.
 */
export function adaptiveDensity(kernel: KernelShape, options: AdaptiveDensity = {}): Operator {
  const { smoothingRatio = 1.2, tolerance = 1e-4, ...limits } = options;
  if (!(smoothingRatio > 0 && smoothingRatio < Infinity))
    throw new RangeError(`smoothingRatio must be above 0 and finite, not ${smoothingRatio}`);
  /** It falls by Ω for each unit of ln h. */
  const shortfall = (i: Particle): Scalar => i(spacing).times(smoothingRatio).over(i(smoothingLength)).log();
  const round = sequence([
    assign(density, (i) => i.sum((j, pair) => pair.at(i).weight(kernel).times(j(mass)))),
    assign(gradHFactor, (i) =>
      i
        .sum((j, pair) => pair.at(i).gradientFactor(kernel).times(pair.squaredDistance).times(j(mass)))
        .over(i(density).times(-i.dimensions))
        .max(LEAST_FACTOR),
    ),
    reduce(smoothingError, 'max', (i) => shortfall(i).abs()),
    // With no particles that gives −∞.
    assign(smoothingError, (i) => i(smoothingError).max(0)),
    // The last round leaves h alone, so that ρ and Ω are those of the h that the forces use.
    assign(smoothingLength, (i) => {
      const step = shortfall(i).over(i(gradHFactor)).max(-LONGEST_STEP).min(LONGEST_STEP);
      return i(smoothingLength).times(i(smoothingError).greaterThan(tolerance).select(step.exp(), 1));
    }),
  ]);
  return untilConverged(smoothingError, round, { tolerance, ...limits }).named('adaptive density');
}
