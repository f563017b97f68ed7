import { propertyOf, scalar, smoothingLength, type Particle, type Plan, type Scalar } from '@spume/core';
import { antuonoDiffusion, continuity, deltaPlusShifting } from '@spume/operators';
import { pressureAcceleration } from '@spume/pressure';
import { isOn } from './assemble.js';
import { DELTA, DELTA_PLUS, SOUND_OVER_FLOW } from './defaults.js';
import { weaklyCompressible, type Compressing, type Core, type Wcsph } from './weakly-compressible.js';

export function deltaCore(options: Compressing): Core {
  const { kernel, equationOfState, artificialViscosity: alpha = DELTA.artificialViscosity } = options;
  const artificial = (i: Particle): Scalar =>
    i(smoothingLength).times(
      propertyOf(i, equationOfState.soundSpeed).times(scalar(alpha).over(2 * (i.dimensions + 2))),
    );
  return {
    inviscid: [continuity(kernel), pressureAcceleration(kernel)],
    viscous: [],
    central: isOn(alpha) ? artificial : undefined,
    conservative: true,
  };
}

/**
 * δ-SPH: Antuono's diffusion, and an artificial viscosity ν = αhc/2(d + 2) between all pairs, with α = 0.02 by default.
 * Marrone et al. (2011), Comput. Methods Appl. Mech. Eng. 200, 1526.
 */
export const deltaSph = (options: Wcsph): Plan =>
  weaklyCompressible(
    { densityDiffusion: antuonoDiffusion(options.kernel, options.equationOfState), ...options },
    deltaCore(options),
  );

/**
 * Consistent δ⁺-SPH: δ-SPH with shifting, its terms in the balance equations, and tensile control. Sun, Colagrossi,
 * Marrone, Antuono and Zhang (2019), Comput. Methods Appl. Mech. Eng. 348, 912.
 */
export const deltaPlusSph = (options: Wcsph): Plan =>
  deltaSph({
    shifting: deltaPlusShifting({ speed: scalar(options.equationOfState.soundSpeed).over(SOUND_OVER_FLOW) }),
    frame: 'ale',
    ...DELTA_PLUS,
    ...options,
  });
