import { acceleration, position, pressure, rowsOf, valuesOf, vectorField, velocity } from '@spume/core';
import { kernels, wendlandC2 as kernel } from '@spume/kernels';
import { gradient, linearForcing, subParticleStress } from '@spume/operators';
import { conservation, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';
import { after, block, gap, largest, total } from './sample.js';

const K = 2 * Math.PI;

test.each([
  ['wendland-c6', 0.192, 0.0516],
  ['fourth-order', 1.64e-2, 1.12e-3],
  ['sixth-order', 7.89e-4, 1.17e-5],
])("the gradient of a sine with %s has the errors of the kernel's order", (name, ...wanted) => {
  const slope = vectorField('slope');
  const errors = [16, 32].map((count) => {
    const state = block({
      dimensions: 2,
      count,
      periodic: true,
      smoothingRatio: 4,
      fields: { pressure: ([x]) => Math.sin(K * x) },
    });
    return Math.abs(
      after(gradient(kernels[name], pressure, slope), state, slope)[0] /
        (K * Math.cos(K * valuesOf(state, position)[0])) -
        1,
    );
  });
  expect(errors.map((error, k) => error / wanted[k])).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
});

describe.each([2, 3])('in %i-D', (dimensions) => {
  const pad = (...values) => [...values, 0].slice(0, dimensions);

  test('forcing acts on the flow about its mean', () => {
    const state = block({ dimensions, fields: { velocity: ([x]) => pad(5, Math.sin(K * x)) } });
    const wanted = rowsOf(state, velocity).flatMap(([, v]) => pad(0, 0.3 * v));
    expect(gap(after(linearForcing({ rate: 0.3 }), state, acceleration), wanted)).toBeLessThan(1e-12);
  });

  test('the sub-particle stress conserves momentum, and leaves a rigid rotation alone', () => {
    expect(conservation(subParticleStress(kernel), { dimensions }).momentum).toBeLessThan(1e-13);
    const turning = randomParticles({ dimensions, fields: { velocity: ([x, y]) => pad(-y, x) } });
    expect(largest(after(subParticleStress(kernel), turning, acceleration))).toBeLessThan(1e-12);
  });

  test('it takes (C_s Δx)² γ̇³ from a shear', () => {
    const count = 24;
    const state = block({ dimensions, count, periodic: true, fields: { velocity: ([x]) => pad(0, Math.sin(K * x)) } });
    const speeds = valuesOf(state, velocity);
    const power = total(
      after(subParticleStress(kernel, { smagorinsky: 0.2 }), state, acceleration).map((a, k) => a * speeds[k]),
    );
    const exact = -((0.2 / count) ** 2) * K ** 3 * (4 / (3 * Math.PI));
    expect(Math.abs(power / count ** dimensions / exact - 1)).toBeLessThan(0.1);
  });
});
