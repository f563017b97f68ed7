import { assign, reference, scalarField, smoothingLength, valuesOf } from '@spume/core';
import { cpu } from '@spume/cpu';
import { wendlandC2 as kernel } from '@spume/kernels';
import { describe, expect, test } from 'vitest';
import { sizedSamples, sumsAtEitherLength, sumsByHand } from './support/one-sided-kernels.js';

describe.each(Object.entries(sizedSamples))('with %s', (_, particles) => {
  const wanted = sumsByHand(particles).map((sum) => expect.closeTo(sum, 10));

  test.each(Object.entries(sumsAtEitherLength))('W(r, h_i) and W(r, h_j) are whole by %s', async (way, operator) => {
    for (const backend of way === 'pair.at' ? [reference, cpu.with({ precision: 'double' })] : [reference]) {
      const solver = await backend.compile(operator, particles);
      await solver.step();
      expect([...valuesOf(await solver.read(), 'sums')]).toEqual(wanted);
      solver.dispose();
    }
  });
});

const particles = sizedSamples['lengths of their own'];
const result = scalarField('result');

test('a term that only reads h_j still ends at the mean', () => {
  const farthest = assign(result, (i) =>
    i.max(0, (j, pair) => pair.distance.over(pair.smoothingLength).min(j(smoothingLength).times(100)), { support: 2 }),
  );
  expect(Math.max(...valuesOf(farthest(particles), result))).toBeLessThan(2);
});

test.each([
  [(j, pair) => pair.weight(kernel, j(smoothingLength)), 'write pair.at(j).weight(kernel)'],
  [(j, pair) => pair.at(j(smoothingLength)).weight(kernel), 'write pair.at(i) or pair.at(j)'],
])('a length in the wrong place is refused with the cure', (term, cure) =>
  expect(() => assign(result, (i) => i.sum(term))(particles)).toThrow(cure),
);
