import {
  acceleration,
  fill,
  position,
  rowsOf,
  sequence,
  timeStep,
  createParticles,
  valuesOf,
  velocity,
} from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { collisions, findShift, findSupport, shiftDistance, shiftPositions, shiftVelocities } from '@spume/operators';
import { describe, expect, test } from 'vitest';
import { block, gap, largest } from './sample.js';

const shifted = (step, ...rest) => sequence([fill(timeStep, step), findSupport(kernel), findShift(kernel), ...rest]);
const flow = (place) => place.map((x, axis) => 1 + x - 2 * place.at(axis - 1));

describe.each([2, 3])('in %i-D', (dimensions) => {
  const count = 10;
  const sample = (jitter, field = flow) =>
    block({ dimensions, count, jitter, periodic: false, fields: { velocity: field } });
  const lengths = (state) => rowsOf(state, shiftDistance).map((row) => Math.hypot(...row));

  test('a shift is at most a tenth of a spacing, and still fluid has none', () => {
    expect(largest(lengths(shifted(1)(sample(0.3))))).toBeCloseTo(0.1 / count, 12);
    expect(largest(lengths(shifted(1)(sample(0.3, (place) => place.map(() => 0)))))).toBe(0);
  });

  test('a linear field of velocity stays exact', () => {
    const state = shifted(1, shiftVelocities(kernel), shiftPositions)(sample(0.1));
    expect(gap(valuesOf(state, position), valuesOf(sample(0.1), position))).toBeGreaterThan(0.05 / count);
    expect(gap(valuesOf(state, velocity), rowsOf(state, position).flatMap(flow))).toBeLessThan(1e-12);
  });

  test('a flat surface is not shifted out of its plane, unless it is said to be none', () => {
    const rises = (state) =>
      rowsOf(state, shiftDistance)
        .filter((_, k) =>
          rowsOf(state, position)[k].every((x, axis) => (axis < dimensions - 1 ? Math.abs(x - 0.5) < 0.1 : x > 0.9)),
        )
        .map((row) => row.at(-1));
    expect(largest(rises(shifted(1)(sample(0))))).toBeLessThan(1e-3 / count);
    expect(Math.min(...rises(shifted(1, findShift(kernel, { freeSurface: false }))(sample(0))))).toBeCloseTo(
      0.1 / count,
      6,
    );
  });
});

test.each([
  [0.7, 1, [-25, 25]],
  [0.7, -1, [0, 0]],
  [0.9, 1, [0, 0]],
])(
  'particles %f spacings apart, closing at %i m/s, lose half of that in a step only if they touch',
  (apart, speed, wanted) => {
    const fluid = { position: [0, apart], velocity: [speed, 0], mass: 1, density: 1, smoothingLength: 1.3 };
    const state = sequence([fill(timeStep, 0.01), collisions(kernel)])(createParticles(1, { fluid }));
    expect([...valuesOf(state, acceleration)]).toEqual(wanted.map((value) => expect.closeTo(value, 9)));
  },
);
