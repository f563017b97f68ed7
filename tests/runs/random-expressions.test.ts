import { cpu } from '@spume/cpu';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { agreementOn, randomPlans } from '../support/random-plans.js';

test.each(['single', 'double'])('random plans agree with the reference in %s precision', (precision) =>
  fc.assert(
    fc.asyncProperty(randomPlans, async (plan) => {
      const { error, tolerance } = await agreementOn(cpu.with({ precision }), plan);
      expect(error).toBeLessThanOrEqual(tolerance);
    }),
    { seed: 20, numRuns: 120, endOnFailure: true },
  ),
);
