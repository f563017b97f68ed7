import { createParticles, reference, valuesOf, withFields } from '@spume/core';
import { cpu } from '@spume/cpu';
import { agreement, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';
import { catalogue } from './catalogue.js';

/** Random fluid on a slab of random wall. */
function sample(dimensions) {
  const [fluid, wall] = [1, 2].map((seed) => randomParticles({ dimensions, seed }));
  const position = valuesOf(wall, 'position').map((x, k) => (k % dimensions === dimensions - 1 ? x - 1 : x));
  return { ...fluid, sets: { ...fluid.sets, wall: withFields(wall, { position }).sets.fluid } };
}

function huddle(dimensions, count) {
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

describe.each([2, 3])('in %i-D', (dimensions) => {
  describe.each(catalogue(dimensions))('%s', (_, operator) => {
    test.each(['double', 'single'])('matches the reference in %s precision', async (precision) => {
      const { error, tolerance } = await agreement(operator, cpu.with({ precision }), sample(dimensions));
      expect(error).toBeLessThanOrEqual(tolerance);
    });

    test('is finite on no particles, a lone one and coincident ones', async () => {
      for (const count of [0, 1, 5]) {
        for (const backend of [reference, cpu]) {
          const solver = await backend.compile(operator, huddle(dimensions, count));
          solver.step();
          const values = Object.values(solver.read().sets).flatMap(({ fields }) =>
            Object.values(fields).flatMap((data) => [...data.values]),
          );
          expect(values.filter((value) => !Number.isFinite(value))).toEqual([]);
        }
      }
    });
  });
});
