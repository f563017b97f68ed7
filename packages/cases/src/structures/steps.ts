// The fluid answers a structure's motion a step late, which bounds the step.
import { finestSpacingOf } from '../refinement/keys.js';
import { momentsOf, piecesOf, sizeOf } from '@spume/geometry/internal';
import type { Case } from '../case.js';
import { heaviestOf } from '../phases/phases.js';
import { isCompressible, solvesPressure } from '../scheme/scheme.js';
import { expectedTimeStep } from '../step-limits.js';
import type { BuiltStructure } from './build.js';

/** In √(width/g). In a projection the delay feeds a floating body's heave, and in a step three times as long it outweighs the damping. */
const FLOATING = 0.03;
/** Δt ρcA/m, for the force ρcAv of sound. A sunk plate is stable at 3.5, and not at 7. An acoustic damper adds about this share of its α₂ to ρc. */
const [STABLE, DAMPED] = [2.5, 0.7];

function limitOf(description: Case, { wall, keys, body }: BuiltStructure): number {
  const [{ scheme, fluids, gravity }, { shape }, spacing] = [description, wall.rest, finestSpacingOf(description)];
  if (solvesPressure(scheme)) {
    const width = sizeOf(shape.bounds).sort((a, b) => a - b)[1];
    return FLOATING * Math.sqrt(width / Math.hypot(...gravity));
  }
  if (!isCompressible(scheme) || keys.solver) return Infinity;
  const mass = body?.mass ?? (keys.density ?? NaN) * momentsOf(shape, spacing).volume;
  let surface = 0;
  for (const { area } of piecesOf(shape, spacing)) surface += Math.hypot(...area);
  const impedance = heaviestOf(fluids).density * scheme.soundSpeed * Math.max(1, DAMPED * scheme.acousticDamper);
  const limit = (STABLE * mass) / (impedance * surface);
  return limit < expectedTimeStep(description) ? limit : Infinity;
}

/** The case with a `maxTimeStep` for each structure that needs one. */
export function withStructureSteps(description: Case, structures: readonly BuiltStructure[]): Case {
  const walls = description.walls.map((wall, k) => {
    const found = structures.find((each) => each.wall.index === k);
    const maxTimeStep = found ? (found.keys.maxTimeStep ?? limitOf(description, found)) : Infinity;
    return maxTimeStep < Infinity ? { ...wall, structure: { ...wall.structure, maxTimeStep } } : wall;
  });
  return { ...description, walls };
}
