import { accumulate, createParticles, rateField, reference, scalarField, sequence, time, valuesOf } from '@spume/core';
import { fractionalStep, timeStepLimit } from '@spume/integrators';
import { expect, test } from 'vitest';

test.each([
  [false, 2],
  [true, 4],
])('with extrapolated %s, halving an uneven step cuts the error of a decay by %i', async (extrapolated, gain) => {
  const [value, nothing] = [scalarField('value'), sequence([])];
  const errorAt = async (step) => {
    const predict = [
      accumulate(rateField(value), (i) => i(value).negate()),
      timeStepLimit((i) => i(value).times(step)),
    ];
    const plan = fractionalStep({ predict, project: nothing, correct: nothing, extrapolated });
    const solver = await reference.compile(plan, createParticles(2, { fluid: { position: [[0, 0]], value: 1 } }));
    while (solver.global(time) < 1) await solver.step();
    return valuesOf(await solver.read(), value)[0] * Math.exp(solver.global(time)) - 1;
  };
  expect((await errorAt(0.01)) / (await errorAt(0.005))).toBeCloseTo(gain, 0.7);
});
