import type { Draft } from '../defaults.js';
import { isMultiphase } from '../phases/phases.js';
import { DEFAULT_CFL, isResolved, surfaceModelOf, tensionFormOf, type Conditions } from './compressible.js';
import type { Incompressible } from './scheme.js';

const THREE_STEP_CFL = 0.04;
/** Shadloo's step. Images show a void twice, and in a longer one the displacement cannot close it behind a sharp corner. */
const TANGENT_CFL = 0.1;

/** These are velocities, which only the compressible schemes take. */
const isOfSound = (shifting: Incompressible['shifting']): boolean =>
  shifting === 'delta-plus' || shifting === 'relative';

function multiphaseOf(name: Incompressible['name'], draft: Draft, freeSurface: boolean): Partial<Incompressible> {
  const { walls = 'ghost', projectOn = 'particles', densityCorrection = true, shifting, relaxation } = draft.scheme;
  const usual = name === 'isph-corrective' && !freeSurface ? 'displacement' : 'fickian';
  const isCorrected = name === 'isph-pps' && densityCorrection;
  const chosen = isOfSound(shifting) ? usual : (shifting ?? usual);
  return {
    shifting: chosen,
    ...(chosen === 'displacement' && walls === 'mirror' && { cfl: draft.scheme.cfl ?? TANGENT_CFL }),
    walls,
    relaxation: relaxation ?? (isCorrected ? 0 : 0.01),
    ...(name === 'isph-pps' && { projectOn, densityCorrection }),
    ...tensionFormOf(draft),
  };
}

export function incompressibleOf(name: Incompressible['name'], draft: Draft, conditions: Conditions): Incompressible {
  const given = draft.scheme;
  const isExplicit = name === 'isph-three-step';
  const common = {
    name,
    kernel: given.kernel,
    smoothingRatio: given.smoothingRatio,
    speed: conditions.speed,
    wallCondition:
      given.wallCondition ??
      (isExplicit
        ? 'zero-velocity'
        : isResolved(draft, conditions.speed, conditions.viscosity)
          ? 'no-slip'
          : 'free-slip'),
    noPenetration: given.noPenetration ?? true,
    freeSurface: given.freeSurface ?? conditions.hasSurface,
    ...surfaceModelOf(draft),
    smagorinsky: given.smagorinsky ?? 0,
    cfl: given.cfl ?? (isExplicit ? THREE_STEP_CFL : DEFAULT_CFL),
  } as const;
  const { walls } = given;
  if (isExplicit) return walls === 'dynamic' ? { ...common, walls } : common;
  const hasOpenings = draft.walls.some(({ openings = [] }) => openings.length > 0);
  const { source = 'divergence' } = given;
  const { shifting = name === 'isph' || name === 'isph-rhie-chow' || !common.freeSurface ? 'fickian' : 'none' } = given;
  const isPhased = isMultiphase(draft);
  const isSymmetric =
    !hasOpenings && name !== 'isph-incremental' && name !== 'isph-rhie-chow' && (name !== 'isph' || isPhased);
  return {
    ...common,
    ...((walls === 'ghost' || (walls === 'mirror' && !draft.refinement)) && { walls }),
    shifting: isOfSound(shifting) ? 'fickian' : shifting,
    ...(name === 'isph-rhie-chow' && { rhieChow: given.rhieChow ?? true }),
    ...(name === 'isph' &&
      !isPhased && { laplacian: given.laplacian ?? 'schwaiger', blending: given.blending ?? false }),
    ...(name === 'isph-lo-shao' && { source }),
    ...((name !== 'isph-lo-shao' || source === 'divergence') && {
      relaxation: given.relaxation ?? (name === 'isph-rhie-chow' || draft.refinement ? 0 : 0.01),
    }),
    solver: given.solver ?? (isSymmetric ? 'cg' : 'bicgstab'),
    preconditioner: given.preconditioner ?? 'multigrid',
    tolerance: given.tolerance ?? 1e-6,
    maxIterations: given.maxIterations ?? 2000,
    onFailure: given.onFailure ?? 'stop',
    ...(isPhased && multiphaseOf(name, draft, common.freeSurface)),
  };
}
