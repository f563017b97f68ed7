import { sequence, type KernelShape, type Plan, type Rules, type ScalarLike } from '@spume/core';
import { adaptiveTimeStep, symplectic } from '@spume/integrators';
import {
  adaptiveDensity,
  artificialConductivity,
  gasPressure,
  gasSoundSpeed,
  idealGas,
  shockViscosity,
  type IdealGas,
} from '@spume/pressure';

export interface GasDynamics extends IdealGas {
  readonly kernel: KernelShape;
  /** h/Δx. 1.2 by default. */
  readonly smoothingRatio?: number;
  readonly cfl?: ScalarLike;
  /** More terms, such as gravity or cooling. */
  readonly terms?: readonly Rules[];
}

/**
 * An ideal gas with shocks, in which h follows the density. The particles need a mass, a velocity, an `internalEnergy`
 * and a guess at h. It has no walls. Price (2012), J. Comput. Phys. 231, 759.
 */
export function gasDynamics({ kernel, adiabaticIndex, smoothingRatio, cfl, terms = [] }: GasDynamics): Plan {
  const state = sequence([adaptiveDensity(kernel, { smoothingRatio }), idealGas({ adiabaticIndex })]);
  return symplectic(
    [
      state,
      gasPressure(kernel),
      shockViscosity(kernel),
      artificialConductivity(kernel),
      ...terms,
      adaptiveTimeStep(kernel, { soundSpeed: gasSoundSpeed, cfl }),
    ],
    { observe: state },
  );
}
