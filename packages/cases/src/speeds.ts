import { cellsOfOpening } from '@spume/boundaries';
import type { Bounds } from '@spume/geometry';
import { cornersOf, hullOf, placed, sizeOf } from '@spume/geometry/internal';
import type { Draft } from './defaults.js';
import { tensionsOf } from './phases/materials.js';
import { heaviestOf } from './phases/phases.js';
import type { BuiltFluid } from './setup/fluids.js';
import type { BuiltOpening } from './setup/openings.js';
import type { BuiltWall } from './setup/walls.js';

const MOTION_SAMPLES = 2000;

/** The greatest speed that an opening imposes, or that its pressure or level can give. */
function fastestAt(opening: BuiltOpening, { time, spacing, gravity, fluids }: Draft): number {
  const { cells, factorAt } = cellsOfOpening(opening, spacing);
  const peak = cells.reduce((most, place) => Math.max(most, place ? factorAt(place) : 0), 1);
  const speeds = Array.from({ length: MOTION_SAMPLES + 1 }, (_, k) => {
    const now = (k * (time.end ?? opening.table?.lasts ?? 1e3)) / MOTION_SAMPLES;
    const rise = Math.max(0, (opening.level?.(now) ?? 0) - (opening.level?.(0) ?? 0));
    const head = Math.abs(opening.pressure?.(now) ?? 0) / heaviestOf(fluids).density + Math.hypot(...gravity) * rise;
    return Math.hypot(peak * (opening.velocity?.(now) ?? 0), Math.sqrt(2 * head));
  });
  return Math.max(...speeds);
}

/** The greatest speed of a corner of a wall's bounds. */
function fastestOf({ motion, rest }: BuiltWall, end: number | undefined): number {
  if (!motion) return 0;
  const interval = (Math.min(motion.span ?? Infinity, end ?? motion.span ?? 1) || 1) / MOTION_SAMPLES;
  const corners = cornersOf(rest.shape.bounds);
  const path = Array.from({ length: MOTION_SAMPLES + 1 }, (_, k) => motion.at(k * interval)).map((pose) =>
    corners.map((corner) => placed(pose, corner)),
  );
  const steps = path
    .slice(1)
    .map((places, k) =>
      Math.max(...places.map((place, n) => Math.hypot(...place.map((x, axis) => x - path[k][n][axis])))),
    );
  return Math.max(...steps) / interval;
}

/** The speed that Laplace's pressure in the smallest body, or the electric stress across the fluid, can give. */
export function interfaceSpeedOf(draft: Draft, wet: Bounds, bodies: readonly BuiltFluid[]): number {
  const { fluids, walls, spacing, dimensions } = draft;
  const sizes = [wet, ...bodies.map(({ shape }) => shape.bounds)].flatMap(sizeOf);
  const radius = Math.max(Math.min(...sizes) / 2, 2 * spacing);
  const capillary = tensionsOf(draft).map(
    ({ coefficient, meanDensity }) => (coefficient * (dimensions - 1)) / (radius * meanDensity),
  );
  const potentials = walls.flatMap(({ electrodes = [] }) => electrodes.map(({ potential }) => potential));
  const field =
    potentials.length > 0 ? (Math.max(...potentials) - Math.min(...potentials)) / Math.min(...sizeOf(wet)) : 0;
  const electric =
    (Math.max(...fluids.map(({ permittivity = 0 }) => permittivity)) * field ** 2) / heaviestOf(fluids).density;
  return Math.sqrt(2 * Math.max(0, ...capillary) + electric);
}

/** The speed of the fastest fluid or wall, after a fall from the top of the fluid to the lowest floor. */
export function fastestFlow(draft: Draft, wet: Bounds, walls: readonly BuiltWall[], startingSpeed: number): number {
  const { gravity, time } = draft;
  const all = hullOf([wet, ...walls.map(({ start }) => start.shape.bounds)]);
  const drop = gravity.reduce(
    (total, g, axis) => total + Math.abs(g) * (g < 0 ? wet.max[axis] - all.min[axis] : all.max[axis] - wet.min[axis]),
    0,
  );
  return Math.sqrt(
    2 * drop +
      Math.max(
        startingSpeed,
        ...walls.flatMap((wall) => [
          fastestOf(wall, time.end),
          ...wall.openings.map((opening) => fastestAt(opening, draft)),
        ]),
      ) **
        2,
  );
}
