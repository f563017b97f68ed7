// Which level each place has at the start.
import type { Point } from '@spume/geometry';
import { cornersOf } from '@spume/geometry/internal';
import type { BuiltWall } from '../../scene/walls.js';
import type { BuiltRefinement } from './build.js';
import type { Refinement } from './keys.js';

/** Whether the fluid at a place starts with some level. It goes by whole cells, so that the levels tile the fluid. */
export function startsAt({ layouts, isFiner }: BuiltRefinement, level: number): (place: Point) => boolean {
  const splits = (place: Point, own: number): boolean =>
    isFiner(
      layouts[own].lattice.map((ruler, axis) => ruler.place(Math.floor(ruler.along(place[axis])) + 0.5)),
      own,
    );
  return (place) => (level === 0 || splits(place, level - 1)) && !splits(place, level);
}

/** The coarsest level that a wall is sure to meet. */
export function levelRound(
  { name, motion, start }: BuiltWall,
  { near }: Refinement,
  { layouts, isFiner }: BuiltRefinement,
): number {
  if (near.includes(name)) return layouts.length - 1;
  return motion
    ? 0
    : layouts.findIndex((_, level) => !cornersOf(start.shape.bounds).every((corner) => isFiner(corner, level)));
}

/** About how many fluid particles the regions and the walls give. The flow's own criteria add to them. */
export function fluidCountOf(built: BuiltRefinement): number {
  let count = 0;
  built.layouts.forEach(({ cells, lattice, scene }, level) => {
    const isOwn = startsAt(built, level);
    for (const { x, y, start, end, value } of cells.runs())
      for (let z = start; z < end && value >= scene.walls.length; z++)
        count += Number(
          isOwn((lattice.length === 3 ? [x, y, z] : [x, z]).map((cell, axis) => lattice[axis].place(cell + 0.5))),
        );
  });
  return count;
}
