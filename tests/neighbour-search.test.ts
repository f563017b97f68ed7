import {
  assign,
  createParticles,
  position,
  scalarField,
  sequence,
  smoothingLength,
  valuesOf,
  vector,
  velocity,
  reference,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { findNeighbours } from '@spume/neighbours';
import { randomParticles } from '@spume/verify';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForce, clouds, RADIUS } from './brute-force.js';

const label = scalarField('label');
const seen = scalarField('seen');

/** Each neighbour adds its own label, faded to nothing at the radius so that rounding there does not matter. */
const census = assign(seen, (i) =>
  i.sum((j, pair) => pair.smoothingLength.minus(pair.distance).times(j(label)), { support: 1 }),
);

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
])('the compiled search finds what brute force does, in %s precision', async (precision, tolerance) => {
  await fc.assert(
    fc.asyncProperty(clouds, async ({ dimensions, periodic, points, queries }) => {
      const set = (position) => ({ position, smoothingLength: RADIUS, label: (_, k) => 1 + k / 64 });
      const particles = createParticles(dimensions, { fluid: set(points), probe: set(queries) }, { periodic });
      const solver = await cpu.with({ precision }).compile(census.on('fluid', 'probe').from('fluid'), particles);
      solver.step();
      for (const [name, centres] of Object.entries({ fluid: points, probe: queries })) {
        const found = valuesOf(solver.read(), seen, name);
        centres.forEach((centre, k) => {
          const near = bruteForce(centre, points, periodic, RADIUS);
          const wanted = near.reduce(
            (sum, { index, offset }) => sum + (RADIUS - Math.hypot(...offset)) * (1 + index / 64),
            0,
          );
          expect(Math.abs(found[k] - wanted)).toBeLessThan(tolerance * (1 + near.length));
        });
      }
    }),
    { seed: 2, numRuns: 40 },
  );
});

async function compareOverSteps(operator, particles, steps) {
  const solvers = await Promise.all(
    [reference, cpu.with({ precision: 'double', threads: 2 })].map((backend) => backend.compile(operator, particles)),
  );
  for (let step = 0; step < steps; step++) {
    const [wanted, found] = solvers.map((solver) => (solver.step(), valuesOf(solver.read(), seen)));
    expect(wanted.reduce((worst, value, k) => Math.max(worst, Math.abs(value - found[k])), 0)).toBeLessThan(1e-9);
  }
  solvers.forEach((solver) => solver.dispose());
}

const labelled = (sample) => randomParticles({ ...sample, fields: { label: (_, k) => 1 + (k % 7), ...sample.fields } });
const drift = (dt) => assign(position, (i) => i(position).plus(i(velocity).times(dt)));

test.each([true, false])('lists stay complete while particles move, periodic: %s', (periodic) =>
  compareOverSteps(sequence([drift(0.002), census]), labelled({ count: 16, periodic }), 150),
);

test('lists stay complete while smoothing lengths grow', () => {
  const grow = assign(smoothingLength, (i) => i(smoothingLength).times(i(label).times(0.004).plus(1)));
  return compareOverSteps(sequence([grow, census]), labelled({ count: 16 }), 50);
});

test('lists stay complete while the whole cloud travels far', () => {
  const travel = assign(position, (i) => i(position).plus(vector([0.7, -0.3])));
  return compareOverSteps(sequence([travel, census]), labelled({}), 20);
});

test('a few particles far from the rest are still found', () => {
  const velocities = (_, k) => (k < 2 ? [1e4, -1e4] : [0, 0]);
  return compareOverSteps(sequence([drift(1), census]), labelled({ count: 40, fields: { velocity: velocities } }), 3);
});

test('lists grow past their first guess, with 1,600 neighbours', () =>
  compareOverSteps(census, labelled({ dimensions: 3, count: 10, smoothingRatio: 7.3, periodic: true }), 1));

test('a list can span more particles than a 16-bit index', () => {
  const rows = Array.from({ length: 80_000 }, (_, k) => [k % 40_000, 0.7 * Math.floor(k / 40_000)]);
  const long = [...rows, ...rows.slice(0, 40_000).map(([x]) => [x + 0.5, 0])];
  return compareOverSteps(
    census,
    createParticles(2, { fluid: { position: long, smoothingLength: 1.2, label: (_, k) => 1 + (k % 7) } }),
    1,
  );
});
