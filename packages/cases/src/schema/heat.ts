import {
  maybe,
  needed,
  notNegative,
  number,
  oneOf,
  positive,
  record,
  requiring,
  text,
  type Schema,
} from '@spume/schema';
import * as z from 'zod/mini';
import { FACES } from '../case.js';
import { BUOYANCIES, type Heat, type HeatedFace, type Temperature, type ThermalFluid } from '../heat/keys.js';
import type { Space } from './parts.js';

export const kelvin: Schema<number> = z
  .number()
  .check(requiring((value) => value > 0, 'must be above 0, since it is in kelvin'));

const temperatureSchema = ({ point }: Space): Schema<Temperature> =>
  z.union([
    kelvin,
    record({
      value: needed(kelvin, 'In K'),
      at: needed(point, 'Where it has that value'),
      gradient: needed(point, 'In K/m'),
    }),
  ]);

export function thermalKeys(space: Space): {
  [Key in keyof ThermalFluid]-?: z.ZodMiniOptional<Schema<NonNullable<ThermalFluid[Key]>>>;
} {
  const latentHeat = needed(positive, 'In J/kg');
  const melting = record({
    temperature: needed(kelvin, 'The melting point, in K'),
    latentHeat,
    thermalConductivity: maybe(positive, "The solid's. Default: the liquid's"),
    heatCapacity: maybe(positive, "The solid's. Default: the liquid's"),
  });
  const boiling = record({
    into: needed(text, 'The name of the vapour, which keeps its first temperature'),
    latentHeat,
  });
  return {
    temperature: maybe(temperatureSchema(space), 'At the start, in K. Default: the reference temperature'),
    thermalConductivity: maybe(positive, 'k, in W/(m K)'),
    heatCapacity: maybe(positive, 'c, in J/(kg K)'),
    expansion: maybe(number, 'β, in 1/K, which gives buoyancy. Default: 0'),
    activationEnergy: maybe(number, 'In J/mol, by which the viscosity falls as the fluid warms. Default: 0'),
    melting: maybe(melting, 'How it melts and freezes'),
    boiling: maybe(boiling, 'Experimental: how it boils into another fluid'),
    surfaceTension: maybe(positive, 'σ of its free surface, in N/m'),
    surfaceTensionSlope: maybe(number, 'dσ/dT, in N/(m K). Default: 0'),
  };
}

export const faceKey = ({ dimensions = 3 }: Space): z.ZodMiniOptional<Schema<(typeof FACES)[number]>> =>
  maybe(z.enum(FACES.slice(0, 2 * dimensions)), 'A face of a box. Default: the whole wall');

export const heatedFaceSchema = (space: Space): Schema<HeatedFace> =>
  record({
    face: faceKey(space),
    temperature: maybe(temperatureSchema(space), 'In K'),
    flux: maybe(number, 'Into the fluid, in W/m²'),
  }).check(oneOf(['temperature', 'flux']));

export function heatSchema({ point }: Space): Schema<Heat> {
  const surface = record({
    flux: maybe(number, 'Into the fluid, in W/m²'),
    transferCoefficient: maybe(notNegative, 'Of convection, in W/(m² K)'),
    emissivity: maybe(z.number().check(z.gte(0), z.lte(1)), 'Of radiation'),
    ambient: maybe(kelvin, 'The temperature of the surroundings, in K'),
  }).check(
    requiring(
      ({ transferCoefficient, emissivity, ambient }) => ambient !== undefined || !(transferCoefficient || emissivity),
      'is needed for convection and radiation',
      ['ambient'],
    ),
  );
  return record({
    only: maybe(z.boolean(), 'Whether particles stay still, and only conduct. Default: false'),
    referenceTemperature: maybe(
      kelvin,
      "In K, where density, viscosity and tension are as given. Default: the first fluid's",
    ),
    buoyancy: maybe(z.enum(BUOYANCIES), 'Default: boussinesq'),
    weight: maybe(
      z.boolean(),
      'If false, only buoyancy feels gravity. Default: whether there is a free surface, a second fluid or a structure',
    ),
    gravity: maybe(point, "What buoyancy feels, in m/s². Default: the case's"),
    surface: maybe(surface, 'The heat that crosses the free surface'),
  });
}
