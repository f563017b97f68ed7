import { isFed, isInside } from '@spume/boundaries/internal';
import type { Point } from '@spume/geometry';
import { along, dot } from '@spume/geometry/internal';
import type { BuiltOpening } from './build.js';

/**
 * The foot of a gauge, moved to some distance in front of any upright inlet that it stands nearer to. The top of an inlet's
 * buffer goes by whole rows, and keeps its height when the flow stops.
 */
export const clearOfInlets = (foot: Point, openings: readonly BuiltOpening[], distance: number): Point =>
  openings
    .filter((opening) => isFed(opening) && Math.abs(opening.normal[foot.length]) < Math.SQRT1_2)
    .reduce((place, opening) => {
      const offset = [...along(place, opening.centre, -1), 0];
      const inFront = dot(offset, opening.normal);
      const across = opening.axes.map((axis) => dot(offset, axis)).with(-1, 0);
      const isNear = Math.abs(inFront) < distance && isInside(opening, across, distance);
      return isNear ? along(place, opening.normal, distance - inFront) : place;
    }, foot);
