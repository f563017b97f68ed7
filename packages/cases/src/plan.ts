import { adamiWalls, dynamicWalls, movingWalls } from '@spume/boundaries';
import type { Plan } from '@spume/core';
import { kickDriftKick, rungeKutta4, symplectic, verlet } from '@spume/integrators';
import { kernels } from '@spume/kernels';
import { antuonoDiffusion, fourtakasDiffusion, molteniDiffusion } from '@spume/operators';
import { linearEquationOfState, tait, type EquationOfState } from '@spume/pressure';
import { wcsph } from '@spume/schemes';
import type { Case } from './case.js';
import { needsWallForce } from './fields.js';
import type { Setup } from './setup/setup.js';

const EQUATIONS = { tait, linear: linearEquationOfState };
const DIFFUSIONS = {
  fourtakas: fourtakasDiffusion,
  molteni: molteniDiffusion,
  antuono: antuonoDiffusion,
  none: undefined,
};
const INTEGRATORS = { symplectic, verlet, 'kick-drift-kick': kickDriftKick, rk4: rungeKutta4 };

export const equationOfStateOf = ({ scheme, fluids }: Case): EquationOfState =>
  EQUATIONS[scheme.equationOfState]({
    restDensity: fluids[0].density,
    soundSpeed: scheme.soundSpeed,
    backgroundPressure: scheme.backgroundPressure,
  });

/** h/c: the fluid cannot tell what a wall does within this time, so its motion is differenced over it. */
export const motionInterval = ({ scheme, spacing }: Case): number =>
  (scheme.smoothingRatio * spacing) / scheme.soundSpeed;

/** The plan that a case's scheme names. */
export function planOf({ description, walls }: Setup): Plan {
  const motions = walls.flatMap(({ motion }) => motion?.at ?? []);
  const { scheme, gravity, fluids } = description;
  const kernel = kernels[scheme.kernel];
  const equationOfState = equationOfStateOf(description);
  const { restDensity, soundSpeed } = equationOfState;
  return wcsph({
    kernel,
    equationOfState,
    gravity,
    artificialViscosity: scheme.artificialViscosity,
    kinematicViscosity: fluids[0].kinematicViscosity,
    densityDiffusion: DIFFUSIONS[scheme.densityDiffusion]?.(kernel, {
      soundSpeed,
      restDensity,
      gravity,
      delta: scheme.delta,
    }),
    walls:
      scheme.walls === 'dynamic'
        ? dynamicWalls(kernel, equationOfState)
        : adamiWalls(kernel, equationOfState, { gravity, slip: scheme.walls === 'adami-slip' }),
    integrator: INTEGRATORS[scheme.integrator],
    cfl: scheme.cfl,
    motion: motions.length > 0 ? movingWalls(motions, { interval: motionInterval(description) }) : undefined,
    wallForces: needsWallForce(description),
    terms: description.operators,
  });
}
