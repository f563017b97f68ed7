// The fields that a case's wall particles start with.
import { arm, atRest, motionNumber, toSurface, withClosedSeams, type SeamSearch } from '@spume/boundaries/unchecked';
import {
  position,
  subsetOf,
  valuesOf,
  WALL,
  withFields,
  type Field,
  type FieldInputs,
  type Particles,
} from '@spume/core';
import type { Point, Pose } from '@spume/geometry';
import { along, dot, placed, turned, undone } from '@spume/geometry/internal';
import { isBacking } from '@spume/operators/internal';
import type { Face } from '@spume/boundaries';
import { byWall, rangeOf, wallIdsOf } from '../records/faces.js';
import { freeBodyOf } from '../records/obstacles.js';
import { firstFields, turningVectors } from '../records/queries.js';
import type { Prepared } from '../records/record.js';
import { poseOf } from '../scene/shapes.js';
import { moversAmong, type BuiltWall } from '../scene/walls.js';

const SAMPLES = 64;

/** Whether a moving wall's face stays within half a spacing of its first plane, until the case's own end. */
function slidingOf(
  { input, description }: Prepared,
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
function restFieldsOf(setup: Prepared, state: Particles): FieldInputs {
  const { dimensions } = state;
  const restored = (field: Field, back: (pose: Pose, vector: Point) => Point): Float64Array => {
    const [values, result] = [valuesOf(state, field, WALL), new Float64Array(state.sets[WALL].count * dimensions)];
    for (const wall of moversAmong(setup.walls)) {
      const pose =
        wall.motion?.at(0) ?? poseOf(freeBodyOf(setup, wall)?.centreOfMass ?? setup.wet.min.map(() => 0), {});
      const [first, end] = rangeOf(setup, wall, wallIdsOf(state)).map((index) => index * dimensions);
      for (let next = first; next < end; next += dimensions)
        result.set(back(pose, [...values.subarray(next, next + dimensions)]), next);
    }
    return result;
  };
  return Object.fromEntries([
    [arm.name, restored(position, (pose, place) => along(placed(undone(pose), place), pose.pivot, -1))],
    ...[toSurface, ...turningVectors(setup)].map((field) => [
      atRest(field).name,
      restored(field, (pose, way) => turned(undone(pose), way)),
    ]),
  ]);
}

/** The particles of a plate lie in the fluid, and would seem to bury the faces round them. */
function closedSeams(state: Particles, search: SeamSearch): Particles {
  if (!(isBacking.name in state.sets[WALL].fields)) return withClosedSeams(state, search);
  const [ways, backs, { dimensions }] = [
    valuesOf(state, toSurface, WALL).slice(),
    valuesOf(state, isBacking, WALL),
    state,
  ];
  const solid = Uint32Array.from(backs.keys()).filter((k) => !backs[k]);
  const closed = valuesOf(withClosedSeams(subsetOf(state, WALL, solid), search), toSurface, WALL);
  solid.forEach((k, n) => ways.set(closed.subarray(n * dimensions, (n + 1) * dimensions), k * dimensions));
  return withFields(state, { [toSurface.name]: ways }, WALL);
}

/** The state with all that the walls' kind, features and motion need. */
export function withWallFields(setup: Prepared, plain: Particles): Particles {
  const {
    description: { scheme, spacing },
    walls,
    layout,
    parts,
  } = setup;
  const movers = moversAmong(walls);
  const numbers = movers.length > 0 && { [motionNumber.name]: byWall(setup, plain, (wall) => movers.indexOf(wall)) };
  const labelled = withFields(plain, { ...numbers, ...firstFields(setup, WALL, plain) }, WALL);
  const closed =
    scheme.noPenetration || parts.some(({ readsWallSurface }) => readsWallSurface)
      ? closedSeams(labelled, {
          spacing,
          radius: layout.scene.layers * spacing,
          slides: slidingOf(
            setup,
            walls.filter(({ motion }) => motion),
          ),
        })
      : labelled;
  const state = parts.reduce((before, part) => part.prepareWalls?.(setup, before) ?? before, closed);
  return movers.length > 0 ? withFields(state, restFieldsOf(setup, state), WALL) : state;
}
