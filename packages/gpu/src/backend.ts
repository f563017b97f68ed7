import type { Backend, Particles, Plan, Precision, Rules, Solver } from '@spume/core';
import { checkState, programOf, solverOf, type StartMachine } from '@spume/compiler';
import { checked, type Shape } from '@spume/options';
import { findAdapter, type Adapter, type Mode } from './adapter.js';
import { GpuError } from './error.js';

export interface GpuOptions {
  /** By default hardware before software, and then `webgpu` before `webgl2`. Node has only `webgpu`. */
  readonly mode?: Mode;
  /** Any part of the name of the GPU to use. By default it is the one that the system calls the fastest. */
  readonly name?: string;
  /** Only `single` can be had. */
  readonly precision?: Precision;
  /** @internal Hears how long each launch took, where the device has a clock. */
  readonly watcher?: (title: string, seconds: number) => void;
}

const KEYS: Readonly<Record<keyof GpuOptions, Shape>> = { mode: 'any', name: 'any', precision: 'any', watcher: 'any' };

export interface GpuBackend extends Backend {
  /** The same back end with other options. */
  with(options: GpuOptions): GpuBackend;
}

async function starterOn(adapter: Adapter, { watcher }: GpuOptions): Promise<StartMachine> {
  if (adapter.mode === 'webgl2') {
    const { startMachine } = await import('./webgl/machine.js');
    return (program, particles) => startMachine(program, particles, adapter);
  }
  const { startMachine } = await import('./webgpu/machine.js');
  return (program, particles) => startMachine(program, particles, adapter, watcher);
}

async function compile(plan: Plan | Rules, particles: Particles, options: GpuOptions): Promise<Solver> {
  const program = programOf(plan, particles);
  checkState(program, particles);
  return solverOf(await starterOn(await findAdapter(options.mode, options.name), options), program, particles);
}

function gpuWith(options: GpuOptions): GpuBackend {
  const { mode, precision = 'single' } = options;
  if (precision !== 'single') throw new GpuError(`A GPU has only single precision, and not ${precision}`);
  if (![undefined, 'webgpu', 'webgl2'].includes(mode))
    throw new RangeError(`mode must be "webgpu" or "webgl2", not "${mode}"`);
  return {
    name: 'gpu',
    with: checked('gpu.with', (more: GpuOptions) => gpuWith({ ...options, ...more }), { options: KEYS }),
    compile: (plan, particles) => compile(plan, particles, options),
  };
}

/** Generated shaders: WGSL on WebGPU, and gpu.js kernels on WebGL 2. Each loads when a plan is first compiled for it. */
export const gpu: GpuBackend = gpuWith({});
