import { acceleration, densityRate, position, rateField, sequence, withFields } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { advection, aleTerms, continuity, eulerianTerms, fixedVolumes, shiftVelocity, xsph } from '@spume/operators';
import { conservation, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';
import { after, block, gap, largest, total } from './sample.js';

const K = 2 * Math.PI;
const wavy = (place) =>
  place.map((_, axis) => Math.sin(K * place[(axis + 1) % place.length]) + Math.cos(K * place[axis]));

describe.each([2, 3])('in %i-D', (dimensions) => {
  const shifted = { [shiftVelocity.name]: wavy };

  test('without shifting, the ALE form is the Lagrangian', () => {
    const state = randomParticles({ dimensions });
    for (const field of [acceleration, densityRate]) expect(largest(after(aleTerms(kernel), state, field))).toBe(0);
    expect(gap(after(advection(), state, rateField(position)), state.sets.fluid.fields.velocity.values)).toBe(0);
  });

  test('a uniform flow stays uniform however a lattice is shifted', () => {
    const state = block({
      dimensions,
      periodic: true,
      fields: { ...shifted, velocity: (place) => place.map(() => 3) },
    });
    for (const field of [acceleration, densityRate])
      expect(largest(after(aleTerms(kernel), state, field))).toBeLessThan(1e-9);
  });

  test('a shifted particle sees the gradients that it moves through', () => {
    const fields = {
      [shiftVelocity.name]: (place) => place.map((_, axis) => (axis ? 0 : 2)),
      density: ([x]) => 1000 + Math.sin(K * x),
      mass: ([x]) => (1000 + Math.sin(K * x)) / 20 ** dimensions,
      velocity: (place) => place.map(() => Math.sin(K * place[0])),
    };
    const state = block({ dimensions, count: 20, periodic: true, fields });
    for (const field of [acceleration, densityRate])
      expect(after(aleTerms(kernel), state, field)[0] / (2 * K * Math.cos(K / 40))).toBeCloseTo(1, 1);
  });

  test('the δ⁺ form conserves momentum', () => {
    expect(
      conservation(aleTerms(kernel, { conservative: true }), { dimensions, fields: shifted }).momentum,
    ).toBeLessThan(1e-13);
  });

  test('fixed particles stay, and conserve mass', () => {
    const state = block({
      dimensions,
      periodic: true,
      fields: { velocity: wavy, density: (place) => 1000 + 30 * wavy(place)[0] },
    });
    const terms = sequence([fixedVolumes({ restDensity: 1000 }), continuity(kernel), eulerianTerms(kernel)]);
    const rates = after(terms, state, densityRate);
    expect(Math.abs(total(rates)) / largest(rates)).toBeLessThan(1e-11);
    expect(largest(after(terms, state, rateField(position)))).toBe(0);
  });

  test("XSPH takes a particle towards its neighbours' velocity, and leaves the centre of mass", () => {
    const state = withFields(block({ dimensions, periodic: true }), {
      velocity: (place, k) => place.map(() => Number(k === 0)),
    });
    const rates = after(xsph(kernel, { epsilon: 0.5 }), state, rateField(position));
    expect(rates[0]).toBeCloseTo(-0.5 * (1 - kernel.value(0, 1.5, dimensions)), 2);
    expect(total(rates)).toBeCloseTo(0, 12);
  });
});
