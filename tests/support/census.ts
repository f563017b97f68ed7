import {
  assign,
  createParticles,
  position,
  reference,
  scalarField,
  sequence,
  smoothingLength,
  valuesOf,
  vector,
  velocity,
} from '@spume/core';
import { randomParticles } from '@spume/verify';
import { bruteForce, RADIUS } from './brute-force.js';

const label = scalarField('label');
const seen = scalarField('seen');

/** Each neighbour adds its own label, faded to nothing at the radius so that rounding there does not matter. */
const census = assign(seen, (i) =>
  i.sum((j, pair) => pair.smoothingLength.minus(pair.distance).times(j(label)), { support: 1 }),
);

/** The worst difference from brute force, for each neighbour, around particles and around probes. */
export async function censusError(backend, { dimensions, periodic, points, queries }) {
  const set = (places) => ({ position: places, smoothingLength: RADIUS, label: (_, k) => 1 + k / 64 });
  const particles = createParticles(dimensions, { fluid: set(points), probe: set(queries) }, { periodic });
  const solver = await backend.compile(census.on('fluid', 'probe').from('fluid'), particles);
  await solver.step();
  const state = await solver.read();
  solver.dispose();
  const errors = Object.entries({ fluid: points, probe: queries }).flatMap(([name, centres]) =>
    centres.map((centre, k) => {
      const near = bruteForce(centre, points, periodic, RADIUS);
      const wanted = near.reduce(
        (sum, { index, offset }) => sum + (RADIUS - Math.hypot(...offset)) * (1 + index / 64),
        0,
      );
      return Math.abs(valuesOf(state, seen, name)[k] - wanted) / (1 + near.length);
    }),
  );
  return Math.max(0, ...errors);
}

const labels = (_, k) => 1 + (k % 7);
const labelled = (sample) => randomParticles({ ...sample, fields: { label: labels, ...sample.fields } });
const drift = (dt) => assign(position, (i) => i(position).plus(i(velocity).times(dt)));
const nothing = sequence([]);

function threeRows() {
  const row = (x, y) => Array.from({ length: 40_000 }, (_, k) => [x + k, y]);
  return createParticles(2, {
    fluid: { position: [...row(0, 0), ...row(0, 0.75), ...row(0.5, 0)], smoothingLength: 1.2, label: labels },
  });
}

/** A change to make before each census, the particles, and the number of steps. */
export const JOURNEYS = {
  ...Object.fromEntries(
    [false, true].map((periodic) => [
      `while particles of sizes 16 times apart mix${periodic ? ' across periodic faces' : ''}`,
      () => [
        drift(0.002),
        labelled({ count: 16, periodic, fields: { smoothingLength: (_, k) => 0.4 / 2 ** (k % 5) } }),
        20,
      ],
    ]),
  ),
  'while particles move': () => [drift(0.002), labelled({ count: 16 }), 100],
  'while particles cross periodic faces': () => [drift(0.002), labelled({ count: 16, periodic: true }), 100],
  'while smoothing lengths grow': () => [
    assign(smoothingLength, (i) => i(smoothingLength).times(i(label).times(0.004).plus(1))),
    labelled({ count: 16 }),
    50,
  ],
  'while the whole cloud travels': () => [
    assign(position, (i) => i(position).plus(vector([0.7, -0.3]))),
    labelled({}),
    20,
  ],
  'with a few particles far from the rest': () => [
    drift(1),
    labelled({ count: 40, fields: { velocity: (_, k) => (k === 0 ? [1e4, -1e4] : [0, 0]) } }),
    3,
  ],
  'with 1,600 neighbours': () => [
    nothing,
    labelled({ dimensions: 3, count: 10, smoothingRatio: 7.3, periodic: true }),
    1,
  ],
  'with 1,200 neighbours in one cell': () => [
    nothing,
    labelled({ dimensions: 1, count: 1200, smoothingRatio: 9000 }),
    1,
  ],
  'across more particles than a 16-bit index': () => [nothing, threeRows(), 1],
};

/** The worst relative difference from the reference at any particle and step. */
export async function journeyError(backend, name) {
  const [change, particles, steps] = JOURNEYS[name]();
  const solvers = await Promise.all(
    [reference, backend].map((each) => each.compile(sequence([change, census]), particles)),
  );
  let worst = 0;
  for (let step = 0; step < steps; step++) {
    const [wanted, found] = await Promise.all(
      solvers.map(async (solver) => (await solver.step(), valuesOf(await solver.read(), seen))),
    );
    worst = wanted.reduce((error, value, k) => Math.max(error, Math.abs(found[k] / value - 1)), worst);
  }
  for (const solver of solvers) solver.dispose();
  return worst;
}
