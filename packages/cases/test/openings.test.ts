import { id, position, rowsOf, valuesOf } from '@spume/core';
import { describe, expect, test } from 'vitest';
import { box, runTo, setUp, warningsOf } from './tank.js';

const duct = box([0, 0], [1, 0.4]);
const pipe = (inlet, more = {}, outlet = { face: '+x', pressure: 0 }) => ({
  spacing: 0.025,
  gravity: [0, 0],
  fluids: [{ shape: duct }],
  walls: [{ container: duct, openings: [{ face: '-x', ...inlet }, outlet] }],
  probes: [0.2, 0.8].map((x, k) => ({ name: ['in', 'out'][k], flowThrough: { point: [x, 0], normal: [1, 0] } })),
  ...more,
});
const flows = ({ readings }) => Object.values(readings);
const close = (value, share) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share, `near ${value}`);

test('a stream passes with its flow, and every particle has a number of its own', async () => {
  const run = await runTo(1.5, await setUp(pipe({ velocity: 1 }, { fluids: [{ shape: duct, velocity: [1, 0] }] })));
  expect(flows(run)).toEqual([close(0.4, 0.01), close(0.4, 0.01)]);
  const numbers = [...valuesOf(run.state, id)];
  expect(new Set(numbers).size).toBe(numbers.length);
  expect(numbers.length).toEqual(close(640, 0.05));
  expect(numbers.filter((number) => number < 640)).toEqual([]);
  expect(run.losses).toEqual([]);
});

test('a pressure drives the flow of Poiseuille', async () => {
  const fluids = [{ shape: duct, kinematicViscosity: 0.05 }];
  const run = await runTo(2, await setUp(pipe({ pressure: 1000, ramp: 0.2 }, { fluids })));
  const exact = (1000 * 0.4 ** 3) / (12 * 50);
  // Each opening resists like a further h of pipe, which here makes 7.5 %.
  expect(flows(run)).toEqual([close(exact, 0.09), close(exact, 0.09)]);
});

test('a parabolic profile comes in with its shape and its mean', async () => {
  const probes = [0.1, 0.2].map((y) => ({ velocityAt: [0.1, y] }));
  const fluids = [{ shape: duct, kinematicViscosity: 0.05 }];
  const [quarter, , middle] = flows(
    await runTo(1.5, await setUp(pipe({ velocity: 0.4, profile: 'parabolic', ramp: 0.5 }, { fluids, probes }))),
  );
  expect([quarter, middle]).toEqual([close(0.45, 0.04), close(0.6, 0.04)]);
});

test('a table can turn the flow round', async () => {
  const files = { 'tide.csv': 'time,velocity\n0,0\n0.6,0.5\n1.8,-0.5\n3,-0.5' };
  const run = await runTo(
    2.8,
    await setUp(
      pipe({ table: 'tide.csv' }, { fluids: [{ shape: duct, kinematicViscosity: 0.01 }], scheme: { soundSpeed: 20 } }),
      files,
    ),
  );
  // The table's kinks leave the pipe ringing with sound.
  expect(flows(run)).toEqual([close(-0.2, 0.1), close(-0.2, 0.1)]);
  expect(run.losses).toEqual([]);
});

test.each([2, 3])('a slanted pipe brings its volume into a tank in %i-D', async (dimensions) => {
  const at = (x, y, z) => (dimensions === 2 ? [x, z] : [x, y, z]);
  const [from, to, radius] = [at(-0.2, 0.2, 0.45), at(0.1, 0.2, 0.3), 0.1];
  const openings = [{ centre: from, normal: at(2, 0, -1), radius, velocity: 1 }];
  const spout = { cylinder: { from, to, radius } };
  const setup = await setUp({
    dimensions,
    spacing: 0.05,
    fluids: [{ fill: { level: 0.12 } }],
    walls: [{ container: { union: [box(at(0, 0, 0), at(0.5, 0.4, 0.6)), spout] }, openings }],
    scheme: { soundSpeed: 15 },
    probes: [{ total: 'mass' }],
  });
  const [before, later] = [await runTo(0, setup), await runTo(0.6, setup)];
  expect(flows(later)[0] - flows(before)[0]).toEqual(
    close(1000 * 0.6 * (dimensions === 2 ? 0.2 : Math.PI * 0.01), 0.08),
  );
  expect(later.losses).toEqual([]);
});

describe('an opening that cannot work is refused', () => {
  const withOpening = (opening, ...solids) => ({
    ...pipe(),
    walls: [{ container: duct, openings: [opening] }, ...solids],
  });
  const slot = { centre: [0, 0.2], normal: [1, 0], size: [0.2], velocity: 1 };
  test.each([
    [withOpening({ ...slot, size: [0.03] }), 'is 0.03 m across, and fluid needs two spacings, 0.05 m, to pass'],
    [withOpening(slot, { name: 'plug', solid: box([0, 0], [0.2, 0.4]) }), 'is blocked by "plug", so no fluid can pass'],
    [withOpening({ ...slot, normal: [-1, 0] }), 'its normal must point inside'],
    [withOpening({ ...slot, centre: [3, 0.2] }), "its centre must lie on that wall's surface"],
    [withOpening({ ...slot, centre: [0.5, 0.2] }), "its centre must lie on that wall's surface"],
    [withOpening({ ...slot, normal: [1, 0.3] }), 'is turned by 17° from the surface'],
    [withOpening({ ...slot, level: 0.05 }), 'level: is not above the bottom of the opening'],
    [withOpening({ ...slot, pressure: 5 }), 'has both a velocity and a pressure'],
    [
      withOpening({
        ...slot,
        profile: [
          [0, 0],
          [1, 0],
        ],
      }),
      'is nowhere above 0',
    ],
    [withOpening({ face: '+y', level: 1 }), 'has a level, so it must be upright'],
    [pipe({ velocity: 1 }, { periodic: ['x'] }), '-x is already open or periodic'],
  ])('%#: $1', (change, message) => expect(setUp(change)).rejects.toThrow(message));
});

test('a table that ends early draws a warning', async () => {
  const setup = await setUp(pipe({ table: 'short.csv' }), { 'short.csv': 'time,velocity\n0,0\n0.5,1' });
  expect(warningsOf(setup)).toEqual([expect.stringContaining('short.csv ends at 0.5 s')]);
});

test('fluid that leaves along a periodic axis comes back', async () => {
  const fluids = [{ shape: box([0, 0], [1, 0.5]), velocity: [1, 0] }];
  const { state, losses } = await runTo(1.5, await setUp({ periodic: ['x'], fluids }));
  const places = rowsOf(state, position);
  expect([places.length, losses.length]).toEqual([50, 0]);
  expect(places[0][0]).toBeCloseTo(0.55, 1);
});
