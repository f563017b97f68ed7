import { toSurface, wallForce } from '@spume/boundaries';
import { acceleration, density, mass, phase, pressure, smoothingLength, velocity, type Field } from '@spume/core';
import { charge, electricField, electricPotential } from '@spume/multiphase';
import { apparentViscosity } from '@spume/operators';
import type { Case } from './case.js';
import { hasElectrodes, hasPhases } from './phases/phases.js';

const EXTRA = { mass, acceleration, toSurface, wallForce, apparentViscosity, smoothingLength };

/** The fields that a case's frames hold. */
export function frameFieldsOf(description: Case): Field[] {
  const all = [
    velocity,
    density,
    pressure,
    ...(hasPhases(description) ? [phase] : []),
    ...(hasElectrodes(description) ? [electricPotential, electricField, charge] : []),
    ...description.output.fields.map((field) => (typeof field === 'string' ? EXTRA[field] : field)),
  ];
  return all.filter(({ name }, k) => all.findIndex((other) => other.name === name) === k);
}

/** The other fields that its probes read. */
export const measuredFieldsOf = ({ probes }: Case): Field[] =>
  probes.some(({ forceOn, momentOn }) => (forceOn ?? momentOn) !== undefined) ? [wallForce] : [];

export const needsWallForce = (description: Case): boolean =>
  description.walls.length > 0 &&
  [...frameFieldsOf(description), ...measuredFieldsOf(description)].some(({ name }) => name === wallForce.name);
