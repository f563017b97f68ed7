// The temperatures that a case names, and what follows from them.
import type { Property } from '@spume/core';
import type { Bounds, Point } from '@spume/geometry';
import { along, cornersOf, dot } from '@spume/geometry/internal';
import { linearVariation, type ThermalMaterial } from '@spume/thermal';
import type { Described, Fluid } from '../../keys/case.js';
import type { Outline } from '../../records/record.js';
import type { OpeningKeys } from '../openings/keys.js';
import type { HeatKeys, Temperature } from './keys.js';

type Heated = Described<HeatKeys | OpeningKeys>;

export const temperatureAt = (given: Temperature, place: Point): number =>
  typeof given === 'number' ? given : given.value + dot(given.gradient, along(place, given.at, -1));

export const nominal = (given: Temperature | undefined): number | undefined =>
  typeof given === 'object' ? given.value : given;

export const namedTemperatures = ({ fluids, walls }: Heated): Temperature[] =>
  [...fluids, ...walls.flatMap(({ heat = [], openings = [] }) => [...heat, ...openings])].flatMap(
    ({ temperature }) => temperature ?? [],
  );

export const hasHeatedWalls = ({ walls }: Heated): boolean => walls.some(({ heat }) => heat?.length);

/** The coldest and the hottest that a case names, over a box. */
export function temperatureRange(description: Heated, box?: Bounds): [number, number] {
  const { referenceTemperature, surface } = description.heat ?? {};
  const all = [...namedTemperatures(description), referenceTemperature, surface?.ambient].flatMap((each) =>
    each === undefined ? [] : box ? cornersOf(box).map((corner) => temperatureAt(each, corner)) : (nominal(each) ?? []),
  );
  return [Math.min(...all), Math.max(...all)];
}

/** Each phase's material, in a case with heat that has been checked. */
export const thermalMaterials = ({ phases }: Outline<HeatKeys>): ThermalMaterial[] =>
  phases.materials.map(({ thermalConductivity = NaN, heatCapacity = NaN, melting }) => ({
    thermalConductivity,
    heatCapacity,
    melting,
  }));

/** What a surface tension gains with the temperature, if anything. */
export const tensionVariation = ({ heat }: Heated, slope: Property = 0): Property | undefined =>
  heat?.referenceTemperature && slope !== 0 ? linearVariation(slope, heat.referenceTemperature) : undefined;

/** The speed that Marangoni's stress can give a fluid, where |dσ/dT| is some slope. */
export function marangoniSpeed(
  { description, wet }: { readonly description: Heated; readonly wet: Bounds },
  { density, kinematicViscosity }: Fluid,
  slope: number,
): number {
  const [coldest, hottest] = description.heat ? temperatureRange(description, wet) : [0, 0];
  const stress = (slope * (hottest - coldest)) / density;
  return stress > 0 ? Math.min(stress / (4 * kinematicViscosity), Math.sqrt(stress / description.spacing)) : 0;
}
