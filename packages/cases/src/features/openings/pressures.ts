// The speeds and the pressures that openings bring about.
import { cellsOfOpening } from '@spume/boundaries/unchecked';
import { isFed, leastLevel, sectionOf } from '@spume/boundaries/internal';
import { density, FLUID, valuesOf, withFields, type Particles } from '@spume/core';
import { sizeOf } from '@spume/geometry/internal';
import { hasPhases, heaviestOf } from '../../fluids/phases.js';
import { downwardPull, SPEED_SAMPLES } from '../../records/queries.js';
import type { Prepared, Site, Speeds } from '../../records/record.js';
import { isCompressible } from '../../schemes/families/compressible-settings.js';
import type { BuiltOpening } from './build.js';
import { findsLevel, viscousHead } from './roles.js';

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const areaOf = ({ size, round }: BuiltOpening): number =>
  size.reduce((a, b) => a * b) * (round && size.length === 2 ? Math.PI / 4 : 1);

const timesOf = (opening: BuiltOpening, { description: { time } }: Site): number[] =>
  Array.from({ length: SPEED_SAMPLES + 1 }, (_, k) => (k * (time.end ?? opening.table?.lasts ?? 1e3)) / SPEED_SAMPLES);

/** The area through which an inlet's flow comes, in m², and its mean speed. */
type Flow = Readonly<Record<'area' | 'speed', number>>;

/** At each time. A discharge is taken at its least depth. */
export function flowsOf(opening: BuiltOpening, site: Site, times: readonly number[] = timesOf(opening, site)): Flow[] {
  const { spacing, gravity } = site.description;
  const section = sectionOf(opening, cellsOfOpening(opening, spacing));
  const own = { ...opening, findsLevel: findsLevel(opening, site, site.hasSurface) };
  return times.map((now) => {
    const area = section.areaUnder(leastLevel(own, section, now, gravity));
    return { area, speed: opening.velocity?.(now) ?? (area && (opening.discharge?.(now) ?? 0) / area) };
  });
}

/** The greatest speed that an opening imposes, or that its pressure or level can give. */
function fastestAt(opening: BuiltOpening, flows: readonly Flow[], site: Site): number {
  const { spacing, gravity, fluids } = site.description;
  const { cells, factorAt } = cellsOfOpening(opening, spacing);
  const peak = cells.reduce((most, place) => Math.max(most, place ? factorAt(place) : 0), 1);
  const speeds = timesOf(opening, site).map((now, k) => {
    const rise = Math.max(0, (opening.level?.(now) ?? 0) - (opening.level?.(0) ?? 0));
    const head = Math.abs(opening.pressure?.(now) ?? 0) / heaviestOf(fluids).density + Math.hypot(...gravity) * rise;
    return Math.hypot(peak * flows[k].speed, Math.sqrt(2 * head));
  });
  return Math.max(...speeds);
}

/** The pressure over the density of the water to come: from an inlet above the fluid, or in a tank that fills with no outlet. */
function headToCome(inlets: readonly BuiltOpening[], inflow: number, isTrapped: boolean, site: Site): number {
  const { description, wet, extent } = site;
  const floor = sizeOf(wet)
    .slice(0, -1)
    .reduce((a, b) => a * b);
  const [bottom, top, level] = [extent.min, extent.max, wet.max].map((corner) => corner[corner.length - 1]);
  const filled = isTrapped ? level + (inflow * (description.time.end ?? 0)) / floor : bottom;
  const highest = Math.max(filled, ...inlets.map(({ centre }) => centre[centre.length - 1]));
  return highest > level ? 2 * downwardPull(description) * (Math.min(top, highest) - bottom) : 0;
}

export function speedsOfOpenings(site: Site, openings: readonly BuiltOpening[]): Speeds {
  const inlets = openings.filter(isFed);
  const all = openings.map((opening) => flowsOf(opening, site));
  const flows = all.filter((_, k) => isFed(openings[k]));
  const speeds = flows.map((each) => Math.max(...each.map(({ speed }) => speed)));
  const inflow = Math.max(0, sum(flows.map((each) => Math.max(...each.map(({ area, speed }) => area * speed)))));
  const outlet = sum(openings.filter((opening) => !isFed(opening)).map(areaOf));
  // A free surface takes up what a narrow outlet does not pass.
  const squeezed = outlet > 0 && !site.hasSurface ? inflow / outlet : 0;
  const fastest = Math.max(squeezed, ...speeds.map(Math.abs));
  return {
    imposed: [...openings.map((opening, k) => fastestAt(opening, all[k], site)), squeezed],
    heads: [site.hasSurface ? headToCome(inlets, inflow, outlet === 0, site) : viscousHead(fastest, openings, site)],
  };
}

/** A full duct starts at the pressure of its openings, and not with none at its roof, from which it would ring. */
export function withPressureOfOpenings(
  setup: Prepared,
  openings: readonly BuiltOpening[],
  state: Particles,
): Particles {
  const { description, wet, hasSurface } = setup;
  const { scheme, fluids } = description;
  const held = openings.filter(({ pressure }) => pressure);
  if (hasSurface || hasPhases(setup) || held.length === 0 || !isCompressible(scheme)) return state;
  const atRoof = held.map(({ pressure, centre }) => {
    const depth = wet.max[centre.length - 1] - centre[centre.length - 1];
    return (pressure?.(0) ?? 0) - fluids[0].density * downwardPull(description) * depth;
  });
  const change = Math.min(...atRoof) / scheme.soundSpeed ** 2;
  return change === 0
    ? state
    : withFields(state, { density: valuesOf(state, density, FLUID).map((each) => each + change) });
}
