import { valuesOf } from '@spume/core';
import { box } from '@spume/geometry';
import { gpu } from '@spume/gpu';
import { beforeAll, describe, expect, test } from 'vitest';
import { around, block, drifting, turningAbout, unsifted } from '../../packages/refinement/test/drift.js';
import { lacksDriver, SOFTWARE_DRIVER } from './places.js';

/** The fluid after 12 steps, and the bytes that the last 6 moved. */
async function measured(plan, state) {
  const solver = await gpu.compile(plan, state);
  const moved = () => solver.device().bytesToDevice + solver.device().bytesFromDevice;
  try {
    await solver.step(6);
    const before = moved();
    await solver.step(6);
    const [bytes, last] = [moved() - before, await solver.read()];
    return { bytes, fields: ['id', 'level', 'position', 'mass'].map((name) => valuesOf(last, name).join()) };
  } finally {
    solver.dispose();
  }
}

describe.skipIf(lacksDriver())('on WebGPU', () => {
  beforeAll(() => void Object.assign(process.env, SOFTWARE_DRIVER));

  test('splitting moves no more data for a longer channel, and gives the bits of a renewal of all the fluid', async () => {
    const regions = [{ level: 1, shape: box({ min: [20, 4], max: [28, 8] }), poseIn: turningAbout([24, 6]) }];
    const plan = drifting({ finest: 1, regions, criteria: [around([8, 8], 1.5)], merges: true });
    const [short, long] = [await measured(plan, block([40, 16])), await measured(plan, block([320, 16]))];
    const whole = await measured(unsifted(plan), block([320, 16]));
    expect(long.bytes / short.bytes).toBeLessThan(1.05);
    expect(whole.bytes / long.bytes).toBeGreaterThan(5);
    expect(long.fields).toEqual(whole.fields);
  });
});
