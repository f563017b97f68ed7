import { toSurface } from '@spume/boundaries';
import { density, massWeighted, position, view, WALL, type Particles } from '@spume/core';
import { rowReader } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import { bodyOf, capAngleOf, spreadOf, withoutSpray, type Floor } from '@spume/measure';
import { enthalpy, liquidFraction, wallHeatFlow } from '@spume/thermal';
import type { Probe } from '../case.js';
import { temperatureRangeOf, thermalMaterialsOf } from '../heat/heat.js';
import { areaOfFace, particlesOnFace } from '../setup/faces.js';
import type { Setup } from '../setup/setup.js';
import type { BuiltWall } from '../setup/walls.js';

/** Σ mH, in J, from 0 K. */
export function heatIn(state: Particles): number {
  const values = view(state, enthalpy);
  return massWeighted(state, (k) => values.get(k));
}

export function solidVolumeIn(state: Particles): number {
  if (!(liquidFraction.name in state.sets.fluid.fields)) return 0;
  const [fractions, densities] = [liquidFraction, density].map((field) => view(state, field));
  return massWeighted(state, (k) => (1 - fractions.get(k)) / densities.get(k));
}

/** The heat flow from a wall, or |Q| L/(k ΔT A) with the first fluid's k. */
export function wallHeatReader(
  setup: Setup,
  wall: BuiltWall,
  probe: Probe,
): (state: Particles, time: number) => number {
  const [coldest, hottest] = temperatureRangeOf(setup.description, setup.wet);
  const { face, length, difference = hottest - coldest } = probe;
  const [{ thermalConductivity }] = thermalMaterialsOf(setup.description);
  const area = probe.area ?? areaOfFace(wall.input, face);
  let onFace: number[] | undefined;
  return (state, time) => {
    // A rank's share of the wall changes.
    if (!onFace || setup.team.size > 1) onFace = particlesOnFace(setup, state, wall, face, time);
    const flows = view(state, wallHeatFlow, WALL);
    const [flow] = setup.team.combine('sum', [onFace.reduce((sum, k) => sum + flows.get(k), 0)]);
    return length ? (Math.abs(flow) * length) / (thermalConductivity * difference * area) : flow;
  };
}

/** The tangent of a wall that is nearest to a place. */
function floorNear(setup: Setup, state: Particles, wall: BuiltWall, place: Point): Floor {
  const [placeOf, wayOf] = [position, toSurface].map((field) => rowReader(state, field, WALL));
  const awayOf = (k: number): number => Math.hypot(...along(placeOf(k), place, -1));
  const nearest = particlesOnFace(setup, state, wall).reduce((a, b) => (awayOf(b) < awayOf(a) ? b : a));
  const way = wayOf(nearest);
  return { point: along(placeOf(nearest), way, 1), normal: way.map((part) => part / Math.hypot(...way)) };
}

/** The spread of the largest drop, or its angle in degrees. */
export function dropReader(setup: Setup, wall: BuiltWall, { spreadOn }: Probe): (state: Particles) => number {
  const { spacing } = setup.description;
  return (all) => {
    const state = withoutSpray(all, 2 * spacing);
    const floor = floorNear(setup, state, wall, bodyOf(state).centroid);
    return spreadOn === undefined ? (capAngleOf(state, floor) * 180) / Math.PI : spreadOf(state, floor, spacing);
  };
}
