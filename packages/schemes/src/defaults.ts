// What each scheme takes where its options say nothing. Case files take the same.
import type { Scalar } from '@spume/core';
import { kickDriftKick, rungeKutta4 } from '@spume/integrators';
import type { Wcsph } from './weakly-compressible.js';

type Defaults<Key extends keyof Wcsph> = { readonly [Each in Key]: Exclude<Wcsph[Each], Scalar | undefined> };

/** The speed of sound over that of the fastest flow. The density then varies by 1 %. */
export const SOUND_OVER_FLOW = 10;
export const DELTA: Defaults<'artificialViscosity'> = { artificialViscosity: 0.02 };
export const DELTA_PLUS: Defaults<'tensileControl'> = { tensileControl: true };
export const RIEMANN: Defaults<'integrator' | 'cfl'> = { integrator: kickDriftKick, cfl: 0.25 };
export const RHOD: Defaults<'integrator' | 'cfl' | 'acousticDamper'> = {
  integrator: rungeKutta4,
  cfl: 1,
  acousticDamper: 1,
};
export const CORRECTED_DELTA: Defaults<'integrator' | 'cfl' | 'artificialViscosity'> = {
  integrator: rungeKutta4,
  cfl: 0.75,
  artificialViscosity: 0.01,
};
/** It makes the three-step scheme's sound 15 times as fast as the flow. */
export const THREE_STEP_CFL = 0.04;
/** The share of the density's error that a projection undoes in a step. */
export const RELAXATION = 0.01;
/** γ of the force that keeps a gas out of walls. */
export const WALL_PENALTY = 1;
export const TWO_CLOCK = { cfl: 1, smoothingRatio: 1.3 } as const;
