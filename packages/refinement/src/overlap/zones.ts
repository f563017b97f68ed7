import { createParticles, FLUID, valuesOf, WALL, withFields, type Particles, type Plan } from '@spume/core';
import { pow } from '@spume/elementary';
import type { Bounds, Point } from '@spume/geometry';
import { along, grown } from '@spume/geometry/internal';
import { checkCount, level, RefinementError, spacingAt, withOwnSizes } from '../levels.js';
import { eachPlace, indicesWhere, replaced } from '../transfer.js';
import { bufferWidth, overlapping, rimWidth, role, ROLES, type Overlapping } from './buffers.js';
import { admitted, FACET_FIELDS, FACETS, facetsOf, findFlowAtFacets, type Edge } from './facets.js';

/** A box in which the fluid has some level. A side may lie at infinity. */
export interface Zone {
  readonly name: string;
  readonly level: number;
  readonly box: Bounds;
  /** How far it has moved, if it does. The state holds every global field. */
  readonly shiftIn?: (state: Particles) => Point;
}

export interface Zones extends Overlapping {
  readonly zones: readonly Zone[];
  /** Boxes that no zone's buffer may enter, such as an opening's. The end of a periodic axis lets a zone `span` that axis. */
  readonly barred?: readonly (Pick<Zone, 'name' | 'box'> & { readonly span?: number })[];
}

/** How far a point is inside a box, along the axis where that is least. It is negative outside. */
export function depthIn({ min, max }: Bounds, point: Point): number {
  let depth = Infinity;
  for (let axis = 0; axis < min.length; axis++)
    depth = Math.min(depth, point[axis] - min[axis], max[axis] - point[axis]);
  return depth;
}

/** Allows for rounding, where one box just touches another. */
const SLACK = 1 - 1e-6;

/** In buffers of the outer zone. Its facets then have fluid of its level round them. */
const NESTING = 1.3;

export const meet = (a: Bounds, b: Bounds): boolean =>
  a.min.every((low, axis) => low < b.max[axis] && b.min[axis] < a.max[axis]);
const holds = (outer: Bounds, inner: Bounds): boolean =>
  outer.min.every((low, axis) => low <= inner.min[axis] && outer.max[axis] >= inner.max[axis]);

/** What is wrong with the zones as they stand, if anything, and with which. */
export function faultOf(options: Omit<Zones, 'speed'>): { zone: Zone; message: string } | undefined {
  const { zones, barred = [] } = options;
  const metres = (length: number): string => `${Number(length.toPrecision(4))} m`;
  const faultIn = (zone: Zone): string | undefined => {
    const [own, coarser] = [0, 1].map((up) => bufferWidth(options, zone.level - up));
    const thickness = Math.min(...along(zone.box.max, zone.box.min, -1));
    if (thickness < SLACK * coarser)
      return `is ${metres(thickness)} across, which is thinner than the buffer in it, ${metres(coarser)}`;
    const crossed = zones.find(
      (other) => other !== zone && other.level === zone.level && meet(grown(zone.box, 2 * SLACK * own), other.box),
    );
    if (crossed)
      return `crosses ${crossed.name}: zones of one spacing must be ${metres(2 * own)} apart, for their buffers`;
    const entered = barred.find(
      ({ box, span }) =>
        (span === undefined || Number.isFinite(zone.box.min[span])) && meet(grown(zone.box, SLACK * own), box),
    );
    if (entered) return `comes within its buffer, ${metres(own)}, of ${entered.name}`;
    const parents = zones.filter((other) => other.level === zone.level - 1);
    if (zone.level === 1 || parents.some(({ box }) => holds(box, grown(zone.box, NESTING * coarser)))) return undefined;
    const parent =
      parents.find(({ box }) => meet(grown(zone.box, NESTING * coarser), box))?.name ?? 'the coarser zones';
    return `crosses the edge of ${parent}: it must lie ${metres(NESTING * coarser)} inside, for the buffers`;
  };
  return zones.flatMap((zone) => [faultIn(zone) ?? []].flat().map((message) => ({ zone, message })))[0];
}

function relabelled(given: Particles, options: Zones): Particles {
  const shifts = options.zones.map(({ shiftIn, box }) => shiftIn?.(given) ?? box.min.map(() => 0));
  const zones = options.zones.map((zone, k) => ({
    ...zone,
    box: { min: along(zone.box.min, shifts[k], 1), max: along(zone.box.max, shifts[k], 1) },
  }));
  const fault = faultOf({ ...options, zones });
  if (fault) throw new RefinementError(`The zone of ${fault.zone.name} ${fault.message}.`);
  const { state, newcomers } = admitted(given, shifts);
  const numbers = Array.from({ length: options.finest + 2 }, (_, k) => k);
  const boxes = numbers.map((number) => zones.flatMap((zone) => (zone.level === number ? [zone.box] : [])));
  const [widths, rims] = [bufferWidth, rimWidth].map((widthOf) => numbers.map((number) => widthOf(options, number)));
  const depthAt = (number: number, place: Point): number => {
    let depth = number === 0 ? Infinity : -Infinity;
    for (const box of boxes[number]) depth = Math.max(depth, depthIn(box, place));
    return depth;
  };
  const levels = valuesOf(state, level);
  const [roles, isGone] = [new Float64Array(levels.length), new Uint8Array(levels.length)];
  eachPlace(state, FLUID, (place, k) => {
    const own = levels[k];
    const depth = Math.min(depthAt(own, place), -depthAt(own + 1, place));
    roles[k] = depth >= 0 ? ROLES.active : depth + widths[own] > rims[own] ? ROLES.buffered : ROLES.rim;
    isGone[k] = Number(depth < -widths[own]);
  });
  const gone = indicesWhere(isGone.length, (k) => isGone[k] > 0);
  checkCount(levels.length - gone.length + newcomers.count, options);
  return replaced(withFields(state, { [role.name]: roles }), gone, newcomers);
}

/**
 * A state that `zoned` can take, from one in which each level fills at least its zones and their buffers. Sides at infinity end at the
 * extent. New particles have the volume of their level's spacing.
 */
export function withZoneFields(state: Particles, options: Zones, extent: Bounds, restDensity: number): Particles {
  const edgeOf = (zone: number, own: number, beyond: number): Edge => ({
    zone,
    side: own - beyond,
    box: grown(options.zones[zone].box, (own - beyond) * bufferWidth(options, own)),
    level: own,
    spacing: spacingAt(options, own),
    mass: restDensity * pow(spacingAt(options, own), state.dimensions),
    own: options.smoothingRatio * spacingAt(options, own),
    beyond: options.smoothingRatio * spacingAt(options, beyond),
  });
  const edges = options.zones.flatMap(({ level: fine }, k) => [edgeOf(k, fine, fine - 1), edgeOf(k, fine - 1, fine)]);
  const { sets } = createParticles(state.dimensions, { [FACETS]: facetsOf(edges, extent) });
  return withOwnSizes({ ...state, sets: { ...state.sets, ...sets } }, [role]);
}

/**
 * A plan for nested zones, each with half the spacing of the one round it. Particles of different sizes never act on each other. Ricci
 * (2023), "Variable Resolution Smoothed Particle Hydrodynamics Schemes for 2-D and 3-D Viscous Flows", PhD dissertation, NJIT.
 */
export const zoned = (plan: Plan, options: Zones): Plan =>
  overlapping(
    plan,
    options,
    { sets: [FLUID, FACETS], reads: FACET_FIELDS, work: (state) => relabelled(state, options) },
    findFlowAtFacets(options.kernel, Boolean(options.sets?.includes(WALL))),
  );
