// Where bodies touch walls and each other: points of one surface, against the distance to the other.
import type { Motion } from '@spume/boundaries';
import type { ScalarLike } from '@spume/core';
import type { Point, Pose, Shape } from '@spume/geometry';
import {
  along,
  boundsOf,
  centreOf,
  dot,
  placed,
  sizeOf,
  surfacePointsOf,
  turned,
  undone,
} from '@spume/geometry/internal';
import { shortestWay, wrapPositions, type Periodicity } from '@spume/neighbours';
import { COUPLING_DEFAULTS } from '../defaults.js';
import { pushAt, type Mover, type RigidBody } from './body.js';
import { rateOf, type Row, type Touch } from './constraints.js';
import { across, AXES, inSpace, scaled, ZERO, type Parts } from './space.js';

/** A wall that no force moves. Its distance is negative inside it. */
export interface Obstacle extends Pick<Shape, 'distance'> {
  readonly motion?: Motion;
}

/** Points, in balls within balls. */
export interface Cluster {
  readonly centre: Point;
  readonly radius: number;
  readonly halves?: readonly Cluster[];
}

function clusterOf(points: readonly Point[]): Cluster {
  if (points.length === 1) return { centre: points[0], radius: 0 };
  const bounds = boundsOf(points);
  const [size, centre] = [sizeOf(bounds), centreOf(bounds)];
  const axis = size.indexOf(Math.max(...size));
  const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
  const halves = [sorted.slice(0, points.length >> 1), sorted.slice(points.length >> 1)].map(clusterOf);
  return { centre, radius: Math.hypot(...size) / 2, halves };
}

export const skinOf = (shape: Shape, spacing: number): Cluster => clusterOf(surfacePointsOf(shape, spacing));

/** A point of a skin as it is at rest, how deep it lies in another surface, and the way out. */
export interface Overlap {
  readonly place: Point;
  readonly depth: number;
  readonly normal: Point;
}

function overlapsOf(skin: Cluster, distance: Shape['distance']): Overlap[] {
  const normal = [...skin.centre];
  const gap = distance(skin.centre, normal, skin.radius > 0 ? 1.01 * skin.radius : Infinity);
  if (gap > skin.radius) return [];
  return skin.halves?.flatMap((half) => overlapsOf(half, distance)) ?? [{ place: skin.centre, depth: -gap, normal }];
}

/** Gives how deep a shape's surface reaches into another, at points that are `spacing` apart. */
export function depthIn(shape: Shape, spacing: number): (other: Pick<Shape, 'distance'>) => number {
  const skin = skinOf(shape, spacing);
  return ({ distance }) => overlapsOf(skin, distance).reduce((most, { depth }) => Math.max(most, depth), 0);
}

/** A flat face rests on its corners, so a few points serve for many. */
const MOST_POINTS = 8;

/** The deepest, and then each time the furthest from those that are taken. */
function thinned(overlaps: readonly Overlap[]): readonly Overlap[] {
  if (overlaps.length <= 1) return overlaps;
  const taken = [overlaps.reduce((a, b) => (b.depth > a.depth ? b : a))];
  let gaps = overlaps.map(() => Infinity);
  while (taken.length < Math.min(overlaps.length, MOST_POINTS)) {
    gaps = gaps.map((gap, k) =>
      Math.min(gap, Math.hypot(...along(overlaps[k].place, taken[taken.length - 1].place, -1))),
    );
    taken.push(overlaps[gaps.reduce((best, gap, k) => (gap > gaps[best] ? k : best), 0)]);
  }
  return taken;
}

/** A body's pose, in its own number of dimensions. */
export function poseOfBody<T extends ScalarLike>(
  { centreOfMass: pivot }: RigidBody<T>,
  { translation, rotation }: Pick<Mover<T>, 'translation' | 'rotation'>,
): Pick<Pose, 'pivot'> & Record<'translation' | 'rotation', Parts<T>> {
  return {
    pivot,
    translation: translation.slice(0, pivot.length),
    rotation: pivot.length === 2 ? [0, 1, 3, 4].map((k) => rotation[k]) : rotation,
  };
}

