// The part of the force on each wall particle that falls on one face of a box, or within a shape.
import { toSurface } from '@spume/boundaries';
import { position, WALL, type Particles } from '@spume/core';
import { rowReader } from '@spume/core/internal';
import { displacement } from '@spume/coupling';
import {
  transformed,
  box as boxShape,
  type Bounds,
  type Point,
  type Pose,
  type Shape,
} from '@spume/geometry/unchecked';
import { along, centreOf, hasPlates, placed, turned, undone } from '@spume/geometry/internal';
import { FACES, type Face } from '../../keys/axes.js';
import { freeBodyOf } from '../../records/obstacles.js';
import type { Prepared } from '../../records/record.js';
import { poseOf } from '../../scene/shapes.js';
import { openFaces, type BuiltWall } from '../../scene/walls.js';
import type { Instant } from './kind.js';
import { carrierOf, shareInside } from './reading.js';

/** A wall particle, the nearest point of the surface, and the force on it. */
interface Loaded {
  readonly place: Point;
  readonly surface: Point;
  readonly force: Point;
}

const seenFrom = (pose: Pose, { place, surface, force }: Loaded): Loaded => ({
  place: placed(pose, place),
  surface: placed(pose, surface),
  force: turned(pose, force),
});

/** How far a point is beyond a face of a box, by the face's number in `FACES`. */
const beyond = ({ min, max }: Bounds, face: number, point: Point): number =>
  face % 2 ? point[face >> 1] - max[face >> 1] : min[face >> 1] - point[face >> 1];

/**
 * Where faces meet, pressure pushes along the normal of each. So each takes that part of the force on the particles behind
 * the edge, and the nearest takes the rest. Shear goes whole to the nearest.
 */
function onFaceOf(setup: Prepared, wall: BuiltWall, face: Face): (particle: Loaded, isShear: boolean) => Point {
  const [{ input, rest }, { description, layout }] = [wall, setup];
  const [zero, wanted] = [description.gravity.map(() => 0), FACES.indexOf(face)];
  const pose = poseOf(input.about ?? zero, input);
  const { bounds } = transformed(boxShape(input.box as Bounds), poseOf(pose.pivot, {}), input.scale);
  const open = rest.container ? openFaces(description.walls[wall.index], description) : [];
  const faces = [...FACES.keys()].filter((k) => k < 2 * zero.length && !open.includes(FACES[k]));
  const [back, reach] = [undone(pose), layout.scene.layers * description.spacing];
  return (particle, isShear) => {
    const { place, surface, force } = seenFrom(back, particle);
    const gapOf = (k: number): number => Math.abs(beyond(bounds, k, surface));
    const sorted = faces.toSorted((a, b) => gapOf(a) - gapOf(b));
    const meeting = sorted.filter((k) => (rest.container ? beyond(bounds, k, place) > 0 : gapOf(k) < reach));
    const takerOf = (axis: number): number =>
      (isShear ? undefined : meeting.find((k) => k >> 1 === axis)) ?? meeting[0] ?? sorted[0];
    return turned(
      pose,
      force.map((part, axis) => (takerOf(axis) === wanted ? part : 0)),
    );
  };
}

/** A shape may be drawn just up to a surface from either side, so the points half a spacing off it count too. */
function withinShape(setup: Prepared, wall: BuiltWall, region: Shape): (particle: Loaded) => number {
  const { spacing } = setup.wallLayouts[setup.walls.indexOf(wall)].scene;
  const steps = hasPlates(setup.layout, setup.walls.indexOf(wall)) ? [0, 0.5] : [0, 0.5, -0.5];
  return ({ place, surface }) => {
    const way = along(surface, place, -1);
    const length = Math.hypot(...way) || 1;
    return Math.max(
      ...steps.map((step) => shareInside(region, along(surface, way, (step * spacing) / length), spacing)),
    );
  };
}

/** Cuts the forces on the wall particles down, in place. The face and the shape are those at rest, and move with the wall. */
export function wallPart(
  setup: Prepared,
  wall: BuiltWall,
  face: Face | undefined,
  region: Shape | undefined,
): (instant: Pick<Instant, 'state' | 'time'>, forces: Float64Array, isShear?: boolean) => Float64Array {
  if (!face && !region) return (_, forces) => forces;
  const [onFace, shareOf] = [face && onFaceOf(setup, wall, face), region && withinShape(setup, wall, region)];
  const [carrier, middle] = [carrierOf(setup, wall.name), centreOf(wall.rest.shape.bounds)];
  const bends = wall.isFree && !freeBodyOf(setup, wall)?.centreOfMass;
  const posesIn = (state: Particles, time: number): ((k: number) => Pose) => {
    if (!bends)
      return (
        (pose) => () =>
          pose
      )(carrier({ state, time })(middle));
    const moveOf = rowReader(state, displacement, WALL);
    return (k) => poseOf(middle, { translate: moveOf(k) });
  };
  return ({ state, time }, forces, isShear = false) => {
    const [{ dimensions }, poseAt] = [state, posesIn(state, time)];
    const [placeOf, wayOf] = [position, toSurface].map((field) => rowReader(state, field, WALL));
    for (let k = 0; k < state.sets[WALL].count; k++) {
      const force = forces.subarray(k * dimensions, (k + 1) * dimensions);
      if (!force.some(Boolean)) continue;
      const [pose, place] = [poseAt(k), placeOf(k)];
      const home = seenFrom(undone(pose), { place, surface: along(place, wayOf(k), 1), force: [...force] });
      const share = shareOf?.(home) ?? 1;
      force.set(turned(pose, onFace?.(home, isShear) ?? home.force).map((part) => share * part));
    }
    return forces;
  };
}
