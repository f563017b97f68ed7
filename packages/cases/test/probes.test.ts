import { expect, test } from 'vitest';
import { box, runTo, setUp } from './tank.js';

const [RHO_G, DEPTH] = [9810, 0.5];

function still(dimensions, probes, fluid = {}) {
  const at = (x, z, y) => (dimensions === 2 ? [x, z] : [x, y, z]);
  const walls = [
    { name: 'tank', container: box(at(0, 0, 0), at(1, 0.8, 1)) },
    { name: 'block', solid: box(at(0.7, 0, 0), at(1, 0.6, 1)) },
  ];
  const named = Object.entries(probes((x, z, y = 0.5) => at(x, z, y))).map(([name, probe]) => ({ name, ...probe }));
  return setUp({ dimensions, spacing: 0.05, fluids: [{ fill: { level: DEPTH }, ...fluid }], walls, probes: named });
}

const readingsOf = async (...args) => (await runTo(0, await still(...args))).readings;
const within = (share, wanted) => expect.toSatisfy((value) => Math.abs(value / wanted - 1) < share);

test.each([2, 3])('probes read still water exactly in %i-D, on walls and in corners too', async (dimensions) => {
  const readings = await readingsOf(dimensions, (at) => ({
    corner: { pressureAt: at(0, 0, 0) },
    face: { pressureAt: at(0.7, 0.2) },
    line: { pressureAt: { line: { from: at(0.3, 0), to: at(0.3, 0.48), count: 2 } } },
    middle: { surfaceAt: at(0.3, 0).slice(0, -1) },
    side: { surfaceAt: at(0, 0).slice(0, -1) },
    mass: { total: 'mass' },
    height: { total: 'potentialEnergy' },
  }));
  expect(readings).toEqual({
    corner: within(1e-3, RHO_G * DEPTH),
    face: within(1e-3, RHO_G * 0.3),
    'line[0]': within(1e-3, RHO_G * DEPTH),
    'line[1]': within(1e-2, RHO_G * 0.02),
    middle: within(0.01, DEPTH),
    side: within(0.01, DEPTH),
    mass: within(1e-9, 350),
    height: within(1e-9, 350 * 9.81 * 0.25),
  });
});

test.each([2, 3])('a probe in the air, in a wall or outside reads nothing in %i-D', async (dimensions) => {
  const readings = await readingsOf(dimensions, (at) => ({
    air: { pressureAt: at(0.3, 0.55) },
    floor: { pressureAt: at(0.3, -0.03) },
    block: { velocityAt: at(0.73, 0.2) },
    outside: { pressureAt: at(1e6, 0.2) },
    dry: { surfaceAt: at(0.9, 0).slice(0, -1) },
  }));
  expect(Object.values(readings)).toEqual(Array(4 + dimensions).fill(NaN));
});

test.each([2, 3])('velocity, flow and momentum are those of a uniform stream in %i-D', async (dimensions) => {
  const along = [2, 0, 0].slice(0, dimensions);
  const readings = await readingsOf(
    dimensions,
    (at) => ({
      v: {
        velocityAt: { grid: { min: at(0.1, 0.1), max: at(0.5, 0.4), counts: dimensions === 2 ? [2, 3] : [2, 1, 3] } },
      },
      all: { flowThrough: { point: at(0.333, 0), normal: along } },
      part: { flowThrough: { point: at(0.333, 0), normal: along, within: box(at(0, -1, -1), at(1, 0.22, 2)) } },
      p: { total: 'momentum' },
      spin: { total: 'angularMomentum', about: at(0, 0) },
      e: { total: 'kineticEnergy' },
    }),
    { velocity: along },
  );
  expect(readings).toMatchObject({
    [dimensions === 2 ? 'v[1][2].x' : 'v[1][0][2].x']: within(1e-6, 2),
    all: within(0.01, 2 * DEPTH),
    part: within(0.01, 2 * 0.22),
    'p.x': within(1e-6, 700),
    [dimensions === 2 ? 'spin' : 'spin.y']: within(1e-6, (dimensions === 2 ? -700 : 700) * 0.25),
    e: within(1e-6, 700),
  });
});

test('the force and moment on a dam are hydrostatic, and the walls together bear the weight', async () => {
  const readings = await readingsOf(2, () => ({
    dam: { forceOn: 'block' },
    tank: { forceOn: 'tank' },
    tipping: { momentOn: 'block', about: [0.7, 0] },
  }));
  expect(readings['dam.x']).toEqual(within(0.1, (RHO_G * DEPTH ** 2) / 2));
  expect(readings.tipping).toEqual(within(0.1, (-RHO_G * DEPTH ** 3) / 6));
  expect(readings['dam.y'] + readings['tank.y']).toEqual(within(0.02, -350 * 9.81));
});

test.each([2, 3])('a load is split by the surface above it, and its parts add up, in %i-D', async (dimensions) => {
  const at = (x, z, y) => (dimensions === 2 ? [x, z] : [x, y, z]);
  const setup = await setUp({
    dimensions,
    spacing: 0.04,
    fluids: [
      { shape: box(at(0, 0, 0), at(0.4, 0.6, 0.4)) },
      { shape: box(at(0.6, 0, 0), at(1, 0.2, 0.4)) },
      { shape: box(at(0.4, 0, 0), at(0.6, 0.08, 0.4)) },
    ],
    walls: [
      { container: box(at(0, 0, 0), at(1, 0.8, 0.4)) },
      { name: 'gate', solid: box(at(0.4, 0.08, 0), at(0.6, 0.8, 0.4)) },
    ],
    fields: { pressure: 0 },
    scheme: { name: 'isph' },
    probes: [undefined, 'hydrostatic', 'dynamic'].map((part) => ({ name: part ?? 'whole', forceOn: 'gate', part })),
  });
  const { readings } = await runTo(0, setup);
  const width = dimensions === 2 ? 1 : 0.4;
  expect(readings['hydrostatic.x']).toEqual(within(0.05, (RHO_G * width * (0.52 ** 2 - 0.12 ** 2)) / 2));
  expect(readings['hydrostatic.x'] + readings['dynamic.x']).toBeCloseTo(readings['whole.x'], 9);
});
