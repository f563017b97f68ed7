// The parts of a wall that a case names by a face of its box.
import { toSurface } from '@spume/boundaries';
import { id, WALL, type Particles } from '@spume/core';
import { rowReader } from '@spume/core/internal';
import { dot, sizeOf, turned } from '@spume/geometry/internal';
import { Findings, type Path } from '@spume/schema';
import { FACES, type Face, type ShapeInput, type Wall } from '../case.js';
import type { Draft } from '../defaults.js';
import type { Setup } from './setup.js';
import { poseOf } from './shapes.js';
import type { BuiltWall } from './walls.js';

/** A particle behind an edge of a box leans further than this from each face, and belongs to neither. */
const SQUARE = 0.999;

/** How many of some rising numbers are below one. */
function countBelow(numbers: ArrayLike<number>, bound: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    [low, high] = numbers[middle] < bound ? [middle + 1, high] : [low, middle];
  }
  return low;
}

/** The first of a wall's particles, and the first after them: in the whole, or in a share that has some `ids`. */
export function rangeOf(
  { wallCounts: counts, walls }: Setup,
  wall: BuiltWall,
  ids?: ArrayLike<number>,
): [number, number] {
  const owner = walls.indexOf(wall);
  const first = counts.slice(0, owner).reduce((a, b) => a + b, 0);
  return ids ? [countBelow(ids, first), countBelow(ids, first + counts[owner])] : [first, first + counts[owner]];
}

export const wallIdsOf = ({ sets }: Particles): Float64Array | undefined => sets[WALL].fields[id.name]?.values;

/** The indices of a wall's particles that lie behind one face, or else of all of them. */
export function particlesOnFace(
  setup: Setup,
  state: Particles,
  wall: BuiltWall,
  face?: Face,
  time: number = 0,
): number[] {
  const [first, end] = rangeOf(setup, wall, wallIdsOf(state));
  const all = Array.from({ length: end - first }, (_, k) => first + k);
  if (!face) return all;
  const [wayOf, zero] = [rowReader(state, toSurface, WALL), setup.wet.min.map(() => 0)];
  const own = turned(poseOf(zero, wall.input), zero.with(FACES.indexOf(face) >> 1, face[0] === '+' ? -1 : 1));
  const inward = wall.motion ? turned(wall.motion.at(time), own) : own;
  return all.filter((k) => {
    const way = wayOf(k);
    return dot(way, inward) > SQUARE * Math.hypot(...way);
  });
}

export function checkFace(
  { periodic = [] }: Draft,
  wall: Wall,
  face: Face | undefined,
  path: Path,
  findings: Findings,
): void {
  if (face && !wall.container?.box) findings.refuse([...path, 'face'], 'needs a container that is a box');
  if (face && (wall.open?.includes(face) || periodic.some((axis) => axis === face[1])))
    findings.refuse([...path, 'face'], `${face} is open or periodic, so it has no wall`);
}

/** Refuses electrodes, or heated parts, that lie on no wall or on each other. */
export function checkFaces(draft: Draft, key: 'electrodes' | 'heat', what: string, findings: Findings): void {
  draft.walls.forEach((wall, k) =>
    wall[key]?.forEach(({ face }, n, all) => {
      const path = ['walls', k, key, n];
      checkFace(draft, wall, face, path, findings);
      if (all.slice(0, n).some((other) => !face || !other.face || other.face === face))
        findings.refuse(path, `lies on an earlier ${what}. Give each a "face" of its own`);
    }),
  );
}

/** NaN where there is no such face. */
export function areaOfFace({ box, scale = 1 }: ShapeInput, face?: Face): number {
  if (!box || !face) return NaN;
  return sizeOf(box).reduce(
    (area, length, axis) => (axis === FACES.indexOf(face) >> 1 ? area : area * length * scale),
    1,
  );
}
