import { isThin } from '@spume/geometry/internal';
import { dampingZone, implicitWalls, tangentWalls } from '@spume/boundaries';
import { byPhase, type Condition, type KernelShape, type Operator, type Particle, type Plan } from '@spume/core';
import { kickDriftKick, rungeKutta4, symplectic, timeStepLimit, verlet } from '@spume/integrators';
import { kernels } from '@spume/kernels';
import { adaptiveSmoothing } from '@spume/multiphase';
import {
  antuonoDiffusion,
  deltaPlusShifting,
  fickianShifting,
  fourtakasDiffusion,
  godunovDiffusion,
  hybridDiffusion,
  linearForcing,
  molteniDiffusion,
  relativeShifting,
} from '@spume/operators';
import {
  aggregationMultigrid,
  biCgStab,
  conjugateGradients,
  gmres,
  jacobi,
  levelledSurface,
  mis2Aggregates,
} from '@spume/pressure';
import {
  colagrossiLandrini,
  correctedDeltaSph,
  correctiveIsph,
  deltaSph,
  grenier,
  huAdams,
  incrementalIsph,
  isph,
  loShaoIsph,
  multiphaseDeltaSph,
  multiphaseRiemann,
  ppsIsph,
  relaxedIsph,
  rhieChowIsph,
  rhodSph,
  riemannSph,
  threeStepIsph,
  wcsph,
  type Interfaces,
  type Isph,
  type Wcsph,
} from '@spume/schemes';
import { holdingSolids } from '@spume/thermal';
import { motionOf, openBoundariesOf, wallOptionsOf, wallsOf } from './boundaries.js';
import type { Case } from './case.js';
import { needsWallForce } from './fields.js';
import { frictionModelsOf } from './friction.js';
import { melts } from './heat/heat.js';
import { heatedProjectionOf, heatOnlyPlan, withHeat } from './heat/terms.js';
import { equationsOfStateOf, tensionsOf } from './phases/materials.js';
import { hasElectrodes, isMultiphase, phasesOf } from './phases/phases.js';
import { localStepsOf, withRefinement } from './refinement/plan.js';
import { rheologyOf } from './rheology.js';
import { isCompressible, speedOf, type Compressible, type Incompressible } from './scheme/scheme.js';
import type { Setup } from './setup/setup.js';
import { isSolidWall, loadsSolidsByArea, structuresOf } from './structures/plan.js';

/** For several phases, and for one. δ⁺-SPH is δ-SPH with other defaults. */
const SCHEMES: Readonly<Record<Compressible['name'], readonly [typeof multiphaseRiemann | undefined, typeof wcsph?]>> =
  {
    wcsph: [colagrossiLandrini, wcsph],
    delta: [multiphaseDeltaSph, deltaSph],
    'delta-plus': [multiphaseDeltaSph, deltaSph],
    riemann: [multiphaseRiemann, riemannSph],
    'hu-adams': [huAdams],
    grenier: [grenier],
    rhod: [undefined, rhodSph],
    'delta-corrected': [undefined, correctedDeltaSph],
  };
/** The field is a gradient of the potential, so it needs more digits than a pressure does. */
const POTENTIAL_TOLERANCE = 1e-8;
const DIFFUSIONS = {
  fourtakas: fourtakasDiffusion,
  molteni: molteniDiffusion,
  antuono: antuonoDiffusion,
  hybrid: hybridDiffusion,
  godunov: godunovDiffusion,
  none: undefined,
};
const SHIFTINGS = {
  'delta-plus': (_: KernelShape, speed: number): Operator => deltaPlusShifting({ speed }),
  relative: (kernel: KernelShape, speed: number): Operator => relativeShifting(kernel, { speed }),
  fickian: (): Operator => fickianShifting(),
  displacement: undefined,
  none: undefined,
};
const INTEGRATORS = { symplectic, verlet, 'kick-drift-kick': kickDriftKick, rk4: rungeKutta4 };
const PROJECTIONS = {
  isph,
  'isph-relaxed': relaxedIsph,
  'isph-lo-shao': loShaoIsph,
  'isph-corrective': correctiveIsph,
  'isph-pps': ppsIsph,
  'isph-incremental': incrementalIsph,
  'isph-rhie-chow': rhieChowIsph,
};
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
  const openings = openBoundariesOf(setup);
  return {
    kernel: kernels[scheme.kernel],
    gravity,
    kinematicViscosity: fluids[0].kinematicViscosity,
    rheology: rheologyOf(fluids[0]),
    openings,
    motion,
    structures: structuresOf(setup),
    wallForces: needsWallForce(description),
    ...withHeat(
      setup,
      [
        ...terms,
        ...description.walls.flatMap(({ structure: { maxTimeStep } = {} }) =>
          maxTimeStep ? [timeStepLimit(() => maxTimeStep)] : [],
        ),
        ...damping.map(({ rate = 0, ...zone }) => dampingZone({ ...zone, rate })),
        ...(forcing ? [linearForcing({ rate: forcing })] : []),
        ...frictionModelsOf(description).map(({ field, operatorOf }) => operatorOf(description, field)),
        ...operators,
      ],
      openings,
    ),
  };
}

