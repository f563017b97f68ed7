import { dampingZone } from '@spume/boundaries';
import type { Operator, Plan } from '@spume/core';
import { kickDriftKick, rungeKutta4, symplectic, verlet } from '@spume/integrators';
import { kernels } from '@spume/kernels';
import {
  antuonoDiffusion,
  deltaPlusShifting,
  fickianShifting,
  fourtakasDiffusion,
  godunovDiffusion,
  hybridDiffusion,
  linearForcing,
  molteniDiffusion,
} from '@spume/operators';
import { deltaSph, riemannSph, wcsph } from '@spume/schemes';
import { equationOfStateOf, motionOf, openBoundariesOf, wallsOf } from './boundaries.js';
import { needsWallForce } from './fields.js';
import { rheologyOf } from './rheology.js';
import type { Setup } from './setup/setup.js';

/** δ⁺-SPH is δ-SPH with other defaults. */
const SCHEMES = { wcsph, delta: deltaSph, 'delta-plus': deltaSph, riemann: riemannSph };
const DIFFUSIONS = {
  fourtakas: fourtakasDiffusion,
  molteni: molteniDiffusion,
  antuono: antuonoDiffusion,
  hybrid: hybridDiffusion,
  godunov: godunovDiffusion,
  none: undefined,
};
const SHIFTINGS = { 'delta-plus': deltaPlusShifting, fickian: (): Operator => fickianShifting(), none: undefined };
const INTEGRATORS = { symplectic, verlet, 'kick-drift-kick': kickDriftKick, rk4: rungeKutta4 };

/** The plan that a case's scheme names. */
export function planOf(setup: Setup): Plan {
  const { description } = setup;
  const { scheme, gravity, fluids, forcing, damping = [], operators = [] } = description;
  const kernel = kernels[scheme.kernel];
  const equationOfState = equationOfStateOf(description);
  const { restDensity, soundSpeed } = equationOfState;
  const { motion, terms } = motionOf(setup);
  return SCHEMES[scheme.name]({
    ...scheme,
    kernel,
    equationOfState,
    gravity,
    kinematicViscosity: fluids[0].kinematicViscosity,
    rheology: rheologyOf(fluids[0]),
    densityDiffusion: DIFFUSIONS[scheme.densityDiffusion]?.(kernel, {
      soundSpeed,
      restDensity,
      gravity,
      delta: scheme.delta,
    }),
    shifting: SHIFTINGS[scheme.shifting]?.({ speed: soundSpeed / 10 }),
    walls: wallsOf(setup),
    openings: openBoundariesOf(setup),
    integrator: INTEGRATORS[scheme.integrator],
    motion,
    wallForces: needsWallForce(description),
    terms: [
      ...terms,
      ...damping.map(({ rate = 0, ...zone }) => dampingZone({ ...zone, rate })),
      ...(forcing ? [linearForcing({ rate: forcing })] : []),
      ...operators,
    ],
  });
}
