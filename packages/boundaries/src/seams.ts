import { WALL, withFields, type Particles } from '@spume/core';
import type { Point } from '@spume/geometry';
import { along, dot } from '@spume/geometry/internal';
import { byDistance, depthBehind, Faces, type Face, type WallSearch } from './faces.js';
import { toSurface } from './fields.js';

export interface SeamSearch extends WallSearch {
  /** Whether a face of a moving wall stays against the fixed wall that it starts on, as a piston's foot does. No by default. */
  readonly slides?: (motion: number, face: Face) => boolean;
}

const SWEEPS = 20;

/** The nearest point that is in front of all of some planes. Hildreth (1957), Nav. Res. Logist. Q. 4, 79. */
function nearestInFront(place: Point, planes: readonly Face[]): Point {
  const pushes = planes.map(() => 0);
  let point = place;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    planes.forEach((plane, k) => {
      const push = Math.max(-pushes[k], depthBehind(plane, point));
      pushes[k] += push;
      point = along(point, plane.normal, push);
    });
  }
  return point;
}

/** The nearest face, and those that make a hollow corner with it. */
function cornerAt(place: Point, faces: readonly Face[], spacing: number): Face[] {
  const [nearest, ...others] = byDistance(faces, place);
  const planes = [nearest];
  for (const face of others) {
    const isClose = Math.hypot(...along(face.point, nearest.point, -1)) < 3 * spacing;
    const isHollow = (plane: Face): boolean =>
      dot(plane.normal, face.normal) < 0.95 && depthBehind(plane, face.point) < 0 && depthBehind(face, plane.point) < 0;
    if (isClose && planes.every(isHollow)) planes.push(face);
  }
  return planes;
}

/**
 * Where two walls meet, as a block does its floor, some particles face the seam. Their mirror points are then dry, and
 * fluid could creep in there. This turns their `toSurface` to the nearest surface that fluid can reach.
 */
export function withClosedSeams(state: Particles, { spacing, radius, wall = WALL, slides }: SeamSearch): Particles {
  const faces = new Faces(state, wall, spacing);
  const covers = faces.covers();
  const isBuried = (k: number): boolean =>
    covers(k).some(
      (other) =>
        faces.bodyOf(other) === faces.bodyOf(k) ||
        (faces.bodyOf(other) < 0 && slides?.(faces.bodyOf(k), faces.faceOf(k))),
    );
  const buried = Array.from({ length: faces.count }, (_, k) => k).filter(isBuried);
  if (buried.length === 0) return state;
  const isInSeam = new Set(buried);
  const facesNear = faces.facesNear(buried, radius + 2 * spacing, (k) => !isInSeam.has(k));
  const ways = faces.ways.slice();
  buried.forEach((k, n) => {
    const [place, around] = [faces.placeOf(k), facesNear(n)];
    if (around.length === 0) return;
    const way = along(nearestInFront(place, cornerAt(place, around, spacing)), place, -1);
    if (Math.hypot(...way) > 0.99 * faces.depthOf(k)) ways.set(way, k * state.dimensions);
  });
  return withFields(state, { [toSurface.name]: ways }, wall);
}