/** What every scheme for several phases takes. */
function interfacesOf(description: Case): Omit<Interfaces, 'kernel'> {
  return {
    phases: phasesOf(description).materials.map((fluid) => ({
      ...fluid,
      restDensity: fluid.density,
      rheology: rheologyOf(fluid),
    })),
    surfaceTension: tensionsOf(description),
    electric: hasElectrodes(description) ? { method: conjugateGradients, tolerance: POTENTIAL_TOLERANCE } : undefined,
  };
}

function compressiblePlan(setup: Setup, scheme: Compressible): Plan {
  const { description } = setup;
  const [setting, equations] = [settingOf(setup), equationsOfStateOf(description, scheme)];
  const options = {
    ...scheme,
    ...setting,
    densityDiffusion: DIFFUSIONS[scheme.densityDiffusion]?.(setting.kernel, {
      soundSpeed: byPhase(equations.map(({ soundSpeed }) => soundSpeed)),
      restDensity: byPhase(equations.map(({ restDensity }) => restDensity)),
      gravity: description.gravity,
      delta: scheme.delta,
    }),
    shifting: SHIFTINGS[scheme.shifting]?.(setting.kernel, speedOf(scheme)),
    walls: wallsOf(setup, scheme),
    integrator: localStepsOf(description) ?? INTEGRATORS[scheme.integrator],
  };
  const [ofPhases, ofOne] = SCHEMES[scheme.name];
  if (ofOne && !isMultiphase(description)) return ofOne({ ...options, equationOfState: equations[0] });
  const interfaces = interfacesOf(description);
  const { adaptiveSmoothing: sensitivity, pilot, smoothingRatio } = scheme;
  return (ofPhases ?? multiphaseDeltaSph)({
    ...options,
    ...interfaces,
    phases: interfaces.phases.map((each, k) => ({ ...each, equationOfState: equations[k] })),
    smoothing: sensitivity
      ? adaptiveSmoothing(setting.kernel, { sensitivity, pilot, smoothingLength: smoothingRatio * description.spacing })
      : undefined,
  });
}

function incompressiblePlan(setup: Setup, scheme: Incompressible): Plan {
  const { description } = setup;
  const { name, solver = 'bicgstab', preconditioner = 'multigrid', freeSurface } = scheme;
  const setting = settingOf(setup);
  if (name === 'isph-three-step') return threeStepIsph({ ...scheme, ...setting, walls: true });
  const options = {
    ...scheme,
    ...setting,
    ...interfacesOf(description),
    ...heatedProjectionOf(description),
    dimensions: description.dimensions,
    surfacePressure:
      description.refinement &&
      levelledSurface(description.gravity, scheme.smoothingRatio * description.spacing, scheme.smoothingRatio),
    loadedByArea: loadsSolidsByArea(description)
      ? (wall: Particle): Condition => wall(isSolidWall).greaterThan(0)
      : undefined,
    shifting: scheme.shifting !== 'none',
    displacement: scheme.shifting === 'displacement',
    grid: scheme.projectOn === 'grid',
    walls: (scheme.walls === 'mirror' ? tangentWalls : implicitWalls)(setting.kernel, {
      ...wallOptionsOf(setup),
      restDensity: byPhase(phasesOf(description).materials.map(({ density }) => density)),
      freeSurface,
      // A thick solid may have a thin fin, unless it is one plain shape.
      plates: setup.walls.some(
        ({ input: { box, sphere, cylinder } }, k) => !(box ?? sphere ?? cylinder) || isThin(setup.layout, k),
      ),
    }),
    solver: { ...scheme, method: SOLVERS[solver], preconditioner: PRECONDITIONERS[preconditioner] },
  };
  return PROJECTIONS[name === 'isph' && isMultiphase(description) ? 'isph-corrective' : name](options);
}

/** The plan that a case's scheme names. */
export function planOf(setup: Setup): Plan {
  const { scheme, heat } = setup.description;
  if (heat?.only) return heatOnlyPlan(setup);
  const plan = isCompressible(scheme) ? compressiblePlan(setup, scheme) : incompressiblePlan(setup, scheme);
  return melts(setup.description) ? holdingSolids(plan) : withRefinement(setup, plan);
}
