// What no machine without a GPU can show for real: a hardware adapter, and a gpu.js that gives up on it.
import { assign, createParticles, scalarField } from '@spume/core';
import { automatic, gpu, GpuError } from '@spume/gpu';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { findAdapter } from '../../packages/gpu/src/adapter.js';
import { compileCase, damBreak } from '../support/dam-break.js';

const mock = vi.hoisted(() => ({ fallsBack: false, outOfMemory: false }));

vi.mock('gpu.js', () => {
  class WebGL2Kernel {}
  class GPU {
    createKernel = () =>
      Object.assign(() => ({}), {
        kernel: mock.fallsBack ? { fallbackReason: 'a test' } : new WebGL2Kernel(),
        destroy() {},
      });
  }
  return { default: { GPU, WebGL2Kernel } };
});

const CARDS = { 'high-performance': 'large', 'low-power': 'small' };

beforeEach(() => {
  Object.assign(mock, { fallsBack: false, outOfMemory: false });
  const requestAdapter = async ({ powerPreference = 'low-power' }) => ({
    info: { vendor: 'acme', architecture: CARDS[powerPreference] },
  });
  vi.stubGlobal('navigator', { gpu: { requestAdapter } });
});
afterEach(() => vi.restoreAllMocks());

test('the faster of two cards is taken, unless the other is named', async () => {
  expect([(await findAdapter()).name, (await findAdapter(undefined, 'SMALL')).name]).toEqual([
    'acme large',
    'acme small',
  ]);
  await expect(findAdapter(undefined, 'tiny')).rejects.toThrow(/no GPU called "tiny".*"acme large", "acme small"/);
});

describe('the automatic choice', () => {
  let [now, open] = [0, 0];
  /** A back end whose steps take so many milliseconds on a clock of the test's own, or that fails. */
  const compiler = (backend, outcome) => async () => {
    if (outcome instanceof Error) throw outcome;
    open++;
    return { backend, step: async (count = 1) => void (now += count * outcome), dispose: () => open-- };
  };

  test.each([
    [10, 40, /^gpu: in a trial, acme large was 4.0 times as fast/],
    [10, 12, /^cpu: in a trial, acme large was 1.2 times as fast/],
    [900, 9, /^cpu: .* 0.010 times/],
    [new GpuError('It is full'), 9, /^cpu: the GPU cannot run this: It is full/],
    [900, new RangeError('too large'), /^gpu: only acme large can hold/],
  ])('between steps of %s and %s ms', async (onGpu, onCpu, wanted) => {
    open = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    vi.spyOn(gpu, 'compile').mockImplementation(compiler('gpu', onGpu));
    let reason;
    const options = {
      otherwise: { compile: compiler('cpu', onCpu) },
      leastParticles: 1,
      explain: (why) => (reason = why),
    };
    const { backend } = await automatic(options).compile(
      assign(scalarField('x'), () => 1),
      createParticles(1, { fluid: { position: [0] } }),
    );
    expect([`${backend}: ${reason}`, open]).toEqual([expect.stringMatching(wanted), 1]);
  });
});

describe('on WebGL 2', () => {
  const context = {
    OUT_OF_MEMORY: 1,
    MAX_TEXTURE_SIZE: 2,
    getExtension: () => ({}),
    getParameter: (key) => (key === 2 ? 4096 : 'acme'),
    getError: () => Number(mock.outOfMemory),
    isContextLost: () => false,
  };
  beforeEach(() =>
    vi.stubGlobal(
      'OffscreenCanvas',
      class {
        getContext = () => context;
      },
    ),
  );
  const compile = (options) =>
    compileCase(gpu.with({ mode: 'webgl2' }), damBreak({ scheme: { name: 'wcsph' }, ...options }));

  test('a fall back to the CPU is never a GPU run', async () => {
    mock.fallsBack = true;
    await expect(compile()).rejects.toThrow('gpu.js fell back from webgl2 to the CPU: a test. Use the cpu back end');
  });

  test('a full device is reported', async () => {
    mock.outOfMemory = true;
    await expect(compile()).rejects.toThrow(
      'The GPU has run out of memory. Use the cpu back end (--backend cpu), or a larger spacing.',
    );
  });

  test('a step walks each set of neighbours once for every four totals', async () => {
    const scheme = { acousticDamper: 0, walls: 'dynamic' };
    const walks = async (dimensions) => (await compile({ dimensions, scheme })).code().match(/while \(j_\d+ </g).length;
    // Each of two stages has fluid on fluid, fluid on wall and wall on fluid. In 3-D the first has five totals for the fluid.
    expect([await walks(2), await walks(3)]).toEqual([6, 8]);
  });
});
