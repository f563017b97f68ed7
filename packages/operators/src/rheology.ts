// The laws as in Bird, Armstrong and Hassager (1987), Dynamics of Polymeric Liquids, volume 1, chapter 4.
import {
  assign,
  density,
  scalar,
  scalarField,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { shearRateOf, strainRateAt } from './strain.js';

/** μ in Pa s, from the shear rate γ̇ in 1/s. Law: it is finite and above 0 for every γ̇ ≥ 0. */
export type Rheology = (shearRate: Scalar) => Scalar;

export interface PowerLaw {
  /** K, in Pa sⁿ. */
  readonly consistency: ScalarLike;
  /** n: under 1 for a fluid that thins with shear. */
  readonly index: ScalarLike;
  /** The shear rate below which the viscosity no longer changes, in 1/s. */
  readonly leastShearRate: ScalarLike;
}

export interface Plateaus {
  /** μ₀ and μ∞, in Pa s. The second is 0 by default. */
  readonly restViscosity: ScalarLike;
  readonly limitViscosity?: ScalarLike;
  /** λ, in s. */
  readonly timeConstant: ScalarLike;
  /** n, the index of the power law between the plateaus. */
  readonly index: ScalarLike;
}

export interface HerschelBulkley extends Omit<PowerLaw, 'leastShearRate'> {
  /** τ_y, in Pa. */
  readonly yieldStress: ScalarLike;
  /** m, in s. Unyielded fluid creeps with a viscosity of about mτ_y, which sets the time step. */
  readonly regularisation: ScalarLike;
}

/** μ = K γ̇ⁿ⁻¹. */
export const powerLaw =
  ({ consistency, index, leastShearRate }: PowerLaw): Rheology =>
  (shearRate) =>
    shearRate.max(leastShearRate).pow(scalar(index).minus(1)).times(consistency);

const between = ({ restViscosity, limitViscosity = 0 }: Plateaus, share: Scalar): Scalar =>
  share.times(scalar(restViscosity).minus(limitViscosity)).plus(limitViscosity);

/** μ = μ∞ + (μ₀ − μ∞) (1 + (λγ̇)²)^((n − 1)/2). Carreau (1972), Trans. Soc. Rheol. 16, 99. */
export const carreau =
  (law: Plateaus): Rheology =>
  (shearRate) =>
    between(law, shearRate.times(law.timeConstant).squared().plus(1).pow(scalar(law.index).minus(1).over(2)));

/** μ = μ∞ + (μ₀ − μ∞)/(1 + (λγ̇)¹⁻ⁿ), with n under 1. Cross (1965), J. Colloid Sci. 20, 417. */
export const cross =
  (law: Plateaus): Rheology =>
  (shearRate) =>
    between(law, scalar(1).over(shearRate.times(law.timeConstant).max(1e-30).pow(scalar(1).minus(law.index)).plus(1)));

/**
 * μ = K γ̇ⁿ⁻¹ + τ_y (1 − exp(−mγ̇))/γ̇. With n = 1 it is Bingham's fluid. Papanastasiou (1987), J. Rheol. 31, 385. Below
 * mγ̇ = 0.01 it no longer changes, since the difference would lose its digits.
 */
export function herschelBulkley({ yieldStress, regularisation, ...flow }: HerschelBulkley): Rheology {
  const leastShearRate = scalar(0.01).over(regularisation);
  return (shearRate) => {
    const rate = shearRate.max(leastShearRate);
    const yielded = scalar(1).minus(rate.times(scalar(regularisation).negate()).exp());
    return powerLaw({ ...flow, leastShearRate })(shearRate).plus(yielded.times(yieldStress).over(rate));
  };
}

/** ν, in m²/s, of a fluid whose viscosity depends on its flow. */
export const apparentViscosity: Field<Scalar> = scalarField('apparentViscosity', { initial: 0 });

/** ν_i = μ(γ̇_i)/ρ_i, with γ̇ = √(2 S:S) from the renormalised gradient. Give the field to `centralViscosity`. */
export const findViscosity = (kernel: KernelShape, rheology: (shearRate: Scalar, i: Particle) => Scalar): Operator =>
  assign(apparentViscosity, (i) => rheology(shearRateOf(strainRateAt(i, kernel)), i).over(i(density))).named(
    'rheology',
  );
