import { toSurface, wallForce } from '@spume/boundaries';
import { acceleration, density, mass, phase, pressure, smoothingLength, velocity, type Field } from '@spume/core';
import { displacement, vonMisesStress } from '@spume/coupling';
import { charge, electricField, electricPotential } from '@spume/multiphase';
import { apparentViscosity } from '@spume/operators';
import { level } from '@spume/refinement';
import { enthalpy, liquidFraction, temperature, wallHeatFlow } from '@spume/thermal';
import type { Case, Probe } from './case.js';
import { melts } from './heat/heat.js';
import { hasElectrodes, hasPhases } from './phases/phases.js';
import { modelOf } from './structures/keys.js';

const EXTRA = { mass, acceleration, toSurface, wallForce, apparentViscosity, smoothingLength };

/** The fields that a case's frames hold. */
export function frameFieldsOf(description: Case): Field[] {
  const structures = description.walls.flatMap(({ structure }) => structure ?? []);
  const all = [
    velocity,
    density,
    pressure,
    ...(description.refinement ? [level] : []),
    ...(hasPhases(description) ? [phase] : []),
    ...(hasElectrodes(description) ? [electricPotential, electricField, charge] : []),
    ...(description.heat ? [temperature] : []),
    ...(melts(description) ? [liquidFraction] : []),
    ...(structures.length > 0 ? [displacement] : []),
    ...(structures.some((each) => modelOf(each) !== 'rigid') ? [vonMisesStress] : []),
    ...description.output.fields.map((field) => (typeof field === 'string' ? EXTRA[field] : field)),
  ];
  return all.filter(({ name }, k) => all.findIndex((other) => other.name === name) === k);
}

/** The other fields that its probes read. */
export function measuredFieldsOf({ probes, heat }: Case): Field[] {
  const reads = (...keys: readonly (keyof Probe)[]): boolean =>
    probes.some((probe) => keys.some((key) => probe[key] !== undefined));
  return [
    ...(reads('forceOn', 'momentOn') ? [wallForce] : []),
    ...(reads('heatFlowFrom', 'nusseltOn') ? [wallHeatFlow] : []),
    ...(reads('face', 'spreadOn', 'contactAngleOn') ? [toSurface] : []),
    ...(heat ? [enthalpy] : []),
  ];
}

export const needsWallForce = (description: Case): boolean =>
  description.walls.length > 0 &&
  [...frameFieldsOf(description), ...measuredFieldsOf(description)].some(({ name }) => name === wallForce.name);
