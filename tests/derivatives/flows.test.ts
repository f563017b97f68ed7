import { cpu } from '@spume/cpu';
import { gpu } from '@spume/gpu';
import { native } from '@spume/native';
import { beforeAll, describe, expect, test } from 'vitest';
import { lacksDriver, SOFTWARE_DRIVER } from '../gpu/places.js';
import { FLOWS, readingsAfter, slopesOf } from '../support/derivative-cases.js';
import { derivativeError, PLANS } from '../support/derivative-plans.js';
import { lacks } from '../support/lacks.js';
import { testSample } from '../support/sampling.js';

const double = cpu.with({ precision: 'double' });
const KEYS = {
  'a viscous decay': 'fluids[0].kinematicViscosity',
  'a wave': 'walls[0].motion.sinusoid.period',
  'a floating body': 'walls.box.structure.density',
  'a stream between openings': 'walls[0].openings[0].velocity',
};

/** Where symmetry makes a derivative zero, the difference of two runs is all rounding. */
function expectAlike(found, wanted, tolerance) {
  const zero = 1e-6 * Math.max(...wanted.map(Math.abs));
  wanted.forEach((each, k) =>
    Math.abs(each) < zero
      ? expect(Math.abs(found[k])).toBeLessThan(zero)
      : expect(Math.abs(found[k] / each - 1)).toBeLessThan(tolerance),
  );
}

async function expectDifferences(flow, scheme) {
  const { found, wanted } = await slopesOf({ ...FLOWS[flow], scheme }, KEYS[flow], double, 200);
  expectAlike(found, wanted, 1e-4);
}

describe('the derivatives of the probes agree with central differences', () => {
  test.each(Object.keys(KEYS))('in %s', (flow) => expectDifferences(flow, {}));

  // A difference of two runs magnifies what their solves have left.
  const SCHEMES = [{ name: 'isph', tolerance: 1e-12 }, { name: 'wcsph' }];
  testSample(
    SCHEMES.flatMap((scheme) => ['a wave', 'a viscous decay', 'a floating body'].map((flow) => [flow, scheme])),
    6,
  )('in %s with %j', expectDifferences);
});

function testAgreement(backend, tolerance) {
  testSample(Object.keys(PLANS), 3)('the derivative of %s is exact', async (name) =>
    expect(await derivativeError(name, backend)).toBeLessThan(tolerance),
  );

  test('the derivatives of a flow are those of cpu', async () => {
    const [flow, key] = [FLOWS['a viscous decay'], KEYS['a viscous decay']];
    const [found, wanted] = [
      await readingsAfter(flow, [key], backend, 20),
      await readingsAfter(flow, [key], double, 20),
    ];
    // The kinetic energy and the drag.
    expectAlike(found.slice(3, 5), wanted.slice(3, 5), tolerance);
  });
}

describe.skipIf(lacks('/usr/bin/cc', 'the tests of native', 'gcc'))('on native', () =>
  testAgreement(native.with({ precision: 'double' }), 1e-5),
);

describe.skipIf(lacksDriver())('on WebGPU', () => {
  beforeAll(() => void Object.assign(process.env, SOFTWARE_DRIVER));
  testAgreement(gpu, 1e-3);
});
