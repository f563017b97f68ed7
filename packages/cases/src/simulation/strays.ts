import { position, valuesOf, type Particles } from '@spume/core';
import type { Bounds, Point } from '@spume/geometry';
import { boundsOf, cornersOf, extentOf, grown, holds, hullOf, placed } from '@spume/geometry/internal';
import type { Setup } from '../pipeline/case.js';
import { obstacleFinder } from '../records/obstacles.js';

/** A fluid particle that is where no fluid can be. */
export interface Stray {
  readonly index: number;
  readonly position: Point;
  /** The name of the wall that it is in. Absent if it has left the domain. */
  readonly wall?: string;
}

/**
 * The box round the walls and the first fluid. Above an open container it has no top, since what flies up comes down.
 * With solids alone it has only a floor, and with no walls there is none.
 */
function boxAt({ description, walls, wet }: Setup, time: number): Bounds {
  if (description.domain) return description.domain;
  const extents = walls.map(({ rest, motion }) =>
    motion ? boundsOf(cornersOf(extentOf(rest)).map((corner) => placed(motion.at(time), corner))) : extentOf(rest),
  );
  const { min, max } = grown(hullOf([wet, ...extents]), description.spacing);
  const containers = description.walls.filter(({ container }) => container);
  const isOpen = containers.some(({ open }) => open?.length);
  const isBounded = (pull: number): boolean =>
    containers.length > 0 ? pull >= 0 || !isOpen : pull > 0 && walls.length > 0;
  return {
    min: min.map((low, axis) => (isBounded(-description.gravity[axis]) ? low : -Infinity)),
    max: max.map((high, axis) => (isBounded(description.gravity[axis]) ? high : Infinity)),
  };
}

function domainAt(setup: Setup, time: number): Bounds {
  const [{ min, max }, { periodic = [] }] = [boxAt(setup, time), setup.layout.scene];
  return {
    min: min.map((x, axis) => (periodic[axis] ? -Infinity : x)),
    max: max.map((x, axis) => (periodic[axis] ? Infinity : x)),
  };
}

/** Finds the fluid particles that are outside the domain, or more than a spacing inside a wall. */
export function strayFinder(setup: Setup): (state: Particles, time: number) => Stray[] {
  const finder = obstacleFinder(setup, setup.description.spacing);
  return (state, time) => {
    const [domain, wallAt] = [domainAt(setup, time), finder(time, state)];
    const places = valuesOf(state, position);
    const point = setup.wet.min.map(() => 0.5);
    const strays: Stray[] = [];
    for (let index = 0; index * point.length < places.length; index++) {
      for (let axis = 0; axis < point.length; axis++) point[axis] = places[index * point.length + axis];
      const wall = wallAt(point)?.name;
      if (wall !== undefined || !holds(domain, point)) strays.push({ index, position: [...point], wall });
    }
    return strays;
  };
}
