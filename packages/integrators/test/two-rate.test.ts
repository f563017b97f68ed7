import { createParticles, rateField, reference, scalarField, sumOverNeighbours, time, valuesOf } from '@spume/core';
import { timeStepLimit, twoRateRungeKutta } from '@spume/integrators';
import { slopeMap } from '@spume/integrators/internal';
import { wendlandC2 as kernel } from '@spume/kernels';
import { expect, test } from 'vitest';

test('the maps of slopes keep a constant, and undo each other', () => {
  const product = slopeMap(2).map((row) =>
    row.map((_, c) => row.reduce((sum, x, k) => sum + x * slopeMap(0.5)[k][c], 0)),
  );
  expect(product).toEqual(slopeMap(1));
  expect(slopeMap(2)).toEqual([
    [1, 0, 0, 0],
    [-1, 2, 0, 0],
    [-1, -2, 4, 0],
    [5, -4, -8, 8],
  ]);
  for (const row of slopeMap(0.3)) expect(row.reduce((a, b) => a + b)).toBeCloseTo(1, 14);
});

const [u, fast] = [scalarField('u'), scalarField('fast')];
const pair = createParticles(1, { fluid: { position: [0, 0.5], smoothingLength: 1, u: [1, 0], fast: [0, 1] } });
const swing = sumOverNeighbours(rateField(u), (i, j) => j(u).times(j(fast).minus(i(fast))), { support: 1 });
const integrator = twoRateRungeKutta({ kernel, isFast: (i) => i(fast).greaterThan(0) });

test.each([
  [20, 1.96e-5],
  [40, 2.45e-6],
])('a slow and a fast particle that drive each other are of third order: %i steps', async (steps, wanted) => {
  const solver = await reference.compile(integrator([swing], { maxTimeStep: 2 / steps }), pair);
  await solver.step(steps);
  const [slow, quick] = valuesOf(await solver.read(), u);
  expect(solver.global(time)).toBeCloseTo(2, 12);
  expect(Math.hypot(slow - Math.cos(2), quick + Math.sin(2)) / wanted).toBeCloseTo(1, 2);
});

test("a fast particle's limit on the step counts double", async () => {
  const solver = await reference.compile(
    integrator([swing, timeStepLimit((i) => i(fast).greaterThan(0).select(0.1, 0.3))]),
    pair,
  );
  await solver.step();
  expect(solver.global(time)).toBeCloseTo(0.2, 14);
});
