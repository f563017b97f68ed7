import {
  acceleration,
  fill,
  position,
  rowsOf,
  sequence,
  timeStep,
  valuesOf,
  withFields,
  assign,
  velocity,
  vector,
} from '@spume/core';
import { kernels, wendlandC2 as kernel } from '@spume/kernels';
import * as multiphase from '@spume/multiphase';
import { centralViscosity, shiftDistance, shiftPositions } from '@spume/operators';
import { findPacking, packing } from '@spume/pressure';
import { describe, expect, test } from 'vitest';
import { after, ball, imbalance, largest, radiusOf, rowsWhere, total, twoPhases } from './sample.js';

const tension = { between: [0, 1], coefficient: 2 };

/** The jump in pressure that would hold a radial force: the integral of its inward part over the radius. */
function jumpOf(state) {
  const { dimensions, sets } = state;
  const places = rowsOf(state, position);
  const parts = rowsOf(state, acceleration).map((a, k) => {
    const radius = radiusOf(places[k]);
    const inward = -total(a.map((x, axis) => x * (places[k][axis] - 0.5))) / radius;
    return inward / (2 * (dimensions - 1) * Math.PI * radius ** (dimensions - 1));
  });
  return total(parts) / sets.fluid.count;
}

describe.each([
  [2, 80, 25 / 80, 0.01],
  [3, 26, 0.3, 0.06],
])('a drop in %i-D', (dimensions, count, radius, tolerance) => {
  const drop = twoPhases({
    dimensions,
    count,
    ratio: dimensions === 2 ? 2 : 1.5,
    densities: [1, 1],
    isSecond: ball(radius),
  });
  const laplace = (2 * (dimensions - 1)) / radius;

  test("is held by Laplace's pressure", () => {
    expect(Math.abs(jumpOf(multiphase.curvatureTension(kernel, tension)(drop)) / laplace - 1)).toBeLessThan(tolerance);
  });

  test('is so by the stress form too', () => {
    expect(Math.abs(jumpOf(multiphase.stressTension(kernel, tension)(drop)) / laplace - 1)).toBeLessThan(2 * tolerance);
  });
});

test('the stress form conserves momentum', () => {
  const state = twoPhases({ jitter: 0.2, isSecond: ball(0.3) });
  expect(imbalance(multiphase.stressTension(kernel, tension)(state))).toBeLessThan(1e-12);
});

test('a flat interface has no net pull, even at its ends, and a third phase takes no part', () => {
  const state = twoPhases({
    periodic: false,
    densities: [1, 1],
    fields: { phase: ([x, y]) => (x > 0.8 ? 2 : Number(y > 0.5)) },
  });
  const found = multiphase.curvatureTension(kernel, tension)(state);
  expect(largest(rowsWhere(found, acceleration, ([x]) => x > 0.8).flat())).toBe(0);
  expect(total(rowsOf(found, acceleration).map(([, up]) => up))).toBeCloseTo(0, 8);
  expect(largest(rowsWhere(found, acceleration, ([x]) => Math.abs(x - 0.4) < 0.05).flat())).toBeLessThan(0.1);
});

test('the pressure force is zero for a uniform pressure at any ratio, and exact for a linear one in one fluid', () => {
  const force = multiphase.phasePressureAcceleration(kernel);
  expect(largest(after(force, twoPhases({ jitter: 0.3, fields: { pressure: 1e5 } }), acceleration))).toBe(0);
  const sloped = twoPhases({
    jitter: 0.3,
    periodic: false,
    densities: [4, 4],
    fields: { pressure: ([x, y]) => 8 * x - 4 * y },
  });
  expect(largest(rowsOf(force(sloped), acceleration).flatMap(([a, b]) => [a + 2, b - 1]))).toBeLessThan(1e-10);
});

test('the viscous force is 2μ for v = (y², 0), and none for a rigid rotation', () => {
  const force = multiphase.withDensity(centralViscosity(kernels.quintic, { kinematicViscosity: 1 }), (j) =>
    j(position).at(0).times(0).plus(7),
  );
  const middle = (flow) =>
    rowsWhere(force(twoPhases({ periodic: false, ratio: 1.6, fields: { velocity: flow } })), acceleration, ball(0.2));
  expect(largest(middle(([, y]) => [y * y, 0]).flatMap(([a, b]) => [a / 2 - 1, b]))).toBeLessThan(0.03);
  expect(largest(middle(([x, y]) => [-y, x]).flat())).toBeLessThan(1e-10);
});

const nudged = (state, by) =>
  withFields(state, { position: valuesOf(state, position).map((x, k) => x + (k === 420) * by) });

test('the displacement is zero on a lattice, and pushes a displaced particle back', () => {
  const displace = sequence([
    fill(timeStep, 0.01),
    assign(velocity, () => vector([1, 0])),
    multiphase.particleDisplacement(kernel),
  ]);
  expect(largest(after(displace, twoPhases(), shiftDistance))).toBeLessThan(1e-12);
  expect(after(displace, nudged(twoPhases(), 0.01), shiftDistance)[420]).toBeLessThan(-1e-5);
});

test('each density correction lowers the error that a displaced particle makes', () => {
  const correct = sequence([multiphase.densityCorrection(kernel, 2), shiftPositions]);
  const errorOf = (state) => Math.hypot(...after(findPacking(kernel, 2), state, packing).map((each) => each - 1));
  const states = [nudged(twoPhases(), 0.015)];
  for (let k = 0; k < 4; k++) states.push(correct(states[k]));
  const errors = states.map(errorOf);
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
  expect(errors[4]).toBeLessThan(errors[0] / 2);
});
