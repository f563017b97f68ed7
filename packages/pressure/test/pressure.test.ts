import { acceleration, density, densityRate, mass, pressure, scalar, sequence, valuesOf, velocity } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { wendlandC4 as kernel } from '@spume/kernels';
import { continuity } from '@spume/operators';
import { linearEquationOfState, pressureAcceleration, tait } from '@spume/pressure';
import { conservation, invariance, orderOfConvergence, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';

const material = { restDensity: 998, soundSpeed: 20, backgroundPressure: 300 };
const at = (formula, value) => valueOfConstant(formula(scalar(value)));

test.each([tait(material), tait({ ...material, exponent: 1.4 }), linearEquationOfState(material)])(
  'an equation of state keeps its laws: %#',
  (equation) => {
    const { pressureAt, densityAt } = equation;
    expect(at(pressureAt, 998)).toBe(300);
    expect((at(pressureAt, 998.001) - at(pressureAt, 997.999)) / 0.002).toBeCloseTo(400, 4);
    expect(at(densityAt, at(pressureAt, 1020))).toBeCloseTo(1020, 9);
    expect(valuesOf(equation(randomParticles({ fields: { density: 1020 } })), pressure)[0]).toBeCloseTo(
      at(pressureAt, 1020),
      9,
    );
  },
);

test('doubling the density gives 127 B', () => {
  expect(at(tait({ restDensity: 7, soundSpeed: 1 }).pressureAt, 14)).toBe(127);
});

test('a material with no sound speed is refused', () => {
  expect(() => tait({ restDensity: 1000 })).toThrow('soundSpeed must be above 0');
});

describe.each([2, 3])('the pressure force in %i-D', (dimensions) => {
  const force = pressureAcceleration(kernel);

  test('conserves momentum and angular momentum, whatever the frame', () => {
    expect(
      Math.max(...Object.values({ ...conservation(force, { dimensions }), ...invariance(force, { dimensions }) })),
    ).toBeLessThan(1e-12);
  });

  test('does the work that compression stores', () => {
    const state = sequence([force, continuity(kernel)])(randomParticles({ dimensions }));
    const [m, v, a, p, rho, rate] = [mass, velocity, acceleration, pressure, density, densityRate].map((field) =>
      valuesOf(state, field),
    );
    const kinetic = v.reduce((sum, u, k) => sum + m[Math.floor(k / dimensions)] * u * a[k], 0);
    const internal = m.reduce((sum, each, k) => sum + (each * p[k] * rate[k]) / rho[k] ** 2, 0);
    expect(kinetic / internal).toBeCloseTo(-1, 10);
  });

  test('tends to −∇p/ρ', () => {
    const K = 2 * Math.PI;
    const fields = { pressure: ([x]) => Math.sin(K * x) };
    const exact = (place) => place.map((x, axis) => (axis === 0 ? -K * Math.cos(K * x) : 0));
    expect(
      orderOfConvergence(force, { dimensions, fields, exact, smoothingRatio: 2, counts: [10, 14] }).lattice.order,
    ).toBeGreaterThan(1.8);
  });
});
