// The fluid answers a structure's motion a step late, with the force ρcAv of sound. A very light one needs a shorter step.
import { momentsOf, piecesOf } from '@spume/geometry';
import type { Case } from '../case.js';
import { heaviestOf } from '../phases/phases.js';
import { isCompressible } from '../scheme/scheme.js';
import { expectedTimeStep } from '../step-limits.js';
import type { BuiltStructure } from './build.js';

/** Δt ρcA/m. A sunk plate is stable at 3.5, and not at 7. An acoustic damper adds about this share of its α₂ to ρc. */
const [STABLE, DAMPED] = [2.5, 0.7];

function limitOf({ scheme, fluids, spacing }: Case, { wall, keys, body }: BuiltStructure): number {
  const { shape } = wall.rest;
  if (!isCompressible(scheme) || keys.solver) return Infinity;
  const mass = body?.mass ?? (keys.density ?? NaN) * momentsOf(shape, spacing).volume;
  let surface = 0;
  for (const { area } of piecesOf(shape, spacing)) surface += Math.hypot(...area);
  return (
    (STABLE * mass) /
    (heaviestOf(fluids).density * scheme.soundSpeed * Math.max(1, DAMPED * scheme.acousticDamper) * surface)
  );
}

/** The case with a `maxTimeStep` for each structure that needs one. */
export function withStructureSteps(description: Case, structures: readonly BuiltStructure[]): Case {
  const walls = description.walls.map((wall, k) => {
    const found = structures.find((each) => each.wall.index === k);
    const maxTimeStep = found ? limitOf(description, found) : Infinity;
    return maxTimeStep < expectedTimeStep(description)
      ? { ...wall, structure: { ...wall.structure, maxTimeStep: wall.structure?.maxTimeStep ?? maxTimeStep } }
      : wall;
  });
  return { ...description, walls };
}
