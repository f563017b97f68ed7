import type { Draft } from '../defaults.js';
import { DEFAULT_CFL, isResolved, type Conditions } from './compressible.js';
import type { Incompressible } from './scheme.js';

const THREE_STEP_CFL = 0.04;

export function incompressibleOf(name: Incompressible['name'], draft: Draft, conditions: Conditions): Incompressible {
  const given = draft.scheme;
  const isExplicit = name === 'isph-three-step';
  const common = {
    name,
    kernel: given.kernel,
    smoothingRatio: given.smoothingRatio,
    speed: conditions.speed,
    wallCondition:
      given.wallCondition ?? (isExplicit ? 'zero-velocity' : isResolved(draft, conditions) ? 'no-slip' : 'free-slip'),
    noPenetration: given.noPenetration ?? true,
    freeSurface: given.freeSurface ?? conditions.hasSurface,
    smagorinsky: given.smagorinsky ?? 0,
    cfl: given.cfl ?? (isExplicit ? THREE_STEP_CFL : DEFAULT_CFL),
  } as const;
  if (isExplicit) return common;
  const hasOpenings = draft.walls.some(({ openings = [] }) => openings.length > 0);
  const { source = 'divergence' } = given;
  return {
    ...common,
    shifting:
      (given.shifting ?? (name === 'isph' || !common.freeSurface ? 'fickian' : 'none')) === 'none' ? 'none' : 'fickian',
    ...(name === 'isph' && { laplacian: given.laplacian ?? 'schwaiger', blending: given.blending ?? false }),
    ...(name === 'isph-lo-shao' && { source }),
    ...((name !== 'isph-lo-shao' || source === 'divergence') && { relaxation: given.relaxation ?? 0.01 }),
    solver: given.solver ?? (name === 'isph' || hasOpenings ? 'bicgstab' : 'cg'),
    preconditioner: given.preconditioner ?? 'multigrid',
    tolerance: given.tolerance ?? 1e-6,
    maxIterations: given.maxIterations ?? 2000,
    onFailure: given.onFailure ?? 'stop',
  };
}
