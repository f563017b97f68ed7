// What each opening does, given the fluid that starts in front of it and the other openings.
import { cellsOfOpening, type Radiation } from '@spume/boundaries/unchecked';
import { isFed, isHeld, offsetOf, pullAt } from '@spume/boundaries/internal';
import type { Point } from '@spume/geometry';
import { along, grown, holds, overlapOf, ownerAt, sizeOf } from '@spume/geometry/internal';
import { heaviestOf } from '../../fluids/phases.js';
import { viscosityAt } from '../../fluids/rheology.js';
import { flowSpeed, schemeKeys } from '../../records/queries.js';
import type { Settling, Site } from '../../records/record.js';
import type { BuiltOpening } from './build.js';

const HALVINGS = 20;
/** Of the viscous drop in pressure over ρcU. Past it sound dies by itself, and an inlet that gave way to pressure would be slow to reach its flow. */
const DAMPED = 0.2;

const topOf = ({ size }: BuiltOpening): number => size[size.length - 1] / 2;
export const heightOf = ({ centre, axes }: BuiltOpening, level: number): number =>
  along(centre, axes[axes.length - 1], level)[centre.length - 1];

const inFront = (opening: BuiltOpening, place: Point, { description }: Site): Point =>
  along(along(opening.centre, offsetOf(opening, place), 1), opening.normal, description.spacing / 2);

/** The shapes tell where a surface is, since the cells are a staircase. The cells tell whether a fill has been poured there. */
function isWetAt({ layout, fluids, listed, description }: Site, point: Point): boolean {
  const isFluid = (place: Point): boolean => ownerAt(layout, place) >= layout.scene.walls.length;
  const around = point.flatMap((x, axis) => [-1, 0, 1].map((by) => point.with(axis, x + by * description.spacing)));
  return (
    (fluids.some(({ shape }) => shape.distance(point, [...point], description.spacing) < 0) && around.some(isFluid)) ||
    listed.some(({ bounds }) => holds(grown(bounds, description.spacing / 2), point))
  );
}

/** The level of the fluid that starts in front of an opening. Absent where that is wholly wet or wholly dry. */
function firstLevel(opening: BuiltOpening, site: Site): number | undefined {
  const { cells, pitch } = cellsOfOpening({ ...opening, level: undefined }, site.description.spacing);
  const [open, up] = [cells.filter((place) => place !== undefined), pitch.length - 1];
  const isWet = (place: Point): boolean => isWetAt(site, inFront(opening, place, site));
  const highest = open.findLast(isWet);
  if (!highest || open.every(isWet)) return undefined;
  let [low, high] = [highest[up], Math.min(topOf(opening), highest[up] + pitch[up])];
  for (let k = 0; k < HALVINGS; k++) {
    const middle = (low + high) / 2;
    [low, high] = isWet(highest.with(up, middle)) ? [middle, high] : [low, middle];
  }
  return high;
}

/** A velocity on a face that starts partly wet is that of the wet part. */
export function feedingWetPart(opening: BuiltOpening, site: Site): BuiltOpening {
  const level = opening.velocity && opening.input.face && !opening.level ? firstLevel(opening, site) : undefined;
  if (level === undefined) return opening;
  return {
    ...opening,
    level: () => level,
    profile: opening.profileUnder(level),
    isBlocked: (point) => Boolean(opening.isBlocked?.(point)) || !isWetAt(site, point),
  };
}

/** Tells an opening what comes in: the fluid that it names, or else that which starts in front of each place, or else the first. */
export function withInflow(opening: BuiltOpening, site: Site): BuiltOpening {
  const [{ fluid, size }, { description, phases, fluids, layout }] = [opening, site];
  const numbers = fluids.map((each) => phases.numberOf(each.fluid.name));
  // A particle that leaves may be on the very edge.
  const inside = (place: Point): Point =>
    place.map((x, k) => Math.sign(x) * Math.min(Math.abs(x), (size[k] - description.spacing) / 2));
  const phaseAt = (place: Point): number =>
    fluid === undefined
      ? (numbers[ownerAt(layout, inFront(opening, inside(place), site)) - layout.scene.walls.length] ?? 0)
      : phases.numberOf(fluid);
  return { ...opening, phaseAt };
}

const isFree = (opening: BuiltOpening): boolean => !isFed(opening) && !isHeld(opening);

/** Whether air can come in, so that a full container gets a free surface. A fluid that rises when it is heated is not poured out. */
export function letsAirIn(opening: BuiltOpening, { description: { gravity, fluids } }: Site): boolean {
  const staysFull = fluids.some((fluid) => fluid.gas || ('expansion' in fluid && fluid.expansion));
  return opening.level !== undefined || (isFree(opening) && !staysFull && gravity.some((g) => g !== 0));
}

/** Beyond a free opening is air. In its place may be the case's gas, or the fluid itself where there is no free surface, and those can come back in. */
function withSurroundings(opening: BuiltOpening, { description, phases }: Settling): BuiltOpening {
  const gas = phases.materials.findIndex((material) => material.gas);
  if (!isFree(opening)) return opening;
  if (description.scheme.freeSurface && gas < 0) return { ...opening, isOutfall: true };
  return { ...opening, pressure: () => 0, ...(gas >= 0 && opening.fluid === undefined && { phaseAt: () => gas }) };
}

const isGasAt = ({ phaseAt }: BuiltOpening, place: Point, { phases }: Site): boolean =>
  Boolean(phases.materials[phaseAt?.(place) ?? 0].gas);

