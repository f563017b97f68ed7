// Openings as a hydraulic engineer uses them.
import { probesOf, Simulation } from '@spume/cases';
import { pressure, valuesOf, velocity as velocityField } from '@spume/core';
import { cpu } from '@spume/cpu';
import { expect, test } from 'vitest';
import { close, flows } from '../../packages/cases/test/fixtures/openings.js';
import { box, runTo, setUp } from '../../packages/cases/test/tank.js';

const flume = (size, openings, more = {}) => ({ container: box([0, 0], size), open: ['+y'], openings, ...more });
const flowAt = (x) => ({ flowThrough: { point: [x, 0], normal: [1, 0] } });
const gaugeAt = (x) => ({ surfaceAt: [x] });
const mass = { total: 'mass' };

/** The probes' readings at twenty times between two. */
async function rowsOf(setup, from, to) {
  const [simulation, probes, rows] = [await Simulation.start(setup, cpu.with({ threads: 1 })), probesOf(setup), []];
  for (let next = from; next < to; next += (to - from) / 20) {
    while (simulation.time < next) await simulation.step();
    rows.push(probes.read(await simulation.read(), simulation.time));
  }
  simulation.dispose();
  return rows;
}

/** The mean of each probe between two times. */
async function meansOf(setup, from, to) {
  const rows = await rowsOf(setup, from, to);
  return rows[0].map((_, k) => rows.reduce((sum, row) => sum + row[k], 0) / rows.length);
}

test("a tank drains through an opening with nothing imposed, at Ritter's rate", async () => {
  const setup = await setUp({
    spacing: 0.025,
    fluids: [{ fill: { level: 0.3 } }],
    walls: [flume([1, 0.6], [{ face: '+x' }])],
    probes: [flowAt(0.9)],
  });
  expect(await meansOf(setup, 0.3, 0.8)).toEqual([close((8 / 27) * Math.sqrt(9.81 * 0.3 ** 3), 0.08)]);
});

test('a full tank drains through one too, and no water comes in where the flow runs away from it', async () => {
  const shape = box([0, 0], [0.5, 0.2]);
  const drained = async (velocity) => {
    const walls = [{ container: shape, openings: [{ face: '+x' }] }];
    return flows(
      await runTo(0.8, await setUp({ spacing: 0.025, fluids: [{ shape, velocity }], walls, probes: [mass] })),
    )[0];
  };
  expect(await drained([0, 0])).toBeLessThan(60);
  expect(await drained([-0.5, 0])).toBeLessThan(60);
});

test('a velocity on a partly wet face feeds only the wet part, unless the opening has a size', async () => {
  const inflowBy = async (inlet) => {
    const setup = await setUp({
      spacing: 0.025,
      fluids: [{ shape: box([0, 0], [1.2, 0.3]), velocity: [0.2, 0] }],
      walls: [flume([1.9, 0.6], [{ ...inlet, velocity: 1 / 3 }, { face: '+x' }]), { solid: box([1, 0], [1.5, 0.2]) }],
      probes: [flowAt(0)],
    });
    return (await meansOf(setup, 0.5, 1))[0];
  };
  expect(await inflowBy({ face: '-x' })).toEqual(close(0.1, 0.03));
  expect(await inflowBy({ centre: [0, 0.3], normal: [1, 0], size: [0.6] })).toEqual(close(0.2, 0.05));
});

test.each([
  ['two-clock', undefined],
  ['two-clock', [{ fill: { level: 0.1 } }]],
  ['wcsph', []],
  ['isph', []],
])('with %s, a discharge brings its volume into a tank that starts with %j', async (name, fluids) => {
  const files = { 'q.csv': 'time,discharge (l/s)\n0,0\n0.5,60\n9,60' };
  const walls = [flume([0.4, 0.5], [{ face: '-x', table: 'q.csv' }])];
  const setup = await setUp({ spacing: 0.025, fluids, walls, scheme: { name }, probes: [mass, gaugeAt(0.01)] }, files);
  const run = await runTo(1.75, setup);
  const whole = 90 + (fluids?.length ? 40 : 0);
  expect(flows(run)).toEqual([close(whole, 0.04), close(whole / 400, 0.2)]);
  expect(run.losses).toEqual([]);
});

