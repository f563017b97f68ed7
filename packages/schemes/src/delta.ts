import { smoothingLength, type Particle, type Plan, type Scalar } from '@spume/core';
import { antuonoDiffusion, centralViscosity, continuity, deltaPlusShifting } from '@spume/operators';
import { pressureAcceleration } from '@spume/pressure';
import { weaklyCompressible, type Wcsph } from './weakly-compressible.js';

/**
 * δ-SPH: Antuono's diffusion, and an artificial viscosity ν = αhc/2(d + 2) between all pairs, with α = 0.02 by default.
 * Marrone et al. (2011), Comput. Methods Appl. Mech. Eng. 200, 1526.
 */
export function deltaSph(options: Wcsph): Plan {
  const { kernel, equationOfState, artificialViscosity: alpha = 0.02 } = options;
  const kinematicViscosity = (i: Particle): Scalar =>
    i(smoothingLength).times((alpha * equationOfState.soundSpeed) / (2 * (i.dimensions + 2)));
  return weaklyCompressible(
    { densityDiffusion: antuonoDiffusion(kernel, equationOfState), ...options },
    {
      inviscid: [continuity(kernel), pressureAcceleration(kernel)],
      viscous: alpha > 0 ? [centralViscosity(kernel, { kinematicViscosity })] : [],
      conservative: true,
    },
  );
}

/**
 * Consistent δ⁺-SPH: δ-SPH with shifting, its terms in the balance equations, and tensile control. Sun, Colagrossi,
 * Marrone, Antuono and Zhang (2019), Comput. Methods Appl. Mech. Eng. 348, 912.
 */
export const deltaPlusSph = (options: Wcsph): Plan =>
  deltaSph({
    shifting: deltaPlusShifting({ speed: options.equationOfState.soundSpeed / 10 }),
    frame: 'ale',
    tensileControl: true,
    ...options,
  });
