import type { Plan } from '@spume/core';
import { kickDriftKick } from '@spume/integrators';
import { reinitialiseDensity, riemannAcceleration, riemannContinuity, riemannDissipation } from '@spume/pressure';
import { weaklyCompressible, type Wcsph } from './weakly-compressible.js';

export interface RiemannSph extends Omit<Wcsph, 'artificialViscosity'> {
  /** h/spacing. With it, density is reinitialised before each step. */
  readonly smoothingRatio?: number;
}

/**
 * Low-dissipation Riemann SPH, which needs no artificial viscosity and no density diffusion. Zhang, Hu and Adams (2017),
 * J. Comput. Phys. 335, 605; Rezavand, Zhang and Hu (2022), Comput. Phys. Commun. 281, 108507.
 */
export function riemannSph(options: RiemannSph): Plan {
  const { kernel, equationOfState, smoothingRatio } = options;
  return weaklyCompressible(
    { integrator: kickDriftKick, ...options },
    {
      once: smoothingRatio
        ? [reinitialiseDensity(kernel, { restDensity: equationOfState.restDensity, smoothingRatio })]
        : [],
      inviscid: [riemannContinuity(kernel, equationOfState), riemannAcceleration(kernel)],
      viscous: [],
      inner: [riemannDissipation(kernel, equationOfState)],
    },
  );
}