test('a tank drains through its floor, and fills again', async () => {
  const setup = await setUp(
    {
      spacing: 0.02,
      fluids: [{ fill: { level: 0.1 } }],
      walls: [flume([0.2, 0.6], [{ face: '-y', table: 'p.csv' }])],
      probes: [mass],
    },
    { 'p.csv': 'time,pressure\n0,981\n0.5,0\n1,0\n2,2943\n9,2943' },
  );
  const dry = await runTo(0.95, setup);
  expect(flows(dry)[0]).toBeLessThan(3);
  expect(await meansOf(setup, 2.8, 5)).toEqual([close(60, 0.08)]);
});

test('a case with no fluid keeps its time, and fills when its inlet opens', async () => {
  const walls = [flume([0.4, 0.3], [{ face: '-x', discharge: (time) => (time > 0.5 ? 0.05 : 0) }])];
  const setup = await setUp({ spacing: 0.025, fluids: [], walls, probes: [mass, gaugeAt(0.2)] });
  const dry = await runTo(0.4, setup);
  expect([dry.time, ...flows(dry)]).toEqual([expect.closeTo(0.4, 2), 0, NaN]);
  expect(flows(await runTo(1.5, setup))[0]).toEqual(close(50, 0.06));
});

test.each([
  ['that a standing wave fits', 0.04, 0.48, [0.8, 0], { velocity: 0.8, level: 0.2 }, 0.16, [7.5, 8]],
  ['that starts at rest', 0.025, 1, [0, 0], { discharge: 0.06 }, 0.06, [4, 6]],
])('a channel %s takes its level and its discharge', async (_, spacing, length, velocity, inlet, discharge, times) => {
  const openings = [
    { face: '-x', ...inlet },
    { face: '+x', level: 0.2 },
  ];
  const setup = await setUp({
    spacing,
    fluids: [{ fill: { level: 0.2 }, velocity }],
    walls: [flume([length, 0.4], openings, { condition: 'free-slip' })],
    probes: [...[0, 0.5, 1].map((share) => gaugeAt(share * length)), flowAt(length / 2)],
  });
  expect(await meansOf(setup, ...times)).toEqual([...Array(3).fill(close(0.2, 0.03)), close(discharge, 0.02)]);
});

test('a box is lifted gently off the floor of a tank that fills', async () => {
  const openings = ['-x', '+x'].map((face) => ({ face, discharge: 0.015 }));
  const body = { name: 'body', solid: box([0.3, 0], [0.5, 0.1]), structure: { density: 500 } };
  const probes = [{ displacementAt: [0.4, 0.05], on: 'body' }];
  const setup = await setUp({ spacing: 0.02, fluids: [], walls: [flume([0.8, 0.5], openings), body], probes });
  const level = (0.03 * 2.6 + 0.01) / 0.8;
  expect((await meansOf(setup, 2.2, 3))[1]).toBeCloseTo(level - 0.05, 1.5);
});

const duct = box([0, 0], [0.8, 0.2]);
const full = (openings, more) => ({
  spacing: 0.02,
  gravity: [0, 0],
  fluids: [{ shape: duct, velocity: [0.5, 0] }],
  walls: [{ container: duct, condition: 'free-slip', openings }],
  ...more,
});

test('probes read true on an opening, and a gauge in a full duct reads its roof', async () => {
  const probes = [0, 0.4, 0.8].flatMap((x) => [
    flowAt(x),
    gaugeAt(x),
    { velocityAt: [x, 0] },
    { pressureAt: [x, 0.2] },
  ]);
  const run = await runTo(
    0.33,
    await setUp(
      full(
        [
          { face: '-x', velocity: 0.5 },
          { face: '+x', pressure: 200 },
        ],
        { probes },
      ),
    ),
  );
  const each = [close(0.1, 0.01), close(0.2, 0.01), close(0.5, 0.01), expect.closeTo(0, 2), close(200, 0.02)];
  expect(flows(run)).toEqual([...each, ...each, ...each]);
});

test("a valve that shuts gives Joukowsky's pressure, which comes back only from openings that reflect", async () => {
  const pressuresWith = async (reflects) => {
    const openings = [
      { face: '-x', pressure: 0, reflects },
      { face: '+x', velocity: (time) => -0.5 * Math.max(0, 1 - time / 0.002), reflects },
    ];
    const setup = await setUp(full(openings, { scheme: { soundSpeed: 100 }, probes: [{ pressureAt: [0.7, 0.1] }] }));
    return [...(await meansOf(setup, 0.006, 0.012)), ...(await meansOf(setup, 0.022, 0.028))];
  };
  expect(await pressuresWith(true)).toEqual([close(50e3, 0.05), close(-50e3, 0.1)]);
  const [first, later] = await pressuresWith(false);
  expect(first).toEqual(close(50e3, 0.05));
  expect(later).toBeGreaterThan(-10e3);
});

