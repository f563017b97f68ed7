// The unit checks of Moballa, Chern and Odhiambo's scheme.
import { createParticles, lattice, pressure, reference, scalarField, sequence, valuesOf, velocity } from '@spume/core';
import { fractionalStep } from '@spume/integrators';
import { quinticSpline as kernel } from '@spume/kernels';
import { kernelFilter, laplacian, shepardSum } from '@spume/operators';
import { conduction, enthalpy, findTemperature } from '@spume/thermal';
import { expect, test } from 'vitest';
import { box, setUp } from '../../packages/cases/test/tank.js';
import { largest } from '../../packages/operators/test/sample.js';
import { run } from '../support/dam-break.js';

const found = scalarField('found');
const block = (counts, fields, options) =>
  createParticles(
    2,
    { fluid: { position: lattice(counts, 1), mass: 1, density: 1, smoothingLength: 1.2, ...fields } },
    options,
  );
const atCentre = (operator, field, values) => valuesOf(operator(block([11, 11], { pressure: values })), field)[60];

test('on a lattice the quintic spline sums to 0.9999, and finds 3.9975 for a Laplacian of 4', () => {
  expect(atCentre(shepardSum(kernel, found), found, 0)).toBeCloseTo(0.9999, 4);
  expect(atCentre(laplacian(kernel, pressure, found), found, ([x, y]) => x * x + y * y)).toBeCloseTo(3.9975, 4);
});

test('the filter keeps a linear field, and cuts a checkerboard to under 0.1 %', () => {
  const filtered = (values) => atCentre(kernelFilter(kernel, pressure), pressure, values);
  expect(filtered(([x, y]) => 2 * x - 3 * y)).toBeCloseTo(-5.5, 12);
  expect(Math.abs(filtered(([x, y]) => (Math.round(x + y) % 2 ? 1 : -1)))).toBeLessThan(1e-3);
});

test('a cosine in an insulated slab decays at its rate, with an error of second order in the step', async () => {
  const [length, end, material] = [24, 16, { thermalConductivity: 1, heatCapacity: 1 }];
  const first = block(
    [length, 8],
    { enthalpy: ([x]) => Math.cos((Math.PI * x) / length) },
    { periodic: [null, [0, 8]] },
  );
  const parts = { predict: [findTemperature(material), conduction(kernel, material)], extrapolated: true };
  const left = [];
  for (const step of [0.2, 0.1, 0.05]) {
    const plan = fractionalStep({ ...parts, project: sequence([]), correct: sequence([]) }, { maxTimeStep: step });
    const solver = await reference.compile(plan, first);
    await solver.step(end / step);
    left.push(valuesOf(await solver.read(), enthalpy)[40] / valuesOf(first, enthalpy)[40]);
  }
  expect(left[2]).toBeCloseTo(Math.exp(-end * (Math.PI / length) ** 2), 2);
  expect((left[0] - left[1]) / (left[1] - left[2])).toBeCloseTo(4, 0);
});

test('the matrix, with the rows of the walls, takes a constant pressure to zero', async () => {
  const setup = await setUp({
    gravity: [0, 0],
    fluids: [{ fill: { level: 1 } }],
    walls: [{ container: box([0, 0], [1, 1]) }],
    scheme: { name: 'isph-incremental', speed: 1, relaxation: 0, shifting: 'none' },
    fields: { pressure: 7 },
  });
  const state = await run(reference, setup, 2);
  const pressures = valuesOf(state, pressure);
  expect(largest(pressures.map((each) => each - pressures[0]))).toBeLessThan(1e-9);
  expect(largest(valuesOf(state, velocity))).toBeLessThan(1e-12);
});
