import { acceleration, density, densityRate, sequence, valuesOf, velocity } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { continuity } from '@spume/operators';
import {
  pressureAcceleration,
  reinitialiseDensity,
  riemannAcceleration,
  riemannContinuity,
  riemannDissipation,
} from '@spume/pressure';
import { conservation, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';
import { after, block, gap, largest, total } from '../../operators/test/sample.js';

const water = { restDensity: 1000, soundSpeed: 10 };
const dissipation = riemannDissipation(kernel, water);

describe.each([2, 3])('in %i-D', (dimensions) => {
  test('pairs conserve both momenta', () => {
    const { momentum, angularMomentum } = conservation(sequence([riemannAcceleration(kernel), dissipation]), {
      dimensions,
    });
    expect(Math.max(momentum, angularMomentum)).toBeLessThan(1e-13);
  });

  test('equal states give the plain terms', () => {
    const state = randomParticles({ dimensions, fields: { density: 1000, pressure: 70 } });
    expect(
      gap(...[riemannAcceleration, pressureAcceleration].map((term) => after(term(kernel), state, acceleration))),
    ).toBeLessThan(1e-12);
    expect(
      gap(...[riemannContinuity(kernel, water), continuity(kernel)].map((term) => after(term, state, densityRate))),
    ).toBeLessThan(1e-9);
  });

  test('a peak of pressure spreads', () => {
    const rates = after(
      riemannContinuity(kernel, water),
      block({ dimensions, fields: { pressure: (_, k) => (k ? 0 : 100) } }),
      densityRate,
    );
    expect([Math.sign(rates[0]), Math.sign(rates[1]), total(rates)]).toEqual([-1, 1, expect.closeTo(0, 9)]);
  });

  test("between heavy and light, p* is the light side's", () => {
    const pair = (pressure) =>
      block({ dimensions: 1, count: 2, fields: { density: [1000, 1], mass: [500, 0.5], pressure } });
    const [mixed, light] = [[0, 80], 80].map(
      (pressure) => after(riemannAcceleration(kernel), pair(pressure), acceleration)[0],
    );
    expect(mixed / light).toBeCloseTo(1000 / 1001, 12);
  });

  test('only pairs that approach lose energy', () => {
    expect(
      largest(
        after(dissipation, randomParticles({ dimensions, fields: { velocity: (place) => place } }), acceleration),
      ),
    ).toBe(0);
    const state = block({ dimensions, fields: { velocity: (place) => place.map((x) => -x) } });
    const speeds = valuesOf(state, velocity);
    expect(total(after(dissipation, state, acceleration).map((a, k) => a * speeds[k]))).toBeLessThan(0);
  });

  test('reinitialising keeps ρ₀ up to the surface, and takes the sum where that is greater', () => {
    const renewed = (sample) =>
      after(reinitialiseDensity(kernel, { ...water, smoothingRatio: 1.5 }), block({ dimensions, ...sample }), density);
    expect(largest(renewed({}).map((value) => value - 1000))).toBeLessThan(1e-9);
    expect(largest(renewed({ periodic: true, fields: { density: 990 } }).map((value) => value - 1000))).toBeLessThan(
      1e-9,
    );
  });
});