test.each([1, -1])('a pulse of sound in layers of oil and water leaves towards %i', async (towards) => {
  const [length, soundSpeed] = [2, 20];
  const speedAt = (x) => 0.1 * Math.exp(-(((x - 1) / 0.1) ** 2) / 2);
  const layers = [
    { name: 'water', shape: box([0, 0], [length, 0.1]), soundSpeed },
    { name: 'oil', shape: box([0, 0.1], [length, 0.2]), soundSpeed, density: 800 },
  ];
  const openings = [
    { face: '-x', velocity: 0 },
    { face: '+x', pressure: 0 },
  ];
  const setup = await setUp(
    full(openings, {
      fluids: layers,
      walls: [{ container: box([0, 0], [length, 0.2]), condition: 'free-slip', openings }],
      fields: {
        velocity: ([x]) => [towards * speedAt(x), 0],
        density: ([x, y]) => (y < 0.1 ? 1000 : 800) * (1 + speedAt(x) / soundSpeed),
      },
    }),
  );
  // By then the echo would be back in the middle.
  const { state } = await runTo(length / soundSpeed, setup);
  expect(Math.max(...valuesOf(state, pressure).map(Math.abs))).toBeLessThan(0.1 * 900 * soundSpeed * 0.1);
});

test('a box that drifts to an outlet stops there', async () => {
  const openings = [
    { face: '-x', velocity: 0.4 },
    { face: '+x', level: 0.2 },
  ];
  const body = { name: 'body', solid: box([0.5, 0.15], [0.7, 0.25]), structure: { density: 500, locked: ['angle'] } };
  const setup = await setUp({
    spacing: 0.025,
    fluids: [{ fill: { level: 0.2 }, velocity: [0.4, 0] }],
    walls: [flume([0.8, 0.5], openings), body],
    probes: [{ displacementAt: [0.6, 0.2], on: 'body' }],
  });
  // Eddies rock it back by up to half a spacing now and then.
  const furthest = Math.max(...(await rowsOf(setup, 0.4, 1.5)).map(([x]) => x));
  expect([furthest, (await runTo(1.5, setup)).losses]).toEqual([expect.closeTo(0.1, 2), []]);
});

test.each([
  [{}, 0.3, 1.3],
  [{ ramp: 0.5 }, 3, 5],
])('an inlet with %j opposite a level keeps its discharge while the stream builds up', async (more, from, to) => {
  const openings = [
    { face: '-x', discharge: 0.06, ...more },
    { face: '+x', level: 0.2 },
  ];
  const walls = [flume([1, 0.4], openings)];
  const setup = await setUp({ spacing: 0.025, fluids: [{ fill: { level: 0.2 } }], walls, probes: [flowAt(0)] });
  expect(await meansOf(setup, from, to)).toEqual([close(0.06, 0.02)]);
});

test('an inlet keeps its discharge while a sill backs up a stream that started in balance', async () => {
  const openings = [
    { face: '-x', discharge: 0.06 },
    { face: '+x', level: 0.2 },
  ];
  const setup = await setUp({
    spacing: 0.025,
    fluids: [{ fill: { level: 0.2 }, velocity: [0.3, 0] }],
    walls: [flume([1, 0.4], openings), { solid: box([0.4, 0], [0.6, 0.15]) }],
    probes: [flowAt(0)],
  });
  expect(await meansOf(setup, 0.5, 1.5)).toEqual([close(0.06, 0.02)]);
});

test('a gauge on an inlet follows the water down after the inlet has shut', async () => {
  const openings = [
    { face: '-x', discharge: (time) => (time < 0.6 ? 0.06 : 0) },
    { face: '+x', level: 0.2 },
  ];
  const walls = [flume([1, 0.4], openings)];
  const setup = await setUp({ spacing: 0.025, fluids: [{ fill: { level: 0.2 } }], walls, probes: [gaugeAt(0)] });
  expect(await meansOf(setup, 2, 3)).toEqual([close(0.2, 0.03)]);
});

