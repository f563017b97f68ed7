// The temperatures that a case's fluid and walls start with.
import { toSurface } from '@spume/boundaries';
import { FLUID, position, WALL, type FieldInputs, type Particles } from '@spume/core';
import { rowReader } from '@spume/core/internal';
import { along } from '@spume/geometry/internal';
import { findEnthalpy, temperature, wallHeatFlux, wallTemperature } from '@spume/thermal';
import type { Case } from '../case.js';
import { particlesOnFace } from '../setup/faces.js';
import type { Setup } from '../setup/setup.js';
import { temperatureAt, thermalMaterialsOf } from './heat.js';

export function heatedWallFieldsOf(setup: Setup, state: Particles): FieldInputs {
  const [placeOf, wayOf] = [position, toSurface].map((field) => rowReader(state, field, WALL));
  const [temperatures, fluxes] = [0, 1].map(() => new Float64Array(state.sets[WALL].count));
  const surfaceAt = (k: number): number[] => along(placeOf(k), wayOf(k), 1);
  for (const wall of setup.walls)
    for (const { face, temperature: given = 0, flux = 0 } of setup.description.walls[wall.index].heat ?? [])
      for (const k of particlesOnFace(setup, state, wall, face))
        [temperatures[k], fluxes[k]] = [temperatureAt(given, surfaceAt(k)), flux];
  // A field that is left out is a constant, and its term is then not compiled.
  const faces = setup.description.walls.flatMap(({ heat = [] }) => heat);
  return {
    ...(faces.some((face) => face.temperature) && { [wallTemperature.name]: temperatures }),
    ...(faces.some((face) => face.flux) && { [wallHeatFlux.name]: fluxes }),
  };
}

/** The fluid's first temperatures, given how many particles each of the laid-out fluids has. */
export function temperatureFieldsOf(setup: Setup, state: Particles, counts: readonly number[]): FieldInputs {
  const { fluids, listed, description } = setup;
  const [placeOf, values] = [rowReader(state, position), new Float64Array(state.sets[FLUID].count)];
  let next = 0;
  for (const { fluid, count } of [...fluids.map((each, k) => ({ ...each, count: counts[k] })), ...listed]) {
    const given = fluid.temperature ?? description.heat?.referenceTemperature ?? NaN;
    for (const end = next + count; next < end; next++) values[next] = temperatureAt(given, placeOf(next));
  }
  return { [temperature.name]: values };
}

export function withEnthalpy(description: Case, state: Particles): Particles {
  if (!description.heat) return state;
  return findEnthalpy(thermalMaterialsOf(description))(state);
}
