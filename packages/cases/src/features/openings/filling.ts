// How much fluid a case's openings will bring, foreseen from their flows and the room that there is.
import { cellsOfOpening } from '@spume/boundaries/unchecked';
import { holdsLevel, isFed, sectionOf } from '@spume/boundaries/internal';
import { cbrt } from '@spume/elementary';
import type { Bounds, Point, Shape } from '@spume/geometry';
import { ownerAt, sizeOf } from '@spume/geometry/internal';
import { heaviestOf } from '../../fluids/phases.js';
import { downwardPull } from '../../records/queries.js';
import type { Site } from '../../records/record.js';
import type { BuiltOpening } from './build.js';
import { flowsOf } from './pressures.js';
import { heightOf } from './roles.js';

const ROOM_SAMPLES = 20_000;

const last = (point: Point): number => point[point.length - 1];

/** The volume under each height that is in a container, and starts with neither wall nor fluid. */
function roomOf({ walls, layout, description: { spacing } }: Site): (height: number) => number {
  const scratch: number[] = [];
  const holds = (shape: Shape, place: Point): boolean => shape.distance(place, scratch, spacing) < 0;
  // The layout has only a solid's outer layers.
  const isTaken = (place: Point): boolean =>
    ownerAt(layout, place) >= 0 || walls.some(({ start }) => !start.container && holds(start.shape, place));
  const found = walls.flatMap(({ start, closed }) => {
    if (!start.container) return [];
    const size = sizeOf(closed.bounds);
    // Kronecker's sequence, since a lattice of samples could fall in step with the walls.
    const strides = [2, 3, 5].map(Math.sqrt);
    const places = Array.from({ length: ROOM_SAMPLES }, (_, k) =>
      closed.bounds.min.map((least, axis) => least + size[axis] * (((k + 1) * strides[axis]) % 1)),
    );
    const isEmpty = (place: Point): boolean => holds(closed, place) && !isTaken(place);
    return { heights: places.filter(isEmpty).map(last), each: size.reduce((a, b) => a * b) / ROOM_SAMPLES };
  });
  return (height) => found.reduce((sum, { heights, each }) => sum + each * heights.filter((y) => y < height).length, 0);
}

/** The height to which an opening's own level or pressure would raise the water. */
function heldHeight(opening: BuiltOpening, now: number, { description }: Site): number {
  if (isFed(opening) || !(opening.level ?? opening.pressure)) return -Infinity;
  const weight = heaviestOf(description.fluids).density * downwardPull(description);
  const pressure = opening.pressure?.(now) ?? 0;
  return heightOf(opening, opening.level?.(now) ?? 0) + (pressure && pressure / weight);
}

/** The height of the water that drives a flow out of an opening: that which it holds, or else the energy of critical flow. */
function heightToPass(outlet: BuiltOpening, site: Site): (flow: number, now: number) => number {
  const [g, section] = [
    downwardPull(site.description),
    sectionOf(outlet, cellsOfOpening(outlet, site.description.spacing)),
  ];
  return (flow, now) => {
    const [held, level] = [heldHeight(outlet, now, site), section.criticalLevel(flow, g)];
    if (holdsLevel(outlet)) return held;
    return Math.max(held, heightOf(outlet, level)) + (flow / section.areaUnder(level)) ** 2 / (2 * g);
  };
}

/** The same for the highest fixed solid that reaches across the case, as a weir does: 3/2 of the critical depth above it. */
function heightOverWeirs(flow: number, { walls, description }: Site): number {
  const widthsOf = (bounds: Bounds): Point => (description.dimensions === 2 ? [1] : sizeOf(bounds).slice(0, -1));
  const width = Math.min(...walls.flatMap(({ start, closed }) => (start.container ? widthsOf(closed.bounds) : [])));
  const crests = walls
    .filter(({ start, motion, isFree }) => !start.container && !motion && !isFree)
    .flatMap(({ closed: { bounds } }) => (Math.max(...widthsOf(bounds)) >= width ? last(bounds.max) : []));
  return Math.max(...crests) + 1.5 * cbrt((flow / width) ** 2 / downwardPull(description));
}

/** The volume that a case with a free surface has gained by each of some rising times, roughly. Nothing counts as drained. */
export function volumesToCome(openings: readonly BuiltOpening[], times: readonly number[], site: Site): number[] {
  const room = roomOf(site);
  const outlets = openings.filter((opening) => !isFed(opening)).map((outlet) => heightToPass(outlet, site));
  const flows = openings.filter(isFed).map((inlet) => flowsOf(inlet, site, times));
  const inflows = times.map((_, k) => flows.reduce((sum, each) => sum + each[k].area * each[k].speed, 0));
  const canFall = downwardPull(site.description) > 0;
  let [brought, most] = [0, 0];
  return times.map((now, k) => {
    if (k > 0) brought = Math.max(0, brought + ((inflows[k - 1] + inflows[k]) / 2) * (now - times[k - 1]));
    const flow = Math.max(0, inflows[k]);
    const highest =
      outlets.length > 0 && canFall
        ? Math.max(heightOverWeirs(flow, site), Math.min(...outlets.map((heightAt) => heightAt(flow, now))))
        : Infinity;
    const held = Math.max(...openings.map((opening) => heldHeight(opening, now, site)));
    most = Math.max(most, Math.min(brought, room(highest)), room(held));
    return most;
  });
}
