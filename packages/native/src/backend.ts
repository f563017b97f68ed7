import type { Precision } from '@spume/core';
import type { Shareable } from '@spume/compiler';
import { checked, type Shape } from '@spume/options';
import { startMachine, threadedBackend, type Processor, type Watcher } from '@spume/loops';
import type { InstructionSet } from './c/instructions.js';
import { findCompiler } from './compiler.js';
import { startEngine } from './engine.js';

export interface NativeOptions {
  /** `single` by default. Positions and reductions are double in both. */
  readonly precision?: Precision;
  /** By default one for each core, but no more than the particles can keep busy, and 1 for a rank of several. */
  readonly threads?: number;
  /** @internal */
  readonly watcher?: Watcher;
}

const KEYS: Readonly<Record<keyof NativeOptions, Shape>> = { precision: 'any', threads: 'number', watcher: 'any' };

export interface NativeBackend extends Shareable {
  /** The same back end with other options. */
  with(options: NativeOptions): NativeBackend;
}

/** A larger cluster wastes too many lanes on pairs that are out of range, and a smaller one loads too many neighbours for each turn. */
const CLUSTER_BYTES = 32;

/** All but its threads and its engine. */
export function traitsOf({ vectorBytes }: InstructionSet, precision: Precision): Omit<Processor, 'threads' | 'start'> {
  return {
    name: 'native',
    precision,
    widths: {
      addressBytes: 8,
      vectorBytes,
      cluster: Math.min(vectorBytes, CLUSTER_BYTES) / (precision === 'single' ? 4 : 8),
    },
    spins: 20_000,
    // Room costs nothing until it is used, and compiling again takes seconds.
    roomFor: (least) => Math.max(2 ** 17, Math.min(3 * least, least + 2 ** 22)),
  };
}

const nativeWith = (options: NativeOptions): NativeBackend => ({
  ...threadedBackend('native', options, ({ precision, threads }, sharing) => async (program, particles) => {
    const compiler = await findCompiler();
    const processor: Processor = {
      ...traitsOf(compiler.instructions, precision),
      threads,
      watcher: options.watcher,
      start: (module, needs) => startEngine(module, needs, compiler, threads),
    };
    return startMachine(program, particles, processor, sharing);
  }),
  with: checked('native.with', (more: NativeOptions) => nativeWith({ ...options, ...more }), { options: KEYS }),
});

/** Generated C, compiled by the system's compiler for the CPU at hand, on a pool of threads. In Node alone. */
export const native: NativeBackend = nativeWith({});
