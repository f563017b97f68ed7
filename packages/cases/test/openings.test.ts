import { id, position, rowsOf, valuesOf } from '@spume/core';
import { describe, expect, test } from 'vitest';
import { box, runTo, setUp, warningsOf } from './tank.js';
import { close, duct, flows, pipe } from './fixtures/openings.js';

test('a stream passes with its flow, and every particle has a number of its own', async () => {
  const run = await runTo(1.5, await setUp(pipe({ velocity: 1 }, { fluids: [{ shape: duct, velocity: [1, 0] }] })));
  expect(flows(run)).toEqual([close(0.4, 0.01), close(0.4, 0.01)]);
  const numbers = [...valuesOf(run.state, id)];
  expect(new Set(numbers).size).toBe(numbers.length);
  expect(numbers.length).toEqual(close(640, 0.05));
  expect(numbers.filter((number) => number < 640)).toEqual([]);
  expect(run.losses).toEqual([]);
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
