import {
  arm,
  atRest,
  motionNumber,
  toSurface,
  WALL_CONDITIONS,
  withClosedSeams,
  withNodes,
  type Face,
} from '@spume/boundaries';
import {
  position,
  valuesOf,
  WALL,
  withFields,
  type Field,
  type FieldInputs,
  type Particles,
  type Vector,
} from '@spume/core';
import type { Point, Pose } from '@spume/geometry';
import { along, dot, placed, turned, undone } from '@spume/geometry/internal';
import { contactAngle } from '@spume/thermal';
import { wallCondition, wallsDiffer } from './boundaries.js';
import { readsSurface } from './defaults.js';
import { frictionModelsOf } from './friction.js';
import { hasCapillarySurface, hasHeatedWalls } from './heat/heat.js';
import { heatedWallFieldsOf } from './heat/start.js';
import { electrodeFieldsOf } from './phases/electrodes.js';
import { hasElectrodes } from './phases/phases.js';
import { wallKindOf } from './scheme/scheme.js';
import type { Setup } from './setup/setup.js';
import { poseOf } from './setup/shapes.js';
import type { BuiltWall } from './setup/walls.js';
import { turningOf, withAreas } from './structures/plan.js';

/** A value for each wall particle, from its wall. */
function byWall({ walls }: Setup, counts: readonly number[], value: (wall: BuiltWall) => number): Float64Array {
  const values = new Float64Array(counts.reduce((a, b) => a + b, 0));
  walls.reduce((start, wall, owner) => (values.fill(value(wall), start), start + counts[owner]), 0);
  return values;
}

const SAMPLES = 64;

/** Whether a moving wall's face stays within half a spacing of its first plane, until the case's own end. */
function slidingOf(
  { input, description }: Setup,
  moving: readonly BuiltWall[],
): (motion: number, face: Face) => boolean {
  const times = Array.from({ length: SAMPLES }, (_, k) => ((input.time.end ?? 1) * k) / (SAMPLES - 1));
  const poses = moving.map(({ motion }) => (motion ? times.map((time) => motion.at(time)) : []));
  return (motion, { point, normal }) => {
    if (motion >= moving.length) return false;
    const rest = placed(undone(poses[motion][0]), point);
    return poses[motion].every(
      (pose) => Math.abs(dot(along(placed(pose, rest), point, -1), normal)) < description.spacing / 2,
    );
  };
}

/** What `movingWalls` needs: each particle's place, and the vectors that turn with it, before any pose. */
function restFieldsOf(
  { walls, structures, wet }: Setup,
  state: Particles,
  counts: readonly number[],
  turning: readonly Field<Vector>[],
): FieldInputs {
  const { dimensions } = state;
  const restored = (field: Field, back: (pose: Pose, vector: Point) => Point): Float64Array => {
    const [values, result] = [valuesOf(state, field, WALL), new Float64Array(state.sets[WALL].count * dimensions)];
    let next = 0;
    walls.forEach((wall, owner) => {
      const structure = structures.find((each) => each.wall === wall);
      const still = structure && poseOf(structure.body?.centreOfMass ?? wet.min.map(() => 0), {});
      const [pose, end] = [wall.motion?.at(0) ?? still, next + counts[owner] * dimensions];
      for (; pose && next < end; next += dimensions)
        result.set(back(pose, [...values.subarray(next, next + dimensions)]), next);
      next = end;
    });
    return result;
  };
  return Object.fromEntries([
    [arm.name, restored(position, (pose, place) => along(placed(undone(pose), place), pose.pivot, -1))],
    ...turning.map((field) => [atRest(field).name, restored(field, (pose, way) => turned(undone(pose), way))]),
  ]);
}

/** The state with all that the walls' method and motion need. */
export function withWallFields(setup: Setup, plain: Particles, counts: readonly number[]): Particles {
  const { description, walls, layout, structures } = setup;
  const { scheme, spacing } = description;
  const moving = walls.filter(({ motion }) => motion);
  const numbered = [...moving, ...structures.map(({ wall }) => wall)];
  const conditionOf = ({ index }: BuiltWall): number =>
    WALL_CONDITIONS.indexOf(description.walls[index].condition ?? scheme.wallCondition);
  const labelled = withFields(
    plain,
    {
      ...(numbered.length > 0 && { [motionNumber.name]: byWall(setup, counts, (wall) => numbered.indexOf(wall)) }),
      ...(wallsDiffer(description) && { [wallCondition.name]: byWall(setup, counts, conditionOf) }),
      ...(hasElectrodes(description) && electrodeFieldsOf(setup, plain)),
      ...(hasHeatedWalls(description) && heatedWallFieldsOf(setup, plain)),
      ...(hasCapillarySurface(description) && {
        [contactAngle.name]: byWall(
          setup,
          counts,
          ({ index }) => ((description.walls[index].contactAngle ?? 90) * Math.PI) / 180,
        ),
      }),
      ...Object.fromEntries(
        frictionModelsOf(description).map(({ field, numberIn, none }) => [
          field.name,
          byWall(setup, counts, ({ index }) => numberIn(description.walls[index].friction ?? {}) ?? none),
        ]),
      ),
    },
    WALL,
  );
  const hasNodes = wallKindOf(scheme) === 'multi-node';
  const search = { spacing, radius: layout.scene.layers * spacing };
  const closed = readsSurface(description)
    ? withClosedSeams(labelled, { ...search, slides: slidingOf(setup, moving) })
    : labelled;
  const state = hasNodes ? withNodes(closed, search) : withAreas(setup, closed);
  if (numbered.length === 0) return state;
  return withFields(state, restFieldsOf(setup, state, counts, [toSurface, ...turningOf(description)]), WALL);
}
