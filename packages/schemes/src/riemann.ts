import type { Plan, Property } from '@spume/core';
import { reinitialiseDensity, riemannAcceleration, riemannContinuity, riemannDissipation } from '@spume/pressure';
import { RIEMANN } from './defaults.js';
import { weaklyCompressible, type Compressing, type Core, type Wcsph } from './weakly-compressible.js';

export interface RiemannSph extends Omit<Wcsph, 'artificialViscosity'> {
  /** h/spacing. With it, density is reinitialised before each step. */
  readonly smoothingRatio?: number;
}

export const riemannCore = (
  { kernel, equationOfState }: Compressing,
  smoothingRatio?: number,
  confined?: Property,
): Core => ({
  once: smoothingRatio
    ? [reinitialiseDensity(kernel, { restDensity: equationOfState.restDensity, smoothingRatio, confined })]
    : [],
  inviscid: [riemannContinuity(kernel, { soundSpeed: equationOfState.soundSpeed }), riemannAcceleration(kernel)],
  viscous: [],
  inner: [riemannDissipation(kernel, { soundSpeed: equationOfState.soundSpeed })],
});

/**
 * Low-dissipation Riemann SPH, which needs no artificial viscosity and no density diffusion. Its Courant number is 0.25 by default. Zhang, Hu and Adams (2017),
 * J. Comput. Phys. 335, 605; Rezavand, Zhang and Hu (2022), Comput. Phys. Commun. 281, 108507.
 */
export const riemannSph = (options: RiemannSph): Plan =>
  weaklyCompressible({ ...RIEMANN, ...options }, riemannCore(options, options.smoothingRatio));
