import { createParticles, valuesOf, withFields } from '@spume/core';
import { randomParticles } from '@spume/verify';

/** Random fluid on a slab of random wall. */
export function sample(dimensions, count) {
  const [fluid, wall] = [1, 2].map((seed) => randomParticles({ dimensions, count, seed }));
  const position = valuesOf(wall, 'position').map((x, k) => (k % dimensions === dimensions - 1 ? x - 1 : x));
  return { ...fluid, sets: { ...fluid.sets, wall: withFields(wall, { position }).sets.fluid } };
}

export function huddle(dimensions, count) {
  const origin = Array(dimensions).fill(0);
  const set = {
    position: Array(count).fill(origin),
    velocity: (_, k) => origin.with(0, k),
    density: (_, k) => 1000 + k,
    pressure: (_, k) => k,
    mass: 1,
    smoothingLength: 0.1,
  };
  return createParticles(dimensions, { fluid: set, wall: set });
}
