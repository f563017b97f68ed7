// What a case's structures add to its plan and to its particles.
import { nodeVectors, toSurface, wallArea } from '@spume/boundaries';
import {
  createParticles,
  position,
  scalarField,
  WALL,
  withFields,
  type Field,
  type Particles,
  type Scalar,
  type Vector,
} from '@spume/core';
import { rowReader } from '@spume/core/internal';
import {
  wallAreasOf,
  beamSolver,
  hostStructure,
  lagOfBody,
  lagrangianSolid,
  rigidBodies,
  solidParticlesOf,
  solidStructure,
  threeStepSolid,
  type Member,
  type Obstacle,
  type Reading,
  type RigidBody,
  type SolidModel,
  type Structure,
} from '@spume/coupling';
import { pow } from '@spume/elementary';
import type { Wall } from '@spume/geometry';
import { momentsOf, sizeOf } from '@spume/geometry/internal';
import { cubicSpline, wendlandC2 } from '@spume/kernels';
import type { Case } from '../case.js';
import { heaviestOf } from '../phases/phases.js';
import { finestSpacingOf } from '../refinement/keys.js';
import { solvesPressure, wallKindOf } from '../scheme/scheme.js';
import { rangeOf, wallIdsOf } from '../setup/faces.js';
import type { Setup } from '../setup/setup.js';
import type { BuiltWall } from '../setup/walls.js';
import { expectedTimeStep } from '../step-limits.js';
import type { BuiltSolid, BuiltStructure } from './build.js';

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

/** In spacings. A projection cannot squeeze out the last row of fluid. */
const CLEARANCE = 1.25;

function lagIn({ scheme, fluids }: Case, { wall, keys }: BuiltStructure, body: RigidBody): number[] | undefined {
  if (keys.lag !== undefined) return Array<number>(6).fill(keys.lag);
  if (!solvesPressure(scheme)) return undefined;
  // The bounds of a turned body do not say which way it is wide.
  const size = sizeOf(wall.rest.shape.bounds);
  return lagOfBody(body, wall.input.degrees ? size.map(() => Math.hypot(...size)) : size, heaviestOf(fluids).density);
}

function solidModelOf({ gravity }: Case, keys: BuiltStructure['keys'], solid: BuiltSolid): SolidModel {
  const options = { youngsModulus: NaN, poissonRatio: NaN, ...keys, ...solid, gravity };
  return keys.model === 'elastic'
    ? lagrangianSolid({ ...options, kernel: wendlandC2 })
    : threeStepSolid({ ...options, kernel: cubicSpline });
}

/** How many substeps an elastic solid takes in a step of the fluid. Any other structure gives 0. */
export const solidSubstepsOf = (description: Case, { keys, solid }: BuiltStructure): number =>
  solid ? Math.ceil(expectedTimeStep(description) / solidModelOf(description, keys, solid).longestStep) : 0;

/** That, and about how many particles it has. */
export function solidWorkOf(
  { description }: Setup,
  structure: BuiltStructure,
): { particles: number; substeps: number } | undefined {
  const { solid } = structure;
  return (
    solid && {
      particles: Math.round(momentsOf(solid.shape).volume / pow(solid.spacing, description.dimensions)),
      substeps: solidSubstepsOf(description, structure),
    }
  );
}

function flexibleOf(description: Case, { wall: { name }, number, keys, beam, solid }: BuiltStructure): Structure[] {
  const [{ gravity }, spacing] = [description, finestSpacingOf(description)];
  const solver = beam ? beamSolver(beam, gravity) : keys.solver;
  if (solver) return [hostStructure(solver, { name, number })];
  if (!solid) return [];
  return [
    solidStructure(solidModelOf(description, keys, solid), {
      number,
      spacing,
      set: solid.set,
      refinement: keys.refinement,
    }),
  ];
}

function made({ description, structures, walls, layout }: Setup): Structure[] {
  const bodies = structures.flatMap((each) =>
    each.body ? [{ ...each.body, lag: lagIn(description, each, each.body) }] : [],
  );
  const options = {
    numbers: structures.flatMap(({ body, number }) => (body ? [number] : [])),
    gravity: description.gravity,
    spacing: finestSpacingOf(description),
    clearance: solvesPressure(description.scheme) ? CLEARANCE * finestSpacingOf(description) : 0,
    periodic: layout.scene.periodic,
    obstacles: walls.flatMap(({ rest, motion, isStructure }) =>
      isStructure ? [] : [{ distance: obstacleOf(rest).distance, motion: motion?.at }],
    ),
    turning: turningOf(description),
  };
  return [
    ...(bodies.length > 0 ? [rigidBodies(bodies, options)] : []),
    ...structures.flatMap((each) => flexibleOf(description, each)),
  ];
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
  structuresOf(setup)
    .flatMap(({ members }) => members)
    .find((each) => each.number === number) as Member;

/** Whether every solid takes its load by area. A sum over pairs would show each gap between particles under deep water. */
export const loadsSolidsByArea = ({ scheme }: Case): boolean => scheme.name === 'isph-rhie-chow';
/** 1 for the particles of those solids. */
export const isSolidWall: Field<Scalar> = scalarField('of a solid');

/** The vectors that turn with a wall, beside `toSurface`. */
export const turningOf = (description: Case): readonly Field<Vector>[] =>
  wallKindOf(description.scheme) === 'multi-node'
    ? nodeVectors
    : loadsSolidsByArea(description) ||
        (solvesPressure(description.scheme) && description.walls.some(({ structure }) => structure))
      ? [wallArea]
      : [];

/** The walls that a projection loads by area: its structures, or all solids. */
export const wallsWithAreas = ({ description, walls }: Setup): BuiltWall[] =>
  turningOf(description).includes(wallArea)
    ? walls.filter(({ isStructure, rest }) => isStructure || (loadsSolidsByArea(description) && !rest.container))
    : [];

/** The state with their areas. */
export function withAreas(setup: Setup, state: Particles): Particles {
  if (!turningOf(setup.description).includes(wallArea)) return state;
  const readers = [position, toSurface].map((field) => rowReader(state, field, WALL));
  const areas = new Float64Array(state.sets[WALL].count * state.dimensions);
  const flags = new Float64Array(state.sets[WALL].count);
  for (const wall of wallsWithAreas(setup)) {
    const [first, end] = rangeOf(setup, wall, wallIdsOf(state));
    flags.fill(1, first, end);
    const [places, ways] = readers.map((rowAt) => Array.from({ length: end - first }, (_, k) => rowAt(first + k)));
    areas.set(wallAreasOf(wall.start.shape, places, ways, setup.description.spacing).flat(), first * state.dimensions);
  }
  return withFields(
    state,
    { [wallArea.name]: areas, ...(loadsSolidsByArea(setup.description) && { [isSolidWall.name]: flags }) },
    WALL,
  );
}

/** The state with the sets of a case's elastic solids. */
export function withSolids({ structures }: Setup, state: Particles): Particles {
  const sets = structures.flatMap(({ solid }) => (solid ? [[solid.set, solidParticlesOf(solid.shape, solid)]] : []));
  return { ...state, sets: { ...state.sets, ...createParticles(state.dimensions, Object.fromEntries(sets)).sets } };
}