test('a long wave leaves through a pressure that the surface crosses', async () => {
  const setup = await setUp({
    spacing: 0.025,
    fluids: [{ fill: { level: 0.2 } }],
    walls: [
      flume(
        [1.5, 0.4],
        [
          { face: '-x', velocity: (time) => 0.25 * Math.exp(-(((time - 1) / 0.5) ** 2)) },
          { face: '+x', pressure: 0 },
        ],
        { condition: 'free-slip' },
      ),
    ],
    probes: [gaugeAt(0.5)],
  });
  const height = 0.25 * Math.sqrt(0.2 / 9.81);
  expect(await meansOf(setup, 2.6, 3.2)).toEqual([expect.toSatisfy((level) => Math.abs(level - 0.2) < 0.1 * height)]);
});

test('a level gives way by no more than half of the surge that a ramp sends', async () => {
  const openings = [
    { face: '-x', discharge: 0.06, ramp: 0.5 },
    { face: '+x', level: 0.2 },
  ];
  const walls = [flume([1, 0.4], openings)];
  const setup = await setUp({ spacing: 0.025, fluids: [{ fill: { level: 0.2 } }], walls, probes: [gaugeAt(1)] });
  const surge = 0.06 / Math.sqrt(9.81 * 0.2);
  expect(Math.max(...(await rowsOf(setup, 0.5, 3)).map(([level]) => Math.abs(level - 0.2)))).toBeLessThan(surge / 2);
});

test('a level holds where the eddy behind a sill reaches through it', async () => {
  const openings = [
    { face: '-x', discharge: 0.06 },
    { face: '+x', level: 0.2 },
  ];
  const setup = await setUp({
    spacing: 0.025,
    fluids: [{ fill: { level: 0.2 }, velocity: [0.3, 0] }],
    walls: [flume([0.8, 0.5], openings, { condition: 'free-slip' }), { solid: box([0.2, 0], [0.4, 0.12]) }],
    probes: [gaugeAt(0.8)],
  });
  expect(await meansOf(setup, 6, 8)).toEqual([close(0.2, 0.05)]);
});

test('a long wave leaves through the inlet of a stream of two liquids, which starts in balance with a pump', async () => {
  const [length, depth, height, stream] = [3, 0.2, 0.04, 0.2];
  // Boussinesq's solitary wave.
  const [k, celerity] = [Math.sqrt((3 * height) / (4 * depth ** 3)), Math.sqrt(9.81 * (depth + height))];
  const riseAt = (x) => height / Math.cosh(k * (x - length / 2)) ** 2;
  const top = Array.from({ length: 101 }, (_, n) => length * (1 - n / 100)).map((x) => [x, depth + riseAt(x)]);
  const openings = [
    { face: '-x', velocity: stream },
    { face: '+x', velocity: -stream },
  ];
  const setup = await setUp({
    spacing: 0.025,
    fluids: [
      { name: 'brine', density: 1100, shape: box([0, 0], [length, 0.1]) },
      { name: 'water', density: 1000, shape: { polygon: { points: [[0, 0.1], [length, 0.1], ...top] } } },
    ],
    walls: [flume([length, 0.4], openings, { condition: 'free-slip' })],
    fields: { velocity: ([x]) => [stream - (celerity * riseAt(x)) / (depth + riseAt(x)), 0] },
    probes: [{ pressureAt: [length / 2, 0.05] }],
  });
  // An echo would be back in the middle after 2 s.
  const rises = (await rowsOf(setup, 1.5, 2.6)).map(([p]) => p / 9810 - 0.1 - 1.1 * 0.05);
  expect(Math.max(...rises.map(Math.abs))).toBeLessThan(0.1 * height);
});

test.each([
  ['keeps the speed of the stream', { pressure: 0 }, 0.55, 0.33],
  // Water that falls its whole depth reaches 2 m/s.
  ['makes way over a fall', {}, 0.9, 2.5],
])('air over water that runs through openings %s', async (_, outlet, end, fastest) => {
  const openings = [
    { face: '-x', velocity: 0.3 },
    { face: '+x', ...outlet },
  ];
  const setup = await setUp({
    spacing: 0.025,
    fluids: [
      { name: 'water', fill: { level: 0.2 }, velocity: [0.3, 0] },
      { name: 'air', density: 1.2, fill: { level: 0.35 }, velocity: [0.3, 0] },
    ],
    walls: [{ container: box([0, 0], [0.8, 0.35]), condition: 'free-slip', openings }],
  });
  const most = Math.max(...valuesOf((await runTo(end, setup)).state, velocityField).map(Math.abs));
  expect(most).toBeGreaterThan(0.29);
  expect(most).toBeLessThan(fastest);
});
