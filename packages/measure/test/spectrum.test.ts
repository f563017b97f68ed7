import { kineticEnergy } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { energySpectrum } from '@spume/measure';
import { randomParticles } from '@spume/verify';
import { expect, test } from 'vitest';
import { block, total } from '../../operators/test/sample.js';

const spectrum = energySpectrum(kernel);

test.each([2, 3])('the shells add up to the kinetic energy in %i-D', (dimensions) => {
  const state = randomParticles({
    dimensions,
    count: 8,
    jitter: 0,
    periodic: true,
    fields: { mass: 8 ** -dimensions },
  });
  expect(total(spectrum(state))).toBeCloseTo(kineticEnergy(state), 12);
});

test.each([
  [0, 12],
  [0.2, 2],
])('the Taylor-Green vortex has its ⅛ in shell 2, with a jitter of %f', (jitter, digits) => {
  const velocity = (place) => {
    const [[sx, sy], [cx, cy, cz]] = [Math.sin, Math.cos].map((wave) => place.map((x) => wave(2 * Math.PI * x)));
    return [sx * cy * cz, -cx * sy * cz, 0];
  };
  const shells = spectrum(
    block({ dimensions: 3, count: jitter ? 14 : 8, jitter, periodic: true, fields: { velocity } }),
  );
  expect([shells[2], total(shells)]).toEqual([expect.closeTo(0.125, digits), expect.closeTo(shells[2], 2 + digits)]);
});

test('a box that does not repeat is refused', () => {
  expect(() => spectrum(randomParticles())).toThrow('periodic along every axis');
});
