import type { Plan } from '@spume/core';
import { artificialViscosity, continuity } from '@spume/operators';
import { pressureAcceleration } from '@spume/pressure';
import { weaklyCompressible, type Wcsph } from './weakly-compressible.js';

/** Weakly compressible SPH for one fluid. Monaghan (1994), J. Comput. Phys. 110, 399. */
export function wcsph(options: Wcsph): Plan {
  const {
    kernel,
    artificialViscosity: alpha = 0,
    equationOfState: { soundSpeed },
  } = options;
  return weaklyCompressible(options, {
    inviscid: [continuity(kernel), pressureAcceleration(kernel)],
    viscous: [artificialViscosity(kernel, { alpha, soundSpeed })],
  });
}
