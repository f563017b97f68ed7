import type { Precision } from '@spume/core';
import { range, type Shareable } from '@spume/compiler';
import { checked, type Shape } from '@spume/options';
import { startMachine, threadedBackend, type Processor, type Watcher } from '@spume/loops';
import { startEngine } from './engine.js';
import { canShareMemory, spawnThread, type Thread } from './threads.js';

export interface CpuOptions {
  /** `single` by default. Positions and reductions are double in both. */
  readonly precision?: Precision;
  /** By default one for each core, but no more than the particles can keep busy, and 1 for a rank of several. Always 1 without shared memory. */
  readonly threads?: number;
  /** @internal */
  readonly watcher?: Watcher;
}

const KEYS: Readonly<Record<keyof CpuOptions, Shape>> = { precision: 'any', threads: 'number', watcher: 'any' };

export interface CpuBackend extends Shareable {
  /** The same back end with other options. */
  with(options: CpuOptions): CpuBackend;
}

const processorOf = (precision: Precision, helpers: readonly Thread[], watcher?: Watcher): Processor => ({
  name: 'cpu',
  precision,
  widths: { addressBytes: 4, vectorBytes: 16, cluster: precision === 'single' ? 4 : 2 },
  threads: helpers.length + 1,
  spins: 100_000,
  watcher,
  roomFor: (least) => least,
  start: (module, { bytes }) => startEngine(module, bytes, helpers),
});

const cpuWith = (options: CpuOptions): CpuBackend => ({
  ...threadedBackend('cpu', options, ({ precision, threads }, sharing) => async (program, particles) => {
    // The threads boot while the code is generated.
    const helpers = canShareMemory() ? range(threads - 1).map(spawnThread) : [];
    try {
      return await startMachine(program, particles, processorOf(precision, helpers, options.watcher), sharing);
    } catch (error) {
      for (const helper of helpers) helper.end();
      throw error;
    }
  }),
  with: checked('cpu.with', (more: CpuOptions) => cpuWith({ ...options, ...more }), { options: KEYS }),
});

/** Generated WebAssembly SIMD on a pool of threads, in Node and in the browser. */
export const cpu: CpuBackend = cpuWith({});
