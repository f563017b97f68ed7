import { accumulate, density, propertyOf, scalar, sequence, type Operator, type ScalarLike } from '@spume/core';
import { timeStepLimit } from '@spume/integrators';
import { heating, leastCapacityOf, temperature, type ThermalMaterials } from '../material.js';
import { surfaceDelta } from './band.js';

/** σ_B, in W/(m² K⁴). */
const STEFAN_BOLTZMANN = 5.670374419e-8;

/** Each is 0 by default. */
export interface Surroundings {
  /** q, into the fluid, in W/m². */
  readonly flux?: ScalarLike;
  /** f, in W/(m² K). */
  readonly transferCoefficient?: ScalarLike;
  /** ε. */
  readonly emissivity?: ScalarLike;
  /** T_a, in K. */
  readonly ambient?: ScalarLike;
}

/**
 * dH/dt = (δ/ρ)(q − f (T − T_a) − εσ_B (T⁴ − T_a⁴)), and the limit that it sets on the step. It follows the band. Bierwisch
 * (2021), Materials 14, 4530.
 */
export function surfaceExchange(materials: ThermalMaterials, surroundings: Surroundings): Operator {
  const { flux = 0, transferCoefficient = 0, emissivity = 0, ambient = 0 } = surroundings;
  const radiance = scalar(emissivity).times(STEFAN_BOLTZMANN);
  return sequence([
    accumulate(heating, (i) => {
      // T⁴ − T_a⁴ in factors, which keeps its digits near the ambient.
      const coefficient = i(temperature)
        .squared()
        .plus(scalar(ambient).squared())
        .times(i(temperature).plus(ambient))
        .times(radiance)
        .plus(transferCoefficient);
      return i(temperature)
        .minus(ambient)
        .times(coefficient)
        .negate()
        .plus(flux)
        .times(i(surfaceDelta))
        .over(i(density));
    }),
    timeStepLimit((i) => {
      const stiffness = i(temperature)
        .max(ambient)
        .pow(3)
        .times(radiance.times(4))
        .plus(transferCoefficient)
        .times(i(surfaceDelta));
      return stiffness.greaterThan(0).select(
        i(density)
          .times(propertyOf(i, leastCapacityOf(materials)))
          .over(stiffness.times(4)),
        Infinity,
      );
    }),
  ]).named('exchange at the surface');
}
