import { assign, rowsOf, scalarField, valuesOf } from '@spume/core';
import { cpu } from '@spume/cpu';
import { findNeighbours } from '@spume/neighbours';
import { randomParticles } from '@spume/verify';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForce, clouds, RADIUS } from './support/brute-force.js';
import { censusError, JOURNEYS, journeyError } from './support/census.js';

test('the search on plain arrays finds what brute force does', () => {
  const describe = ({ index, offset }) => `${index} ${offset.map((x) => Math.round(x * 1e6) + 0)}`;
  const clear = ({ offset }) => Math.abs(Math.hypot(...offset) - RADIUS) > 1e-9;
  fc.assert(
    fc.property(clouds, ({ dimensions, periodic, points, queries }) => {
      const { start, index, shift } = findNeighbours({
        dimensions,
        periodic,
        positions: points.flat(),
        queries: queries.flat(),
        radius: RADIUS,
      });
      queries.forEach((centre, q) => {
        const found = Array.from(index.subarray(start[q], start[q + 1]), (j, k) => ({
          index: j,
          offset: centre.map((x, axis) => x - points[j][axis] - (shift[(start[q] + k) * dimensions + axis] ?? 0)),
        }));
        const wanted = bruteForce(centre, points, periodic, RADIUS);
        expect(found.filter(clear).map(describe).sort()).toEqual(wanted.filter(clear).map(describe).sort());
      });
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ['single', 1e-5],
  ['double', 1e-12],
])('the compiled search finds what brute force does, in %s precision', (precision, tolerance) =>
  fc.assert(
    fc.asyncProperty(clouds, async (cloud) => {
      expect(await censusError(cpu.with({ precision }), cloud)).toBeLessThan(tolerance);
    }),
    { seed: 2, numRuns: 40 },
  ),
);

test.each(Object.keys(JOURNEYS))('lists stay complete %s', async (name) => {
  expect(await journeyError(cpu.with({ precision: 'double', threads: 2 }), name)).toBeLessThan(1e-9);
});

test.each([undefined, 'own', 'alike'])('lists of sizes 16 times apart are complete, with sizes: %s', async (sizes) => {
  const lengths = (_, k) => 0.4 / 2 ** (k % 5);
  const particles = randomParticles({ count: 14, fields: { smoothingLength: lengths } });
  const term = assign(scalarField('seen'), (i) =>
    i.sum((_, pair) => pair.smoothingLength.minus(pair.distance), { support: 1, sizes }),
  );
  const places = rowsOf(particles, 'position');
  const wanted = places.map((place, k) =>
    places.reduce((sum, other, n) => {
      const [own, its] = [k, n].map((each) => lengths(0, each));
      const reach = sizes === 'alike' && own !== its ? 0 : sizes ? own : (own + its) / 2;
      return sum + Math.max(0, reach - Math.hypot(place[0] - other[0], place[1] - other[1]));
    }, 0),
  );
  const solver = await cpu.with({ precision: 'double' }).compile(term, particles);
  await solver.step();
  for (const state of [await solver.read(), term(particles)])
    expect([...valuesOf(state, 'seen')]).toEqual(wanted.map((value) => expect.closeTo(value, 10)));
});