export interface Surroundings {
  readonly obstacles?: readonly Obstacle[];
  readonly periodic?: Periodicity;
  /** The gap, in m, at which surfaces stop coming closer. A projection needs room for a row of particles. 0 by default. */
  readonly clearance?: number;
}

/** What a body may touch. `home` takes a place to where that thing's `distance` is known. */
export interface Other {
  readonly distance: Shape['distance'];
  readonly pose?: Pose;
  readonly mover?: Mover;
  readonly motion?: Motion;
  home(place: Point): Point;
}

export function othersOf(
  mover: Mover,
  all: readonly Mover[],
  { obstacles = [], periodic = [] }: Surroundings,
  time: number,
): Other[] {
  const isHinged = (a: Mover, b: Mover): boolean => a.body.hinge?.with === b.body.name;
  const walls = obstacles.map(({ distance, motion }): Other => {
    const pose = motion?.(time);
    const back = pose && undone(pose);
    const home = (place: Point): Point => {
      const own = back ? placed(back, place) : place;
      return periodic.some(Boolean) ? [...wrapPositions(own, periodic)] : own;
    };
    return { distance, motion, pose, home };
  });
  const bodies = all.flatMap((other): Other[] => {
    if (other === mover || !other.body.shape || isHinged(mover, other) || isHinged(other, mover)) return [];
    const pose = poseOfBody(other.body, other);
    const back = undone(pose);
    const home = (place: Point): Point =>
      placed(back, along(back.pivot, shortestWay(along(place, back.pivot, -1), periodic), 1));
    return [{ distance: other.body.shape.distance, pose, mover: other, home }];
  });
  return [...walls, ...bodies];
}

/** The contacts of a body's skin, with the depth of each. Their targets are for a step that starts from the present momenta. */
export function touchesOf(
  mover: Mover,
  skin: Cluster,
  all: readonly Mover[],
  around: Surroundings,
  time: number,
  step: number,
): (Touch & Pick<Overlap, 'depth'>)[] {
  const [pose, { clearance = 0 }] = [poseOfBody(mover.body, mover), around];
  return othersOf(mover, all, around, time).flatMap((other) => {
    const found = overlapsOf(
      skin,
      (place, normal, limit = Infinity) =>
        other.distance(other.home(placed(pose, place)), normal, limit + clearance) - clearance,
    );
    const bodies = [mover, other.mover].flatMap((each) => each?.body ?? []);
    return thinned(found).map(({ place, depth, normal: own }) => {
      const [home, normal] = [other.home(placed(pose, place)), inSpace(other.pose ? turned(other.pose, own) : own)];
      const drift = other.motion
        ? inSpace(along(placed(other.motion(time + step), home), placed(other.motion(time), home), -1))
        : ZERO;
      const rowAlong = (way: Point): Row => ({
        ends: [
          { mover, push: pushAt(mover.armOf(place), way) },
          ...(other.mover ? [{ mover: other.mover, push: pushAt(other.mover.armOf(home), scaled(way, -1)) }] : []),
        ],
        target: dot(drift, way) / step,
      });
      const slip = AXES.map(rowAlong).map((row) => rateOf(row) - row.target);
      const rebound = Math.max(...bodies.map(({ restitution = 0 }) => restitution)) * Math.max(0, -dot(slip, normal));
      const apart = rowAlong(normal);
      return {
        depth: depth - clearance,
        normal: { ...apart, target: apart.target + rebound },
        tangents: across(normal, slip)
          .slice(0, place.length - 1)
          .map(rowAlong),
        friction: Math.min(...bodies.map(({ friction = COUPLING_DEFAULTS.friction }) => friction)),
      };
    });
  });
}