const passesGas = (opening: BuiltOpening, site: Site): boolean =>
  cellsOfOpening(opening, site.description.spacing).cells.some((place) => place && isGasAt(opening, place, site));

/** The level of the liquid at an opening, where that is known at the start. A pressure holds it too. */
function surfaceAt(opening: BuiltOpening, site: Site): number | undefined {
  if (opening.level) return opening.level(0);
  if (!site.phases.materials.some(({ gas }) => gas)) return firstLevel(opening, site);
  const { cells, pitch } = cellsOfOpening(opening, site.description.spacing);
  const [highest, up] = [cells.findLast((place) => place && !isGasAt(opening, place, site)), pitch.length - 1];
  return highest && passesGas(opening, site) ? highest[up] + pitch[up] / 2 : undefined;
}

/**
 * Whether the mean level in front of an inlet is pinned: by an opening that holds that level or, down a slope, that depth; or
 * since nothing is fed. Elsewhere the water must first be free to rise.
 */
function isLevelPinned(inlet: BuiltOpening, all: readonly BuiltOpening[], site: Site): boolean {
  const level = surfaceAt(inlet, site);
  if (level === undefined) return false;
  const holdsIt = (other: BuiltOpening): boolean => {
    const held = isHeld(other) ? surfaceAt(other, site) : undefined;
    if (held === undefined) return false;
    const [higher, deeper] = [
      heightOf(other, held) - heightOf(inlet, level),
      held + topOf(other) - level - topOf(inlet),
    ];
    return Math.min(Math.abs(higher), Math.abs(deeper)) < site.description.spacing;
  };
  const isShut = ({ input }: BuiltOpening): boolean => (input.velocity ?? input.discharge) === 0;
  return all.some(holdsIt) || all.every(isShut);
}

/** Whether the channel is anything but an empty box, as far as the fluid reaches. */
const isObstructed = ({ walls, wet }: Site): boolean =>
  walls.some(({ input, start }) =>
    start.container ? !input.box : sizeOf(overlapOf(start.shape.bounds, wet)).every((x) => x > 0),
  );

/** The pressure over the density that it takes to drive an inlet's fastest flow along the whole case, in a duct as wide as the narrowest opening. */
export function viscousHead(speed: number, openings: readonly BuiltOpening[], { description, wet }: Site): number {
  const width = Math.min(...sizeOf(wet), ...openings.flatMap(({ size }) => size));
  const viscosity = viscosityAt(heaviestOf(description.fluids), speed / width);
  return ((description.dimensions === 2 ? 12 : 32) * viscosity * speed * Math.max(...sizeOf(wet))) / width ** 2;
}

function radiationOf(opening: BuiltOpening, all: readonly BuiltOpening[], setup: Settling): Radiation | undefined {
  const [{ description, walls }, soundSpeed] = [setup, schemeKeys(setup).soundSpeed as number | undefined];
  if (opening.input.reflects || isFree(opening)) return undefined;
  const [{ hasSound }, hasGas] = [setup.scheme.family, description.fluids.some(({ gas }) => gas)];
  const sizes = walls.flatMap(({ rest, closed }) => (rest.container ? [sizeOf(closed.bounds)] : []));
  const reach = Math.max(...sizes.flat());
  if (!description.scheme.freeSurface && !hasGas) {
    const speed = flowSpeed(setup);
    const isDamped = isFed(opening) && viscousHead(speed, all, setup) > DAMPED * speed * (soundSpeed ?? 0);
    return hasSound && !isDamped ? { reach, isSound: true } : undefined;
  }
  if (pullAt(opening, description.gravity) <= 0) return undefined;
  // The gas must be free to come and go as a wave leaves.
  if (hasGas && !all.some((each) => isHeld(each) && passesGas(each, setup))) return undefined;
  const found = surfaceAt(opening, setup);
  const hasSurface = (found ?? Infinity) <= topOf(opening);
  const level = !opening.level && (hasGas || !isFed(opening)) ? found : undefined;
  const surface = Math.max(...sizes.map((size) => size.slice(0, -1).reduce((a, b) => a * b)));
  if (!isFed(opening)) return hasSurface && (opening.level || hasSound) ? { reach, level, surface } : undefined;
  const isPinned = isLevelPinned(opening, all, setup);
  // A projection's pressure would answer an inlet's change of speed at once, and feed it.
  return hasSound && (isPinned || (hasSurface && (opening.level || hasGas)) || findsLevel(opening, setup, true))
    ? { reach, level, isPinned, isObstructed: isObstructed(setup) }
    : undefined;
}

/** Whether a discharge comes in under a surface: where the opening stands at 60° or more to the level. */
export function findsLevel(
  opening: BuiltOpening,
  { description: { gravity }, ...site }: Site,
  hasSurface: boolean,
): boolean {
  const isUpright = pullAt(opening, gravity) > Math.hypot(...gravity) * Math.sqrt(0.75);
  return (
    Boolean(opening.discharge) &&
    !opening.level &&
    hasSurface &&
    isUpright &&
    !site.phases.materials.some(({ gas }) => gas)
  );
}

/** The openings as the scheme is to have them. */
export function inTheirRoles(openings: readonly BuiltOpening[], setup: Settling): BuiltOpening[] {
  const all = openings.map((opening) => withSurroundings(opening, setup));
  return all.map((opening) => ({
    ...opening,
    findsLevel: findsLevel(opening, setup, setup.description.scheme.freeSurface),
    radiation: radiationOf(opening, all, setup),
  }));
}
