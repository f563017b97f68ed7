import { scalar } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { wendlandC2 as kernel } from '@spume/kernels';
import {
  apparentViscosity,
  carreau,
  centralViscosity,
  cross,
  findViscosity,
  herschelBulkley,
  powerLaw,
} from '@spume/operators';
import { conservation } from '@spume/verify';
import { describe, expect, test } from 'vitest';
import { after, block, largest } from './sample.js';

const plateaus = { restViscosity: 9, limitViscosity: 1, timeConstant: 2, index: 0.5 };
const thinning = powerLaw({ consistency: 6, index: 0.5, leastShearRate: 0.01 });
const bingham = herschelBulkley({ yieldStress: 10, consistency: 3, index: 1, regularisation: 100 });

test.each([
  ['a power law', thinning, { 0: 60, 4: 3 }],
  ["Carreau's law", carreau(plateaus), { 0: 9, [Math.sqrt(15) / 2]: 5, 1e12: 1 }],
  ["Cross's law", cross(plateaus), { 0: 9, 0.5: 5, 1e12: 1 }],
  ["Bingham's fluid", bingham, { 0: 3 + 1e5 * (1 - Math.exp(-0.01)), 0.01: 3 + 1000 * (1 - 1 / Math.E), 5: 5 }],
])('%s has its values at rest and in shear', (_, law, values) => {
  for (const [rate, wanted] of Object.entries(values))
    expect(valueOfConstant(law(scalar(Number(rate))))).toBeCloseTo(wanted, 4);
});

describe.each([2, 3])('in %i-D', (dimensions) => {
  test('the shear rate of a simple shear is exact, up to the surface', () => {
    const state = block({
      dimensions,
      jitter: 0.1,
      fields: { velocity: (place) => place.map((_, axis) => (axis ? 0 : 4 * place[1])) },
    });
    expect(
      largest(after(findViscosity(kernel, thinning), state, apparentViscosity).map((nu) => nu - 0.003)),
    ).toBeLessThan(1e-12);
  });

  test('a viscosity along pairs conserves both momenta', () => {
    const term = centralViscosity(kernel, { kinematicViscosity: apparentViscosity });
    const { momentum, angularMomentum } = conservation(term, {
      dimensions,
      fields: { [apparentViscosity.name]: ([x]) => 1 + x },
    });
    expect(Math.max(momentum, angularMomentum)).toBeLessThan(1e-13);
  });
});
