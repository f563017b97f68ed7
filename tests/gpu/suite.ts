import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { clouds } from '../support/brute-force.js';
import { catalogue } from '../support/catalogue.js';
import { JOURNEYS } from '../support/census.js';
import { OVER_A_PLATE, ROCKING, SCHEMES, THROUGH } from '../support/dam-break.js';
import { randomPlans } from '../support/random-plans.js';
import { IS_EXHAUSTIVE, sampledIf, testSample, testWhere } from '../support/sampling.js';

/** What the gpu back end must do wherever it runs. Each place draws other random cases. */
export function gpuSuite(mode, seed, open) {
  // Node and the browser run the same WebGPU code, so some long runs are for Node and WebGL alone.
  const long = sampledIf(seed !== 2);
  // The longest are dealt out, each to one place.
  const dealt = (to) => sampledIf(seed === to);
  const isSoftware = seed !== 1 || !process.env.VULKAN_DRIVER;
  let place;
  const check = (...args) => place.check(...args);
  beforeAll(async () => void (place = await open()), 120_000);
  afterAll(() => place?.close());

  describe.each([2, 3])('in %i-D', (dimensions) => {
    // A software adapter is slow to compile. The two webgpu places share half of the operators, each in one number of
    // dimensions. WebGL spells the same formulas, so it takes every ninth one, in the other number.
    const isOurs = (k) => (mode === 'webgl2' ? k % 9 === 0 : (k >> 1) % 4 === seed);
    const isWanted = (_, k) => isOurs(k) && (k + dimensions) % 2 === Number(mode === 'webgl2');
    const titles = catalogue(dimensions).map(([title]) => title);
    testWhere(titles, isWanted)('%s matches the reference', async (title) => {
      expect((await check('operator', title, dimensions)).error).toBeLessThanOrEqual(1e-4);
    });

    const steps = dimensions === 2 ? 200 : 30;
    dealt(dimensions === 2 ? 2 : 3)(`a dam break has the kinetic energy of the cpu after ${steps} steps`, async () => {
      const ratio = await check('energyOverCpu', { dimensions, spacing: dimensions === 2 ? 0.025 : 0.075 }, steps);
      expect(Math.abs(ratio - 1)).toBeLessThan(0.005);
    });
  });

  dealt(1)('a dam break with another integrator, wall and kernel has the kinetic energy of the cpu', async () => {
    expect(Math.abs((await check('energyOverCpu', { scheme: SCHEMES[seed] }, 50)) - 1)).toBeLessThan(0.005);
  });

  dealt(3)('a resumed run in a moving tank has the bits of an unbroken one', async () => {
    const motion = { sinusoid: { period: 0.5, degrees: 3, ramp: 0.1 } };
    expect(await check('resume', { motion, scheme: SCHEMES[seed] }, [23, 10])).toBe(0);
  });

  const stream = { ...OVER_A_PLATE, spacing: 0.1 };
  dealt(1)('a stream through openings and past a thin plate has the kinetic energy of the cpu', async () => {
    expect(Math.abs((await check('energyOverCpu', stream, 50)) - 1)).toBeLessThan(0.005);
  });

  // Each resume compiles again, which is slow on a software adapter.
  dealt(1)('and resumes with the same bits', async () => expect(await check('resume', stream, [11, 12])).toBe(0));

  test.each([
    ['cg, cells', 2 + (seed % 2), seed === 1],
    [['cg, jacobi', 'bicgstab, amg', 'gmres, mis2'][seed % 3], 2, false],
  ])('a solve by %s in %i-D matches the reference, to a residual of 1e-10', async (...given) => {
    expect((await check('solve', ...given)).error).toBeLessThanOrEqual(1e-4);
  });

  dealt(2)('an incompressible dam break has the kinetic energy of the cpu', async () => {
    const options = [{ openings: THROUGH }, { motion: ROCKING }, { scheme: { name: 'isph-relaxed' } }][seed % 3];
    expect(Math.abs((await check('energyOverCpu', { scheme: { name: 'isph' }, ...options }, 8)) - 1)).toBeLessThan(
      0.005,
    );
  });

  dealt(3)('a refined dam break has the kinetic energy of the cpu', async () => {
    const regions = [{ shape: { box: { min: [0.2, 0], max: [1, 0.4] } } }];
    const refinement = { method: ['splitting', 'blocks', 'zones'][seed % 3], spacing: 0.025, regions };
    const scheme = seed % 3 ? { cfl: 0.4 } : { integrator: 'symplectic', cfl: 0.4 };
    expect(Math.abs((await check('energyOverCpu', { refinement, scheme }, 30)) - 1)).toBeLessThan(0.005);
  });

  sampledIf(false)('sensors see the extremes that they do on the cpu', async () => {
    expect(await check('sensors')).toBeLessThan(1e-3);
  });

  dealt(2)('a charged drop moves as it does on the cpu', async () => {
    expect(await check('chargedDrop', { name: ['delta-plus', 'isph-corrective', 'riemann'][seed % 3] })).toBeLessThan(
      2e-3,
    );
  });

  testSample(
    ['three-step', 'elastic', 'rigid', 'beam'],
    3,
    seed,
  )('a structure moves as it does on the cpu: %s', async (model) => {
    expect(await check('structure', model)).toBeLessThan(2e-3);
  });

  test('random plans agree with the reference', () =>
    fc.assert(
      fc.asyncProperty(randomPlans, async (plan) => {
        expect((await check('randomPlan', plan)).error).toBeLessThanOrEqual(1e-4);
      }),
      { seed, numRuns: IS_EXHAUSTIVE ? 8 : 3, endOnFailure: true },
    ));

  test('the search finds what brute force does', () =>
    fc.assert(
      fc.asyncProperty(clouds, async (cloud) => {
        expect(await check('census', cloud)).toBeLessThan(1e-5);
      }),
      { seed, numRuns: IS_EXHAUSTIVE ? 10 : 4, endOnFailure: true },
    ));

  testSample(
    Object.keys(JOURNEYS),
    3,
    seed,
  )('the search stays complete %s', async (name) => {
    expect(await check('journey', name)).toBeLessThan(1e-4);
  });

  testSample(
    [0, 1, 5],
    3,
    seed,
  )('%i particles in one place give finite results', async (count) => {
    for (const title of ['wcsph', 'adamiWalls', 'correctedLaplacian'])
      expect(await check('huddle', title, count)).toEqual([]);
  });

  test('work on the host fits between passes', async () =>
    expect(await check('hostWork')).toMatchObject({ pass: true }));

  testWhere([{ from: 1e6 }, { scale: 1e-6 }], (_, k) => k === (seed - 1) % 2)(
    'a tank behaves like any other: %o',
    async (change) => {
      expect(await check('oddTank', change)).toBeLessThan(1e-3);
    },
  );

  test('positions take steps far below the rounding of a single', async () => {
    expect(await check('creep')).toEqual([expect.closeTo(-5e-7, 9), expect.closeTo(1e-6, 9), expect.closeTo(-5e-7, 6)]);
  });

  long('a step moves a few bytes, however many the particles', async () => {
    const [few, many] = [await check('traffic', 0.05), await check('traffic', 0.005)];
    expect(few).toMatchObject({ mode, software: isSoftware, up: 0 });
    // WebGL reads a step's totals. WebGPU reads all global fields, once for all the steps.
    expect(few.down).toBeLessThanOrEqual(mode === 'webgl2' ? 64 : 256);
    expect([many.up, many.down]).toEqual([few.up, few.down]);
  });

  test('a divergence names the field, particle, place and step', async () => {
    expect(await check('divergence')).toBe(
      'DivergenceError: "density" is not finite for particle 5 of "fluid" at (5.5) in step 3. It came from the operator "assign to density".',
    );
  });

  test.runIf(mode === 'webgl2')('too many particles are refused', async () => {
    expect(await check('tooMany')).toMatch(
      /^GpuError: The set "fluid" has 200000 particles, and .* can hold \d+ .*--backend cpu/,
    );
  });

  test.runIf(isSoftware)('a software adapter is never chosen automatically', async () => {
    expect(await check('automatic')).toEqual([
      'cpu',
      'cpu',
      expect.stringContaining('too few'),
      expect.stringContaining('is software'),
    ]);
  });

  test('a lost device is reported, and a new solver gets a new one', async () => {
    expect(await check('loss')).toEqual([expect.stringMatching(/^GpuError: The GPU was lost.*--backend cpu/), true]);
  });
}
