import {
  assign,
  density,
  internalEnergy,
  mass,
  pressure,
  rowsOf,
  position,
  acceleration,
  sequence,
  smoothingLength,
  valuesOf,
  withFields,
} from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import {
  adaptiveDensity,
  artificialConductivity,
  gasPressure,
  gasSoundSpeed,
  idealGas,
  shockViscosity,
} from '@spume/pressure';
import { conservation, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';

const air = idealGas({ adiabaticIndex: 1.4 });
const fields = { internalEnergy: ([x]) => 1 + x * x };

test('air at 15 °C has its pressure and its speed of sound', () => {
  const state = air(randomParticles({ count: 1, fields: { density: 1.225, internalEnergy: 717.6 * 288.15 } }));
  expect(valuesOf(state, pressure)[0] / 101_325).toBeCloseTo(1, 3);
  expect(valuesOf(state, gasSoundSpeed)[0]).toBeCloseTo(340.3, 1);
  expect(() => idealGas({ adiabaticIndex: 1 })).toThrow('adiabaticIndex must be above 1');
});

describe.each([1, 2, 3])('in %i-D', (dimensions) => {
  const sample = { dimensions, count: [12, 6, 4][dimensions - 1], fields };

  test.each(Object.entries({ gasPressure, shockViscosity, artificialConductivity }))('%s conserves', (_, term) => {
    const { momentum = 0, angularMomentum = 0, energy } = conservation(sequence([air, term(kernel)]), sample);
    expect(Math.max(momentum, angularMomentum, energy)).toBeLessThan(1e-13);
  });

  test('h and ρ come to agree, from a guess that is far out', () => {
    const state = adaptiveDensity(kernel, { tolerance: 1e-10 })(randomParticles({ ...sample, smoothingRatio: 0.3 }));
    const [h, m, rho] = [smoothingLength, mass, density].map((field) => valuesOf(state, field));
    for (const k of h.keys()) expect(h[k] / (m[k] / rho[k]) ** (1 / dimensions)).toBeCloseTo(1.2, 9);
  });

  test('the force is the slope of the thermal energy at fixed entropy, which needs Ω', () => {
    const adiabatic = sequence([
      adaptiveDensity(kernel, { tolerance: 1e-13 }),
      assign(internalEnergy, (i) => i(density).pow(0.4)),
      air,
    ]);
    const particles = randomParticles(sample);
    const masses = valuesOf(particles, mass);
    const energyAt = (shift) => {
      const moved = withFields(particles, {
        position: valuesOf(particles, position).map((x, k) => (k ? x : x + shift)),
      });
      return valuesOf(adiabatic(moved), internalEnergy).reduce((sum, u, k) => sum + u * masses[k], 0);
    };
    const [[force]] = rowsOf(sequence([adiabatic, gasPressure(kernel)])(particles), acceleration);
    expect((energyAt(-1e-5) - energyAt(1e-5)) / 2e-5 / (force * masses[0])).toBeCloseTo(1, 5);
  });
});
