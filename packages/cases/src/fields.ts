import { toSurface, wallForce } from '@spume/boundaries';
import { acceleration, density, mass, pressure, velocity, type Field } from '@spume/core';
import { apparentViscosity } from '@spume/operators';
import type { Case } from './case.js';

const EXTRA = { mass, acceleration, toSurface, wallForce, apparentViscosity };

/** The fields that a case's frames hold. */
export function frameFieldsOf({ output }: Case): Field[] {
  const all = [
    velocity,
    density,
    pressure,
    ...output.fields.map((field) => (typeof field === 'string' ? EXTRA[field] : field)),
  ];
  return all.filter(({ name }, k) => all.findIndex((other) => other.name === name) === k);
}

/** The other fields that its probes read. */
export const measuredFieldsOf = ({ probes }: Case): Field[] =>
  probes.some(({ forceOn, momentOn }) => (forceOn ?? momentOn) !== undefined) ? [wallForce] : [];

export const needsWallForce = (description: Case): boolean =>
  description.walls.length > 0 &&
  [...frameFieldsOf(description), ...measuredFieldsOf(description)].some(({ name }) => name === wallForce.name);
