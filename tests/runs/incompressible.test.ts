import { planOf } from '@spume/cases';
import { createParticles, id, position, pressure, reference, time, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { describe, expect, test } from 'vitest';
import {
  damBreak,
  difference,
  kineticShareOf,
  PROJECTIONS,
  resumeMismatches,
  ROCKING,
  run,
  THROUGH,
} from '../support/dam-break.js';
import { testSample } from '../support/sampling.js';

const double = cpu.with({ precision: 'double' });

describe.each(PROJECTIONS)('%o', (scheme) => {
  const turn = PROJECTIONS.indexOf(scheme);
  const isExplicit = scheme.name === 'isph-three-step';

  testSample(
    [{ motion: ROCKING }, { dimensions: 3, spacing: 0.1 }, { openings: THROUGH }],
    2,
    turn,
  )('cpu follows the reference: %j', async (options) => {
    const setup = damBreak({ ...options, scheme: { ...scheme, tolerance: 1e-12 } });
    const [wanted, found] = [await run(reference, setup, 14), await run(double, setup, 14)];
    expect(difference(valuesOf(found, velocity), valuesOf(wanted, velocity))).toBeLessThan(1e-8);
  });

  test('a dam break stays in its tank, and ends with less energy than it had', async () => {
    const state = await run(cpu, damBreak({ scheme, spacing: 0.025 }), isExplicit ? 4000 : 700);
    expect(valuesOf(state, position).filter((x) => x < 0 || x > 1)).toHaveLength(0);
    expect(kineticShareOf(state, 0.025)).toBeGreaterThan(0.1);
    expect(kineticShareOf(state, 0.025)).toBeLessThan(1);
  });

  test('a resumed run has the bits of an unbroken one', async () => {
    for (const options of [{ motion: ROCKING }, { openings: THROUGH }])
      expect(await resumeMismatches(cpu, { scheme, ...options }, [0, 37, 60])).toBe(0);
  });

  testSample(
    [0, 1, 3],
    3,
    turn,
  )('%i particles in one place fall freely', async (count) => {
    const set = (length) => ({
      position: Array(length).fill([0, 0]),
      toSurface: { uniform: [0, 0] },
      velocity: { uniform: [0, 0] },
      density: 1000,
      pressure: 0,
      mass: 2.5,
      smoothingLength: 0.065,
    });
    const solver = await cpu.compile(
      planOf(await damBreak({ scheme })),
      createParticles(2, { fluid: set(count), wall: set(0) }),
    );
    await solver.step(count > 0 ? 10 : 1);
    const falling = [...valuesOf(await solver.read(), velocity)].filter((_, k) => k % 2);
    expect(falling).toEqual(Array(count).fill(expect.closeTo(-9.81 * solver.global(time), 5)));
  });
});

const scheme = { name: 'isph' };

test.each([2, 3])('any thread count gives the same bits in %i-D', async (dimensions) => {
  const setup = damBreak({ dimensions, scheme, spacing: dimensions === 2 ? 0.005 : 0.025 });
  const bits = [];
  for (const threads of [1, 2, 5])
    bits.push(Buffer.from(valuesOf(await run(cpu.with({ threads }), setup, 12), pressure).buffer));
  expect(bits.map((bytes) => bytes.equals(bits[0]))).toEqual([true, true, true]);
});

test('reading the state does not change a run through openings', async () => {
  const setup = damBreak({ scheme, openings: THROUGH });
  const [unread, read] = [await run(cpu, setup, 80), await run(cpu, setup, 80, (solver) => solver.read())];
  expect([valuesOf(read, id), valuesOf(read, velocity)]).toEqual([valuesOf(unread, id), valuesOf(unread, velocity)]);
});

test.each([
  [2, { from: 1e6 }],
  [2, { scale: 1e-6 }],
  [3, { scale: 1e-6 }],
  [3, { scale: 1e4 }],
])('a tank behaves like any other: %i-D, %o', async (dimensions, change) => {
  const [plain, changed] = await Promise.all(
    [{}, change].map((each) => run(cpu, damBreak({ dimensions, scheme, ...each }), 15)),
  );
  const rescaled = valuesOf(changed, velocity).map((v) => v / Math.sqrt(change.scale ?? 1));
  expect(difference(rescaled, valuesOf(plain, velocity))).toBeLessThan(1e-3);
});
