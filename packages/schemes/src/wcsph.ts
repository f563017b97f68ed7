import type { Plan } from '@spume/core';
import { artificialViscosity, continuity } from '@spume/operators';
import { pressureAcceleration } from '@spume/pressure';
import { weaklyCompressible, type Compressing, type Core, type Wcsph } from './weakly-compressible.js';

export const wcsphCore = ({ kernel, artificialViscosity: alpha = 0, equationOfState }: Compressing): Core => ({
  inviscid: [continuity(kernel), pressureAcceleration(kernel)],
  viscous: [artificialViscosity(kernel, { alpha, soundSpeed: equationOfState.soundSpeed })],
});

/** Weakly compressible SPH for one fluid. Monaghan (1994), J. Comput. Phys. 110, 399. */
export const wcsph = (options: Wcsph): Plan => weaklyCompressible(options, wcsphCore(options));
