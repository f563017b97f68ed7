import { density, densityRate, matrixField, pressure, scalarField, valuesOf, vectorField, velocity } from '@spume/core';
import { wendlandC2 as kernel, wendlandC4 } from '@spume/kernels';
import {
  continuity,
  correctedLaplacian,
  curl,
  divergence,
  gradient,
  laplacian,
  movingLeastSquares,
  renormalisation,
  renormalisationMatrix,
  shepard,
  shepardSum,
  summationDensity,
} from '@spume/operators';
import { invariance, orderOfConvergence, polynomialExactness, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';

const number = scalarField('number');
const arrow = vectorField('arrow');
const renormalised = { renormalised: true };
const K = 2 * Math.PI;
const { sin, cos } = Math;

describe.each([2, 3])('in %i-D', (dimensions) => {
  const spin = dimensions === 2 ? number : arrow;
  const pad = (...values) => [...values, 0].slice(0, dimensions);

  const polynomial = [
    ['gradient', gradient(kernel, pressure, arrow), pressure, 'gradient', 0],
    ['renormalised gradient', gradient(kernel, pressure, arrow, renormalised), pressure, 'gradient', 1],
    [
      'renormalised gradient of a vector',
      gradient(kernel, velocity, matrixField('m'), renormalised),
      velocity,
      'gradient',
      1,
    ],
    ['renormalised divergence', divergence(kernel, velocity, number, renormalised), velocity, 'divergence', 1],
    ['renormalised curl', curl(kernel, velocity, spin, renormalised), velocity, 'curl', 1],
    ['Laplacian', laplacian(kernel, velocity, arrow), velocity, 'laplacian', 0],
    ['corrected Laplacian', correctedLaplacian(kernel, pressure, number), pressure, 'laplacian', 1],
    ['Shepard interpolation', shepard(kernel, velocity, arrow), velocity, 'value', 0],
    ['linear fit', movingLeastSquares(kernel, pressure, { value: number }), pressure, 'value', 1],
    [
      'gradient of a quadratic fit',
      movingLeastSquares(kernel, pressure, { degree: 2, gradient: arrow }),
      pressure,
      'gradient',
      2,
    ],
    [
      'Laplacian of a quadratic fit',
      movingLeastSquares(kernel, pressure, { laplacian: number }),
      pressure,
      'laplacian',
      2,
    ],
  ];

  test.each(polynomial)('the %s is exact to its degree and no further', (_, operator, input, expected, degree) => {
    expect(polynomialExactness(operator, { dimensions, input, expected, smoothingRatio: 2 }).degree).toBe(degree);
  });

  test.each([...polynomial, ['renormalisation', renormalisation(kernel)], ['continuity', continuity(kernel)]])(
    'the %s has no favoured place or direction',
    (_, operator) => {
      const { rotation, translation } = invariance(operator, { dimensions, smoothingRatio: 2 });
      expect(Math.max(rotation, translation)).toBeLessThan(1e-10);
    },
  );

  const fields = { pressure: ([x]) => sin(K * x), velocity: ([x]) => pad(sin(K * x), cos(K * x)) };
  const slope = ([x]) => pad(K * cos(K * x), 0);
  const curvature = ([x]) => -K * K * sin(K * x);

  test.each([
    ['gradient', gradient(wendlandC4, pressure, arrow), slope],
    ['divergence', divergence(wendlandC4, velocity, number), ([x]) => K * cos(K * x)],
    ['continuity equation', continuity(wendlandC4), ([x]) => -K * cos(K * x)],
    ['curl', curl(wendlandC4, velocity, spin), ([x]) => (dimensions === 2 ? [] : [0, 0]).concat(-K * sin(K * x))],
    ['Laplacian', laplacian(wendlandC4, pressure, number), curvature],
    ['corrected Laplacian', correctedLaplacian(wendlandC4, pressure, number), curvature],
  ])('the %s is of second order on a lattice', (_, operator, exact) => {
    const { lattice } = orderOfConvergence(operator, {
      dimensions,
      fields,
      exact,
      smoothingRatio: 2,
      counts: [10, 14],
    });
    expect(lattice.order).toBeGreaterThan(1.8);
    // Smoothing damps a wave by k²σ²/2, with σ = 0.23 of the support for this kernel.
    expect(lattice.errors[1]).toBeLessThan((K * 0.24 * (4 / 14)) ** 2 / 2);
  });

  test('on a full lattice, density, the Shepard sum and L are as in the continuum', () => {
    const lattice = randomParticles({
      dimensions,
      count: 8,
      jitter: 0,
      periodic: true,
      smoothingRatio: 2,
      fields: { mass: 3 / 8 ** dimensions, density: 3 },
    });
    expect(valuesOf(summationDensity(kernel)(lattice), density)[0]).toBeCloseTo(3, 1);
    expect(valuesOf(shepardSum(kernel, number)(lattice), number)[0]).toBeCloseTo(1, 2);
    const [diagonal, off] = valuesOf(renormalisation(kernel)(lattice), renormalisationMatrix);
    expect([diagonal, off]).toEqual([expect.closeTo(1, 1), expect.closeTo(0, 12)]);
  });

  test('a rigid rotation changes no density', () => {
    const turning = randomParticles({ dimensions, fields: { velocity: ([x, y]) => pad(-y, x) } });
    expect(Math.max(...valuesOf(continuity(kernel)(turning), densityRate).map(Math.abs))).toBeLessThan(1e-9);
  });
});

test('on jittered particles only a corrected gradient converges', () => {
  const study = (operator) =>
    orderOfConvergence(operator, {
      fields: { pressure: ([x]) => sin(K * x) },
      exact: ([x]) => [K * cos(K * x), 0],
      counts: [24, 48, 72],
    }).jittered.order;
  expect(study(gradient(kernel, pressure, arrow))).toBeLessThan(0.3);
  expect(study(gradient(kernel, pressure, arrow, renormalised))).toBeGreaterThan(1);
  expect(study(movingLeastSquares(kernel, pressure, { degree: 2, gradient: arrow }))).toBeGreaterThan(1.9);
});
