// Whether a case has heat, and the defaults that follow.
import { type Property } from '@spume/core';
import { cbrt } from '@spume/elementary';
import type { Bounds, Point } from '@spume/geometry';
import { along, cornersOf, dot, sizeOf } from '@spume/geometry/internal';
import { linearVariation, type ThermalMaterial } from '@spume/thermal';
import type { Case, Fluid } from '../case.js';
import type { Draft } from '../defaults.js';
import { hasPhases, phasesOf } from '../phases/phases.js';
import type { Heat, Temperature } from './keys.js';

type Parts = Pick<Case, 'fluids' | 'walls' | 'heat'>;

export const temperatureAt = (given: Temperature, place: Point): number =>
  typeof given === 'number' ? given : given.value + dot(given.gradient, along(place, given.at, -1));

export const nominal = (given: Temperature | undefined): number | undefined =>
  typeof given === 'object' ? given.value : given;

const givenIn = ({ fluids, walls }: Parts): Temperature[] =>
  [...fluids, ...walls.flatMap(({ heat = [], openings = [] }) => [...heat, ...openings])].flatMap(
    ({ temperature }) => temperature ?? [],
  );

export const hasHeatedWalls = ({ walls }: Pick<Case, 'walls'>): boolean => walls.some(({ heat }) => heat?.length);
export const hasCapillarySurface = ({ fluids }: Pick<Case, 'fluids'>): boolean =>
  fluids.some(({ surfaceTension }) => surfaceTension);
export const followsBierwisch = (draft: Draft): boolean =>
  hasCapillarySurface(draft) && draft.scheme.surfaceModel === 'bierwisch';
export const melts = ({ fluids }: Pick<Case, 'fluids'>): boolean => fluids.some(({ melting }) => melting);
export const isBuoyant = ({ fluids, heat }: Parts): boolean =>
  heat !== undefined && !heat.only && fluids.some(({ expansion }) => expansion);

/** The key `heat`, which any temperature or heated wall brings with it. */
export function heatOf(parts: Parts): Heat | undefined {
  if (!parts.heat && givenIn(parts).length === 0 && !hasHeatedWalls(parts)) return undefined;
  const { referenceTemperature = nominal(parts.fluids[0].temperature) } = parts.heat ?? {};
  return { ...parts.heat, referenceTemperature };
}

/** Where weight would only add a hydrostatic pressure, the flow does without it, and buoyancy alone feels gravity. */
export function withWeight(draft: Draft, hasSurface: boolean): Draft {
  const { heat, gravity } = draft;
  const weightless = gravity.map(() => 0);
  if (heat?.only) return { ...draft, gravity: weightless };
  if (!heat || !isBuoyant(draft)) return draft;
  const {
    buoyancy = 'boussinesq',
    weight = hasSurface || hasPhases(draft) || draft.walls.some(({ structure }) => structure),
  } = heat;
  return {
    ...draft,
    gravity: weight ? gravity : weightless,
    heat: { ...heat, buoyancy, weight, gravity: heat.gravity ?? gravity },
  };
}

/** The coldest and the hottest that a case names, over a box. */
export function temperatureRangeOf(parts: Parts, box?: Bounds): [number, number] {
  const { referenceTemperature, surface } = parts.heat ?? {};
  const all = [...givenIn(parts), referenceTemperature, surface?.ambient].flatMap((each) =>
    each === undefined ? [] : box ? cornersOf(box).map((corner) => temperatureAt(each, corner)) : (nominal(each) ?? []),
  );
  return [Math.min(...all), Math.max(...all)];
}

/** The speed that buoyancy, Laplace's pressure or Marangoni's stress can give. */
export function thermalSpeedOf(draft: Draft, wet: Bounds): number {
  const { fluids, walls, heat, dimensions, spacing, surfaceTension = [] } = draft;
  const [coldest, hottest] = heat ? temperatureRangeOf(draft, wet) : [0, 0];
  const [least, pull] = [Math.max(Math.min(...sizeOf(wet)), 4 * spacing), heat?.gravity ?? []];
  const head = pull.reduce((sum, g, axis) => sum + Math.abs(g) * sizeOf(wet)[axis], 0);
  const fluxes = [heat?.surface?.flux, ...walls.flatMap((wall) => wall.heat?.map(({ flux }) => flux) ?? [])];
  const flux = Math.max(...fluxes.map((each = 0) => Math.abs(each)));
  const speedsOf = (fluid: Fluid): number[] => {
    const { density, kinematicViscosity, heatCapacity = 1, surfaceTension: tension = 0 } = fluid;
    const lift = head * Math.abs(fluid.expansion ?? 0);
    const slopes = [fluid.surfaceTensionSlope, ...surfaceTension.map(({ slope }) => slope)];
    const stress = (Math.max(...slopes.map((each = 0) => Math.abs(each))) * (hottest - coldest)) / density;
    const capillary = Math.sqrt((4 * tension * (dimensions - 1)) / (density * least));
    return [
      // A plume reaches under half the speed of a free rise.
      Math.sqrt(lift * (hottest - coldest)) / 2,
      2 * cbrt((lift * flux) / (density * heatCapacity)),
      capillary,
      // Bierwisch's c > 3σ/μ, as far as a run can afford it.
      followsBierwisch(draft) && tension > 0
        ? Math.min((0.3 * tension) / (density * kinematicViscosity), 10 * capillary)
        : 0,
      stress > 0 ? Math.min(stress / (4 * kinematicViscosity), Math.sqrt(stress / spacing)) : 0,
    ];
  };
  return Math.max(...fluids.flatMap(speedsOf));
}

/** Each phase's material, in a case with heat that has been checked. */
export const thermalMaterialsOf = (description: Parameters<typeof phasesOf>[0]): ThermalMaterial[] =>
  phasesOf(description).materials.map(({ thermalConductivity = NaN, heatCapacity = NaN, melting }) => ({
    thermalConductivity,
    heatCapacity,
    melting,
  }));

/** What a surface tension gains with the temperature, if anything. */
export const variationOf = ({ heat }: Pick<Case, 'heat'>, slope: Property = 0): Property | undefined =>
  heat?.referenceTemperature && slope !== 0 ? linearVariation(slope, heat.referenceTemperature) : undefined;
