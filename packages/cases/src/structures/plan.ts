// What a case's structures add to its plan and to its particles.
import { nodeVectors } from '@spume/boundaries';
import { createParticles, type Particles } from '@spume/core';
import { beamSolver, hostStructure, lagrangianSolid, rigidBodies, solidParticlesOf, solidStructure, threeStepSolid, type Member, type Obstacle, type Reading, type RigidBody, type Structure } from '@spume/coupling';
import { sizeOf, type Wall } from '@spume/geometry';
import { cubicSpline, wendlandC2 } from '@spume/kernels';
import type { Case } from '../case.js';
import { heaviestOf } from '../phases/phases.js';
import { isCompressible, wallKindOf } from '../scheme/scheme.js';
import type { Setup } from '../setup/setup.js';
import type { BuiltStructure } from './build.js';

/** A container is solid where it has particles and holds no fluid. */
export function obstacleOf({ shape, container }: Wall): Obstacle {
  if (!container) return shape;
  return {
    distance(point, normal, limit) {
      const beyond = container.extent.distance(point, normal, limit);
      const gap = -container.inside.distance(point, normal, limit);
      normal.forEach((part, axis) => (normal[axis] = -part));
      return beyond > 0 ? Math.max(gap, beyond) : gap;
    },
  };
}

/** A projection pushes back a step late. The load is then stable if it is smoothed over as many steps as the fluid round a body outweighs it. */
function lagOf({ scheme, fluids }: Case, { wall }: BuiltStructure, body: RigidBody): number {
  if (isCompressible(scheme) || scheme.name === 'isph-three-step') return 0;
  const [longest, ...others] = sizeOf(wall.rest.shape.bounds).sort((a, b) => b - a);
  return (heaviestOf(fluids).density * longest * (others.length > 1 ? others[0] ** 2 : longest)) / body.mass;
}

function flexibleOf({ gravity, spacing }: Case, { wall: { name }, number, keys, beam, solid }: BuiltStructure): Structure[] {
  const solver = beam ? beamSolver(beam, gravity) : keys.solver;
  if (solver) return [hostStructure(solver, { name, number })];
  if (!solid) return [];
  const options = { youngsModulus: NaN, poissonRatio: NaN, ...keys, ...solid, gravity };
  const model = keys.model === 'elastic' ? lagrangianSolid({ ...options, kernel: wendlandC2 }) : threeStepSolid({ ...options, kernel: cubicSpline });
  return [solidStructure(model, { number, spacing, set: solid.set, refinement: keys.refinement })];
}

function made({ description, structures, walls, layout }: Setup): Structure[] {
  const bodies = structures.flatMap((each) => (each.body ? [{ ...each.body, lag: each.keys.lag ?? lagOf(description, each, each.body) }] : []));
  const options = {
    numbers: structures.flatMap(({ body, number }) => (body ? [number] : [])),
    gravity: description.gravity,
    spacing: description.spacing,
    periodic: layout.scene.periodic,
    obstacles: walls.flatMap(({ rest, motion, isStructure }) => (isStructure ? [] : [{ distance: obstacleOf(rest).distance, motion: motion?.at }])),
    turning: wallKindOf(description.scheme) === 'multi-node' ? nodeVectors : [],
  };
  return [...(bodies.length > 0 ? [rigidBodies(bodies, options)] : []), ...structures.flatMap((each) => flexibleOf(description, each))];
}

/** The points of contact of a large mesh take a while to find. */
const MADE = new WeakMap<Setup, readonly Structure[]>();

export function structuresOf(setup: Setup): readonly Structure[] {
  if (!MADE.has(setup)) MADE.set(setup, made(setup));
  return MADE.get(setup) as readonly Structure[];
}

/** How the structure of a name now stands, or nothing for any other wall. */
export function readerOfStructure(setup: Setup, name: string | undefined): ((state: Particles) => Reading) | undefined {
  const found = setup.structures.find(({ wall }) => wall.name === name);
  return found && memberOf(setup, found).readingOf;
}

export const memberOf = (setup: Setup, { number }: BuiltStructure): Member =>
  structuresOf(setup).flatMap(({ members }) => members).find((each) => each.number === number) as Member;

/** The state with the sets of a case's elastic solids. */
export function withSolids({ structures }: Setup, state: Particles): Particles {
  const sets = structures.flatMap(({ solid }) => (solid ? [[solid.set, solidParticlesOf(solid.shape, solid)]] : []));
  return { ...state, sets: { ...state.sets, ...createParticles(state.dimensions, Object.fromEntries(sets)).sets } };
}
