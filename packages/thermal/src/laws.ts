// Properties that follow the temperature.
import { propertyOf, scalar, type Property, type Scalar, type ScalarLike } from '@spume/core';
import { temperature } from './material.js';

/** R, in J/(mol K). */
const GAS_CONSTANT = 8.314462618;

/** μ/μ₀ = exp((E_a/R)(1/T − 1/T₀)), with E_a in J/mol. Andrade (1930), Nature 125, 309. */
export const arrheniusFactor = (
  kelvin: Scalar,
  activationEnergy: ScalarLike,
  referenceTemperature: ScalarLike,
): Scalar =>
  scalar(referenceTemperature)
    .minus(kelvin)
    .over(kelvin.times(scalar(referenceTemperature).times(GAS_CONSTANT)))
    .times(activationEnergy)
    .exp();

/** That factor at each particle's temperature. Give it to a scheme as `viscosityFactor`. */
export const arrhenius =
  (activationEnergy: Property, referenceTemperature: ScalarLike): Property =>
  (i) =>
    arrheniusFactor(i(temperature), propertyOf(i, activationEnergy), referenceTemperature);

/** σ − σ₀ = σ_T (T − T₀), with σ_T in N/(m K). Give it to a surface tension as `variation`. */
export const linearVariation =
  (slope: Property, referenceTemperature: ScalarLike): Property =>
  (i) =>
    i(temperature).minus(referenceTemperature).times(propertyOf(i, slope));
