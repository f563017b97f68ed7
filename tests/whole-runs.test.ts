// A few whole runs. `npm run test:system` has these for every scheme, in `runs/`.
import { position, reference, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { describe, expect, test } from 'vitest';
import { damBreak, difference, kineticShareOf, resumeMismatches, ROCKING, run } from './support/dam-break.js';

describe.each([
  [{}, 700],
  [{ name: 'isph', tolerance: 1e-10 }, 200],
])('a dam break with %o', (scheme, steps) => {
  const double = cpu.with({ precision: 'double' });

  test('stays in its tank, and has less kinetic energy than its fall has released', async () => {
    const state = await run(double, damBreak({ scheme }), steps);
    expect(valuesOf(state, position).filter((x) => x < 0 || x > 1)).toHaveLength(0);
    expect(kineticShareOf(state, 0.05)).toSatisfy((share) => share > 0.1 && share < 1);
  });

  test('follows the reference on cpu', async () => {
    const setup = damBreak({ scheme, motion: ROCKING });
    const [wanted, found] = [await run(reference, setup, 10), await run(double, setup, 10)];
    expect(difference(valuesOf(found, velocity), valuesOf(wanted, velocity))).toBeLessThan(1e-7);
  });

  test('resumes to the same bits', async () => expect(await resumeMismatches(double, { scheme }, [21, 20])).toBe(0));
});
