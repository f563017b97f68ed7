import { randomNumbers } from '@spume/core/internal';
import { expect, test } from 'vitest';
import { amplitudeOf, periodOf } from '../src/statistics.js';

test.each([1, 2, 3, 4, 5])('noise on the way down adds no period: seed %i', (seed) => {
  const random = randomNumbers(seed);
  const series = Array.from({ length: 600 }, (_, k) => [
    k / 10,
    2 + Math.sin((2 * Math.PI * k) / 60) + 0.33 * random(),
  ]);
  expect(periodOf(series)).toBeCloseTo(6, 0.7);
  expect(amplitudeOf(series, 6)).toBeCloseTo(1, 1);
});
