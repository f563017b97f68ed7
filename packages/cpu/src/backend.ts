import type { Particles, Precision, Solver } from '@spume/core';
import {
  checkState,
  programOf,
  range,
  solverOf,
  type Shareable,
  type Sharing,
  type StartMachine,
} from '@spume/compiler';
import { startMachine } from './machine.js';
import { canShareMemory, coreCount, spawnThread } from './pool/platform.js';

export interface CpuOptions {
  /** `single` by default. Positions and reductions are double in both. */
  readonly precision?: Precision;
  /** By default one for each core, but no more than the particles can keep busy, and 1 for a rank of several. Always 1 without shared memory. */
  readonly threads?: number;
}

export interface CpuBackend extends Shareable {
  /** The same back end with other options. */
  with(options: CpuOptions): CpuBackend;
}

export const MOST_THREADS = 256;
const PARTICLES_PER_THREAD = 500;

function threadsFor({ sets }: Particles): number {
  const count = Object.values(sets).reduce((total, set) => total + set.count, 0);
  return Math.max(1, Math.min(coreCount(), Math.floor(count / PARTICLES_PER_THREAD)));
}

const starter =
  (precision: Precision, threads: number, sharing?: Sharing): StartMachine =>
  async (program, particles) => {
    // The threads boot while the code is generated.
    const helpers = canShareMemory() ? range(threads - 1).map(spawnThread) : [];
    try {
      return await startMachine(program, particles, precision, helpers, sharing);
    } catch (error) {
      for (const helper of helpers) helper.end();
      throw error;
    }
  };

function cpuWith(options: CpuOptions): CpuBackend {
  const { precision = 'single', threads } = options;
  if (precision !== 'single' && precision !== 'double') {
    throw new RangeError(`precision must be "single" or "double", not "${precision}"`);
  }
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new RangeError(`threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}`);
  }
  return {
    name: 'cpu',
    with: (more) => cpuWith({ ...options, ...more }),
    async compile(plan, particles): Promise<Solver> {
      const program = programOf(plan, particles);
      checkState(program, particles);
      return solverOf(starter(precision, threads ?? threadsFor(particles)), program, particles);
    },
    // Other ranks may have the other cores.
    startShare: (program, particles, sharing) => starter(precision, threads ?? 1, sharing)(program, particles),
  };
}

/** Generated WebAssembly SIMD on a pool of threads, in Node and in the browser. */
export const cpu: CpuBackend = cpuWith({});
