import { dampingZone, implicitWalls } from '@spume/boundaries';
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
import { aggregationMultigrid, biCgStab, conjugateGradients, gmres, jacobi, mis2Aggregates } from '@spume/pressure';
import {
  deltaSph,
  isph,
  loShaoIsph,
  relaxedIsph,
  riemannSph,
  threeStepIsph,
  wcsph,
  type Isph,
  type Wcsph,
} from '@spume/schemes';
import { equationOfStateOf, motionOf, openBoundariesOf, wallOptionsOf, wallsOf } from './boundaries.js';
import { needsWallForce } from './fields.js';
import { frictionModelsOf } from './friction.js';
import { rheologyOf } from './rheology.js';
import { isCompressible, speedOf, type Compressible, type Incompressible } from './scheme/scheme.js';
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
const PROJECTIONS = { isph, 'isph-relaxed': relaxedIsph, 'isph-lo-shao': loShaoIsph };
const SOLVERS = { bicgstab: biCgStab, cg: conjugateGradients, gmres: gmres() };
const PRECONDITIONERS = {
  // The solver's own choice, which suits the method.
  multigrid: undefined,
  amg: aggregationMultigrid(),
  'amg-mis2': aggregationMultigrid({ aggregate: mis2Aggregates }),
  jacobi,
};

/** What every scheme takes from a case. */
function settingOf(
  setup: Setup,
): Omit<Wcsph & Isph, 'equationOfState' | 'walls' | 'shifting' | 'speed' | 'smoothingRatio'> {
  const { description } = setup;
  const { scheme, gravity, fluids, forcing, damping = [], operators = [] } = description;
  const { motion, terms } = motionOf(setup);
  return {
    kernel: kernels[scheme.kernel],
    gravity,
    kinematicViscosity: fluids[0].kinematicViscosity,
    rheology: rheologyOf(fluids[0]),
    openings: openBoundariesOf(setup),
    motion,
    wallForces: needsWallForce(description),
    terms: [
      ...terms,
      ...damping.map(({ rate = 0, ...zone }) => dampingZone({ ...zone, rate })),
      ...(forcing ? [linearForcing({ rate: forcing })] : []),
      ...frictionModelsOf(description).map(({ field, operatorOf }) => operatorOf(description, field)),
      ...operators,
    ],
  };
}

function compressiblePlan(setup: Setup, scheme: Compressible): Plan {
  const setting = settingOf(setup);
  const equationOfState = equationOfStateOf(setup.description, scheme);
  const { restDensity, soundSpeed } = equationOfState;
  return SCHEMES[scheme.name]({
    ...scheme,
    ...setting,
    equationOfState,
    densityDiffusion: DIFFUSIONS[scheme.densityDiffusion]?.(setting.kernel, {
      soundSpeed,
      restDensity,
      gravity: setup.description.gravity,
      delta: scheme.delta,
    }),
    shifting: SHIFTINGS[scheme.shifting]?.({ speed: speedOf(scheme) }),
    walls: wallsOf(setup, scheme),
    integrator: INTEGRATORS[scheme.integrator],
  });
}

function incompressiblePlan(setup: Setup, scheme: Incompressible): Plan {
  const { name, solver = 'bicgstab', preconditioner = 'multigrid', freeSurface } = scheme;
  const setting = settingOf(setup);
  if (name === 'isph-three-step') return threeStepIsph({ ...scheme, ...setting, walls: true });
  return PROJECTIONS[name]({
    ...scheme,
    ...setting,
    shifting: scheme.shifting !== 'none',
    walls: implicitWalls(setting.kernel, {
      ...wallOptionsOf(setup),
      restDensity: setup.description.fluids[0].density,
      freeSurface,
    }),
    solver: { ...scheme, method: SOLVERS[solver], preconditioner: PRECONDITIONERS[preconditioner] },
  });
}

/** The plan that a case's scheme names. */
export function planOf(setup: Setup): Plan {
  const { scheme } = setup.description;
  return isCompressible(scheme) ? compressiblePlan(setup, scheme) : incompressiblePlan(setup, scheme);
}
