import { valuesOf } from '@spume/core';
import { randomParticles } from '@spume/verify';

export const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
export const total = (values) => values.reduce((sum, x) => sum + x, 0);
export const gap = (a, b) => largest(a.map((x, k) => x - b[k]));
export const after = (operator, state, field) => valuesOf(operator(state), field);

/** Equal particles of water at rest, on a lattice unless `jitter` says otherwise. */
export function block({ dimensions, count = dimensions === 2 ? 16 : 10, fields, ...sample }) {
  const still = {
    mass: 1000 / count ** dimensions,
    density: 1000,
    pressure: 0,
    velocity: (place) => place.map(() => 0),
  };
  return randomParticles({ dimensions, count, jitter: 0, ...sample, fields: { ...still, ...fields } });
}
