// Schemes whose terms are exact for linear fields, so that particles of different sizes can act on each other.
import { scalar, type Operator, type Plan } from '@spume/core';
import {
  antuonoDiffusion,
  centralViscosity,
  continuity,
  correctedContinuity,
  correctedViscosity,
  newtonianViscosity,
  relativeShifting,
} from '@spume/operators';
import { innerPressureAcceleration, pressureAcceleration, riemannDiffusion } from '@spume/pressure';
import { CORRECTED_DELTA, RHOD, SOUND_OVER_FLOW } from './defaults.js';
import { deltaCore } from './delta.js';
import { weaklyCompressible, type Wcsph } from './weakly-compressible.js';

const shiftingOf = ({ kernel, equationOfState }: Wcsph): Operator =>
  relativeShifting(kernel, { speed: scalar(equationOfState.soundSpeed).over(SOUND_OVER_FLOW) });

export interface Rhod extends Omit<Wcsph, 'artificialViscosity'> {
  /** Whether Riemann diffusion also acts on the velocity. By default it does where there is no viscosity. */
  readonly riemannViscosity?: boolean;
}

/** The regularised high-order diffusive scheme. Michel, Oger, Le Touzé, Colagrossi and Marrone (2025), Phys. Fluids 37, 122128. */
export function rhodSph(options: Rhod): Plan {
  const { kernel, equationOfState, riemannViscosity = !options.kinematicViscosity } = options;
  return weaklyCompressible(
    {
      ...RHOD,
      shifting: shiftingOf(options),
      ...options,
    },
    {
      inviscid: [continuity(kernel), innerPressureAcceleration(kernel)],
      viscous: [],
      viscosity: centralViscosity,
      inner: [riemannDiffusion(kernel, { soundSpeed: equationOfState.soundSpeed, dissipates: riemannViscosity })],
      conservative: true,
      plain: { force: pressureAcceleration(kernel), viscosity: centralViscosity },
    },
  );
}

/**
 * δ-SPH with corrected gradients and Laplacians, and with shifting. Zhu, Cui, Khoo, Zheng, Yu and Gao, "A parallel multi-resolution SPH
 * model with local time stepping".
 */
export function correctedDeltaSph(given: Wcsph): Plan {
  const { kernel, equationOfState } = given;
  const options: Wcsph = {
    ...CORRECTED_DELTA,
    densityDiffusion: antuonoDiffusion(kernel, equationOfState),
    shifting: shiftingOf(given),
    ...given,
  };
  return weaklyCompressible(options, {
    ...deltaCore(options),
    inviscid: [correctedContinuity(kernel), innerPressureAcceleration(kernel)],
    viscosity: options.rheology ? centralViscosity : correctedViscosity,
    conservative: false,
    plain: { force: pressureAcceleration(kernel), viscosity: options.rheology ? centralViscosity : newtonianViscosity },
  });
}
