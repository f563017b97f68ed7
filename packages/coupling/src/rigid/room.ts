// How far bodies can go, and for how long, before any may touch.
import type { ScalarLike } from '@spume/core';
import { add, along, mul, norm } from '@spume/core/real';
import type { Point, Shape } from '@spume/geometry';
import { placed } from '@spume/geometry/internal';
import type { Mover } from './body.js';
import { othersOf, poseOfBody, type Cluster, type Surroundings } from './contact.js';

/** In m. With nothing to touch, there is this much room. */
const ENDLESS = 1e30;
/** The steps for which walls that move are followed ahead. */
const LOOK_AHEAD = 400;

/** At most the least distance of a skin's points from a surface, and at most `bound`. It is within a factor of about 3 of that. */
function gapOf(skin: Cluster, distance: Shape['distance'], bound: number): number {
  const enough = Math.min(bound, 2 * skin.radius);
  const gap = distance(skin.centre, [...skin.centre], skin.halves ? bound + skin.radius : bound) - skin.radius;
  if (gap >= enough || !skin.halves) return Math.min(bound, gap);
  return skin.halves.reduce((least, half) => (least > 0 ? gapOf(half, distance, least) : least), bound);
}

type Placed<T extends ScalarLike> = Pick<Mover<T>, 'translation' | 'rotation'>;

/** At least the way that any point within some reach of the pivot has gone between two poses. */
export const travelOf = <T extends ScalarLike>(from: Placed<T>, to: Placed<T>, reach: number): T =>
  add(norm(along(to.translation, from.translation, -1)), mul(reach, norm(along(to.rotation, from.rotation, -1))));

/** How far a skin reaches from a point. */
export const reachOf = ({ centre, radius }: Cluster, from: Point): number => norm(along(centre, from, -1)) + radius;

export interface Room {
  /** Nothing touches while no body has travelled this far, and up to this time. */
  readonly travel: number;
  readonly until: number;
}

/** Each of two things that may meet gets half of the least gap. Walls are followed a `step` at a time. */
export function roomOf(
  movers: readonly Mover[],
  skins: readonly (Cluster | undefined)[],
  around: Surroundings,
  time: number,
  step: number,
): Room {
  const { clearance = 0, obstacles = [] } = around;
  const touching = movers.flatMap((mover, k) => (skins[k] ? { mover, skin: skins[k] } : []));
  let gap = ENDLESS;
  for (const { mover, skin } of touching) {
    const pose = poseOfBody(mover.body, mover);
    for (const { distance, home } of othersOf(mover, movers, around, time))
      gap = gapOf(
        skin,
        (place, normal, limit = Infinity) => distance(home(placed(pose, place)), normal, limit + clearance) - clearance,
        Math.min(gap, 4 * skin.radius),
      );
  }
  const travel = Math.max(0, gap / 2);
  const walls = obstacles.flatMap(({ motion }) => {
    if (!motion || travel === 0 || touching.length === 0) return [];
    const now = motion(time);
    const pivot = along(now.pivot, now.translation, 1);
    const reaches = touching.map(
      ({ mover, skin }) =>
        reachOf({ ...skin, centre: placed(poseOfBody(mover.body, mover), skin.centre) }, pivot) + gap,
    );
    return { motion, now, reach: Math.max(...reaches) };
  });
  if (walls.length === 0) return { travel, until: ENDLESS };
  const isNear = (moment: number): boolean =>
    walls.every(({ motion, now, reach }) => travelOf(now, motion(moment), reach) < travel);
  let steps = 0;
  while (steps < LOOK_AHEAD && isNear(time + (steps + 1) * step)) steps++;
  return { travel, until: time + steps * step };
}
