// What only WebGPU does: its global fields, its waits, its buffers and its lists.
import { checkCase, particlesOf, planOf } from '@spume/cases';
import {
  accumulate,
  assign,
  createParticles,
  lattice,
  onHost,
  position,
  reference,
  repeated,
  scalar,
  scalarField,
  sequence,
  time,
  timeOf,
  timeStep,
  valuesOf,
  vector,
  vectorField,
  velocity,
  whenever,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { gpu } from '@spume/gpu';
import { iterationCount } from '@spume/pressure';
import { Run } from '@spume/run';
import fc from 'fast-check';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { findAdapter } from '../../packages/gpu/src/adapter.js';
import { connectionTo } from '../../packages/gpu/src/webgpu/device/connection.js';
import { Queue } from '../../packages/gpu/src/webgpu/device/queue.js';
import { compileCase, damBreak, difference, ROCKING, SCHEMES, THROUGH } from '../support/dam-break.js';
import { NESTED, nestedByHand } from '../support/nested.js';
import { sizedSamples, sumsByHand, sumsAtEitherLength } from '../support/one-sided-kernels.js';
import { lacksDriver, SOFTWARE_DRIVER } from './places.js';

const BASELINE = { ...SCHEMES[0], name: 'wcsph', acousticDamper: 0 };
const alone = (globals) => ({ ...createParticles(1, { fluid: { position: [0] } }), globals });
const global = (name) => scalarField(name, { global: true, initial: 0 });

/** The state after some steps, and what the last `steps` of them cost. */
async function measured(compiling, steps, before = 0) {
  const solver = await compiling;
  try {
    await solver.step(before);
    const first = solver.device?.() ?? {};
    await solver.step(steps);
    const last = solver.device?.() ?? {};
    const cost = Object.fromEntries(Object.keys(first).map((key) => [key, last[key] - first[key]]));
    return { ...cost, code: solver.code(), state: await solver.read() };
  } finally {
    solver.dispose();
  }
}

const motionOf = ({ state }) => [...valuesOf(state, position), ...valuesOf(state, velocity)];

describe.skipIf(lacksDriver())('on WebGPU', () => {
  let connection;
  beforeAll(async () => {
    Object.assign(process.env, SOFTWARE_DRIVER);
    connection = await connectionTo(await findAdapter('webgpu'));
  });
  afterEach(() => vi.restoreAllMocks());
  const limitBuffers = (bytes) => vi.spyOn(connection, 'mostBytes', 'get').mockReturnValue(bytes);

  test('lists hold more neighbours than a thread can note', async () => {
    const count = scalarField('count');
    const counting = assign(count, (i) => i.sum(() => scalar(1), { support: 2 }));
    const cube = createParticles(3, { fluid: { position: lattice([14, 14, 14], 1), smoothingLength: 3.03 } });
    const solver = await gpu.compile(counting, cube);
    await solver.step();
    expect(valuesOf(await solver.read(), count)).toEqual(valuesOf(counting(cube), count));
    solver.dispose();
  });

  test('lists hold the pairs that only the larger smoothing length reaches', async () => {
    const particles = sizedSamples['lengths of their own'];
    const { state } = await measured(gpu.compile(sumsAtEitherLength['pair.at'], particles), 2);
    expect([...valuesOf(state, 'sums')]).toEqual(sumsByHand(particles).map((sum) => expect.closeTo(sum, 4)));
  });

  describe('global fields', () => {
    /** Each formula of each pair of numbers, on the device and on the host. A NaN would end the run, so it becomes 7. */
    async function resultsOf(formulas, pairs) {
      const [a, b] = ['a', 'b'].map((name) => vectorField(name, { global: true, size: () => pairs.length }));
      const results = vectorField('results', { global: true, size: () => pairs.length * formulas.length });
      const step = assign(results, (i) =>
        vector(
          formulas
            .flatMap((formula) => pairs.map((_, k) => formula(i(a).at(k), i(b).at(k))))
            .map((x) => x.equals(x).select(x, 7)),
        ),
      );
      // A field that nothing writes would be a constant, and the host would work it all out.
      const plan = sequence([step, assign(a, (i) => i(b)), assign(b, (i) => i(a))]);
      const state = alone({ a: pairs.map(([x]) => x), b: pairs.map(([, y]) => y) });
      const [found, wanted] = [
        await measured(gpu.compile(plan, state), 1),
        await measured(reference.compile(plan, state), 1),
      ];
      return [found, wanted].map((each) => [...each.state.globals.results]);
    }

    test('have the bits of the host in arithmetic', async () => {
      const size = fc.oneof(
        fc.double({ min: 1e-140, max: 1e140, noNaN: true }),
        fc.nat(2 ** 30).map((k) => 1 + k / 2 ** 30 / 3),
      );
      const number = fc.tuple(size, fc.boolean()).map(([x, isNegative]) => (isNegative ? -x : x));
      const edges = [
        0,
        1,
        -1,
        1 + 2 ** -52,
        2 ** -53,
        -(2 ** -54),
        0.1,
        2.5,
        2 ** 52 + 1,
        1.7e308,
        Infinity,
        -Infinity,
      ];
      const pairs = [
        ...fc.sample(fc.tuple(number, number), { seed: 1, numRuns: 150 }),
        ...edges.flatMap((x) => edges.map((y) => [x, y])),
      ];
      const [found, wanted] = await resultsOf(
        [
          (x, y) => x.plus(y),
          (x, y) => x.minus(y),
          (x, y) => x.times(y),
          (x, y) => x.over(y),
          (x) => x.sqrt(),
          (x) => x.floor(),
          (x, y) => x.min(y).plus(x.max(y).abs()),
          (x, y) => x.lessThan(y).and(x.atLeast(0).not()).or(x.equals(y)).select(x, y.negate()),
        ],
        pairs,
      );
      // Only numbers under 2⁻¹⁰²² count as zero.
      const flushed = (values) => values.map((x) => (Math.abs(x) < 2 ** -1022 ? 0 : x));
      expect(flushed(found)).toEqual(flushed(wanted));
    });

    test('have its functions to 1e-11', async () => {
      const pairs = [-600, -30, -1.2, -1e-9, 0, 1e-30, 0.3, 1, 2, 55.5, 700].flatMap((x) =>
        [0, -1.4, 7.5].map((y) => [x, y]),
      );
      const [found, wanted] = await resultsOf(
        [(x) => x.exp(), (x, y) => x.pow(y), (x) => x.log(), (x) => x.sin(), (x) => x.cos()],
        pairs,
      );
      const scaleOf = (k) => (k < 2 * pairs.length ? Math.abs(wanted[k]) : 1);
      expect(found.filter((x, k) => x !== wanted[k] && !(Math.abs(x - wanted[k]) <= 1e-11 * scaleOf(k)))).toEqual([]);
    });

    test('steer `whenever` and `repeated` as on the host', async () => {
      const [count, isDue, times, total, told] = ['count', 'isDue', 'times', 'total', 'told'].map(global);
      const step = sequence([
        assign(count, (i) => i(count).plus(1)),
        assign(isDue, (i) => i(count).over(3).floor().times(3).equals(i(count)).select(1, 0)),
        whenever(
          isDue,
          accumulate(position, (i) => vector([i(count)])),
        ),
        assign(times, (i) => i(count).min(3)),
        repeated(
          times,
          assign(total, (i) => i(total).plus(i(count))),
        ),
        whenever(
          isDue,
          onHost({
            reads: [total],
            writes: [told],
            work: (state) => ({ ...state, globals: { told: state.globals.total } }),
          }),
        ),
      ]);
      const { state } = await measured(gpu.compile(step, alone({})), 7);
      expect([valuesOf(state, position)[0], state.globals.total[0], state.globals.told[0]]).toEqual([9, 80, 59]);
    });

    test('steer nested repeats and an iteration as on the host', async () => {
      const [found, wanted] = [await measured(gpu.compile(NESTED, alone({})), 6), nestedByHand(6)];
      expect([valuesOf(found.state, position)[0], found.state.globals.total[0]]).toEqual(wanted);
      await expect(measured(gpu.compile(NESTED, alone({})), 9)).rejects.toThrow('"left" is still 1 after 7 rounds');
    });

    test('name the step in which one becomes NaN', async () => {
      const [left, root] = ['left', 'root'].map(global);
      const step = sequence([assign(left, (i) => i(left).minus(1)), assign(root, (i) => i(left).sqrt())]);
      await expect(measured(gpu.compile(step, alone({ left: [12.5] })), 40)).rejects.toThrow(
        '"root" is not finite in step 13.',
      );
    });

    test('follow work on the host that is sampled, with no wait for it', async () => {
      const [wave, sum] = ['wave', 'sum'].map(global);
      const work = (state) => ({ ...state, globals: { wave: [Math.sin(20 * timeOf(state))] } });
      const planWith = (sampleEvery) =>
        sequence([
          assign(timeStep, () => 0.0013),
          onHost({ reads: [time], writes: [wave], sampleEvery, work }),
          assign(sum, (i) => i(sum).plus(i(wave))),
          assign(time, (i) => i(time).plus(i(timeStep))),
        ]);
      const [sampled, asked] = [
        await measured(gpu.compile(planWith(0.001), alone({ time: [0] })), 99, 1),
        await measured(gpu.compile(planWith(undefined), alone({ time: [0] })), 99, 1),
      ];
      expect([sampled.waits, asked.waits]).toEqual([1, 100]);
      expect(sampled.state.globals.sum[0]).toBeCloseTo(asked.state.globals.sum[0], 6);
    });
  });

  test("a step of the baseline's scheme takes 10 launches, a sort 11, and 100 steps two waits", async () => {
    const solver = await compileCase(gpu, damBreak({ scheme: BASELINE }));
    const launchesIn = async (steps) =>
      -solver.device().launches + (await solver.step(steps), solver.device().launches);
    await solver.step();
    // Each call ends with a launch of its own. The sixth step sorts.
    expect([await launchesIn(1), await launchesIn(3), await launchesIn(1)]).toEqual([11, 31, 22]);
    expect((await measured(solver, 100)).waits).toBe(2);
  });

  test('a moving tank under the default scheme does not wait, and moves as on the cpu', async () => {
    const setup = damBreak({ motion: ROCKING, spacing: 0.1 });
    const [found, wanted] = [
      await measured(compileCase(gpu, setup), 40, 1),
      await measured(compileCase(cpu, setup), 41),
    ];
    expect(found.waits).toBe(1);
    expect(difference(...[found, wanted].map(({ state }) => valuesOf(state, velocity, 'wall')))).toBeLessThan(1e-4);
    expect(difference(...[found, wanted].map(({ state }) => valuesOf(state, velocity)))).toBeLessThan(1e-3);
  });

  test('an inlet moves no more data for a longer channel', async () => {
    async function bytesFor(length) {
      const box = (height) => ({ box: { min: [0, 0], max: [length, height] } });
      const { right: setup } = await checkCase({
        dimensions: 2,
        spacing: 0.1,
        fluids: [{ shape: box(0.6) }],
        walls: [{ container: box(1), openings: THROUGH }],
        scheme: { ...BASELINE, soundSpeed: 35 },
        time: { steps: 1 },
      });
      const [plan, particles] = [planOf(setup), particlesOf(setup)];
      const { bytesToDevice, bytesFromDevice, state } = await measured(
        gpu.compile(plan, particles),
        2 * plan.renewal.every,
        1,
      );
      expect(Math.max(...state.sets.fluid.fields.id.values)).toBeGreaterThanOrEqual(particles.sets.fluid.count);
      return bytesToDevice + bytesFromDevice;
    }
    expect((await bytesFor(40)) / (await bytesFor(5))).toBeLessThan(1.05);
  });

  test('a solve waits less often than it iterates', async () => {
    const setup = damBreak({ scheme: { name: 'isph', preconditioner: 'jacobi' }, spacing: 0.025 });
    const [found, wanted] = [await measured(compileCase(gpu, setup), 1), await measured(compileCase(cpu, setup), 1)];
    const [iterations, onCpu] = [found, wanted].map(({ state }) => state.globals[iterationCount.name][0]);
    expect(found.waits).toBeLessThan(iterations);
    expect(iterations).toBeLessThan(2 * onCpu);
  });

  test('a run records the same whether it strides or steps', async () => {
    const { right: setup } = await checkCase({
      ...(await damBreak({ scheme: BASELINE })).description,
      probes: [{ total: 'kineticEnergy' }],
      time: { end: 0.03, outputEvery: 0.011, probeEvery: 0.004 },
    });
    async function recordOf(advance) {
      const rows = [];
      const run = await Run.start(setup, gpu, { row: (table, values) => rows.push([table, ...values]) });
      let calls = 0;
      for (await run.begin(); run.progress < 1; calls++) await advance(run);
      run.dispose();
      return { rows, calls, steps: run.simulation.solver.steps };
    }
    const [stepped, strode] = [await recordOf((run) => run.step()), await recordOf((run) => run.stride(1e6))];
    expect([strode.rows, strode.steps]).toEqual([stepped.rows, stepped.steps]);
    expect(strode.calls).toBeLessThan(stepped.calls / 4);
  });

  describe('the bits do not depend on', () => {
    const run = () => measured(compileCase(gpu, damBreak({ scheme: BASELINE, spacing: 0.0125 })), 7);
    let plain;
    beforeAll(async () => void (plain = await run()));

    test('how many buffers hold the particles and the lists', async () => {
      limitBuffers(2 ** 17);
      const small = await run();
      expect([/bank1.*lists1/s.test(small.code), /bank1|lists1/.test(plain.code)]).toEqual([true, false]);
      expect(motionOf(small)).toEqual(motionOf(plain));
    });

    test('whether there is memory for the lists', async () => {
      const growing = vi.spyOn(Queue.prototype, 'tryToAllocate').mockResolvedValue(false);
      expect(motionOf(await run())).toEqual(motionOf(plain));
      expect(growing).toHaveBeenCalled();
    });
  });

  describe('a plan is refused before its first step', () => {
    const compiling = (step = assign(scalarField('x'), () => 1)) =>
      gpu.compile(step, createParticles(1, { fluid: { position: new Float64Array(2000) } }));

    test('if its particles do not fit', async () => {
      limitBuffers(2 ** 14);
      await expect(compiling()).rejects.toThrow(
        /^The set "fluid" has 2000 particles, and .* can hold 1024 .*--backend cpu/,
      );
    });

    test('if the memory is full', async () => {
      const { device } = connection;
      const pop = device.popErrorScope.bind(device);
      vi.spyOn(device, 'popErrorScope').mockImplementation(async () => (await pop(), { message: 'full' }));
      await expect(compiling()).rejects.toThrow('The GPU has run out of memory. Use the cpu back end');
    });

    test('if a shader does not build', async () => {
      const { device } = connection;
      const create = device.createShaderModule.bind(device);
      vi.spyOn(device, 'createShaderModule').mockImplementation(({ code }) => create({ code: `${code} !` }));
      await expect(compiling(assign(scalarField('x'), () => 2))).rejects.toThrow(
        /could not build the shader for pass 1.1: .*cpu/,
      );
    });
  });
});
