// Each check must catch the fault that it is for.
import {
  acceleration,
  accumulate,
  assign,
  density,
  densityRate,
  internalEnergy,
  mass,
  position,
  pressure,
  rateField,
  reference,
  scalarField,
  sequence,
  smoothingLength,
  sumOverNeighbours,
  vector,
  velocity,
} from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import {
  agreement,
  conservation,
  errorField,
  invariance,
  orderOfConvergence,
  polynomialExactness,
  randomParticles,
} from '@spume/verify';
import { expect, test } from 'vitest';

const result = scalarField('result');

test('an error in one half of the box is found there', () => {
  const operator = assign(result, (i) => i(position).at(0).lessThan(0.5).select(2, 3));
  const { errors, overall } = errorField(operator, { exact: () => 2, count: 4, jitter: 0 });
  expect([...errors].sort()).toEqual([...Array(8).fill(0), ...Array(8).fill(0.5)]);
  expect(overall).toBeCloseTo(Math.sqrt(0.125), 12);
});

test('an error of h³ has order 3, and a wrong answer order 0', () => {
  const operator = assign(result, (i) => i(smoothingLength).pow(3).plus(1));
  const { lattice, jittered } = orderOfConvergence(operator, { exact: () => 1 });
  expect([lattice.order, jittered.order]).toEqual([expect.closeTo(3, 8), expect.closeTo(3, 8)]);
  expect(orderOfConvergence(operator, { exact: () => 2 }).lattice.order).toBeCloseTo(0, 1);
  expect(() => orderOfConvergence(operator, { exact: () => [1, 1] })).toThrow('are expected');
});

test('a copy is exact to any degree, and a scaled one to none', () => {
  const degree = (factor, expected) =>
    polynomialExactness(
      assign(result, (i) => i(pressure).times(factor)),
      { input: pressure, expected },
    ).degree;
  expect([degree(1, 'value'), degree(1.001, 'value'), degree(2, (d) => 2 * d(0)), degree(0, 'laplacian')]).toEqual([
    3, -1, 3, 1,
  ]);
});

test('a one-sided force loses momentum, and a sideways one angular momentum', () => {
  const oneSided = sumOverNeighbours(acceleration, (_, j, pair) =>
    pair.gradient(kernel).times(j(mass)).times(j(pressure)),
  );
  const sideways = sumOverNeighbours(acceleration, (_, j, pair) =>
    vector([pair.gradient(kernel).at(1), 0]).times(j(mass)),
  );
  expect(conservation(oneSided).momentum).toBeGreaterThan(1e-3);
  expect(conservation(sideways).momentum).toBeLessThan(1e-14);
  expect(conservation(sideways).angularMomentum).toBeGreaterThan(1e-3);
});

test('a source makes mass, and an operator with no rate is refused', () => {
  expect(conservation(accumulate(densityRate, () => 1))).toEqual({ mass: expect.closeTo(1, 12) });
  expect(() => conservation(assign(result, () => 1))).toThrow('nothing to conserve');
});

test.each([2, 3])('gravity has a direction, and a spring a place, in %i-D', (dimensions) => {
  const gravity = invariance(
    accumulate(acceleration, () => vector([0, 0, -1].slice(-dimensions))),
    { dimensions },
  );
  const spring = invariance(
    accumulate(acceleration, (i) => i(position)),
    { dimensions },
  );
  expect([gravity.translation, spring.rotation]).toEqual([0, 0]);
  expect(Math.min(gravity.rotation, spring.translation)).toBeGreaterThan(0.1);
});

test('a back end that is slightly off does not agree', async () => {
  const scaled = (factor) => assign(result, (i) => i(pressure).times(factor));
  const faulty = { name: 'faulty', compile: (_, particles) => reference.compile(scaled(1 + 1e-9), particles) };
  expect(await agreement(scaled(1), faulty)).toEqual({
    error: expect.closeTo(1e-9, 12),
    tolerance: 1e-12,
    pass: false,
  });
});

test('a seed fixes the particles', () => {
  expect(randomParticles({ seed: 5 })).toEqual(randomParticles({ seed: 5 }));
  expect(randomParticles({ seed: 5 })).not.toEqual(randomParticles({ seed: 6 }));
});

test('a force with the kernel at h_i alone is seen not to conserve', () => {
  const lopsided = sumOverNeighbours(acceleration, (i, j, pair) => pair.at(i).gradient(kernel).times(j(mass)));
  expect(conservation(lopsided).momentum).toBeGreaterThan(1e-3);
  expect(conservation(lopsided, { fields: { smoothingLength: 0.125 } }).momentum).toBeLessThan(1e-14);
});

test('energy is kept only if the work of a drag becomes heat', () => {
  const drag = accumulate(acceleration, (i) => i(velocity).negate());
  const heat = (share) => accumulate(rateField(internalEnergy), (i) => i(velocity).squaredNorm().times(share));
  expect(conservation(sequence([drag, heat(1)])).energy).toBeLessThan(1e-14);
  expect(conservation(sequence([drag, heat(0.5)])).energy).toBeCloseTo(1 / 3, 12);
  expect(conservation(drag).energy).toBeUndefined();
});

test('the energy of compression counts where density has a rate', () => {
  const push = (i, j, pair) => pair.gradient(kernel).times(j(mass).over(i(density)).over(j(density)));
  const force = sumOverNeighbours(acceleration, (i, j, pair) => push(i, j, pair).times(pair.mean(pressure).times(-2)));
  const squeeze = (factor) =>
    sumOverNeighbours(densityRate, (i, j, pair) =>
      push(i, j, pair).dot(pair.difference(velocity)).times(i(density).squared()).times(factor),
    );
  expect(conservation(sequence([force, squeeze(1)])).energy).toBeLessThan(1e-14);
  expect(conservation(sequence([force, squeeze(2)])).energy).toBeGreaterThan(1e-3);
});

test('any field is checked, by its rate or by its change', () => {
  const salt = scalarField('salt');
  const fields = { salt: ([x]) => x * x };
  const mixing = (target, by) =>
    sumOverNeighbours(target, (i, j, pair) => pair.weight(kernel).times(pair.difference(salt)).times([i, j][by](mass)));
  expect(conservation(mixing(rateField(salt), 1), { fields }).fields.salt).toBeLessThan(1e-14);
  expect(conservation(mixing(rateField(salt), 0), { fields }).fields.salt).toBeGreaterThan(1e-3);
  expect(conservation(mixing(salt, 1), { fields, conserved: [salt] }).fields.salt).toBeLessThan(1e-14);
  expect(conservation(mixing(salt, 0), { fields, conserved: [salt] }).fields.salt).toBeGreaterThan(1e-3);
});
