import type { Backend, Particles, Plan, Precision, Rules, Solver } from '@spume/core';
import { checkState, programOf, solverOf } from '@spume/compiler';
import { findAdapter, type Adapter, type Mode } from './device/adapter.js';
import { GpuError } from './device/error.js';

export interface GpuOptions {
  /** By default hardware before software, and then `webgpu` before `webgl2`. Node has only `webgpu`. */
  readonly mode?: Mode;
  /** Only `single` can be had. */
  readonly precision?: Precision;
}

export interface GpuBackend extends Backend {
  /** The same back end with other options. */
  with(options: GpuOptions): GpuBackend;
}

export async function compileOn(
  adapter: () => Promise<Adapter>,
  plan: Plan | Rules,
  particles: Particles,
): Promise<Solver> {
  const program = programOf(plan, particles);
  checkState(program, particles);
  const [{ startMachine }, found] = await Promise.all([import('./machine.js'), adapter()]);
  return solverOf((...given) => startMachine(...given, found), program, particles);
}

function gpuWith(options: GpuOptions): GpuBackend {
  const { mode, precision = 'single' } = options;
  if (precision !== 'single') throw new GpuError(`A GPU has only single precision, and not ${precision}`);
  if (![undefined, 'webgpu', 'webgl2'].includes(mode))
    throw new RangeError(`mode must be "webgpu" or "webgl2", not "${mode}"`);
  return {
    name: 'gpu',
    with: (more) => gpuWith({ ...options, ...more }),
    compile: (plan, particles) => compileOn(() => findAdapter(mode), plan, particles),
  };
}

/** Generated gpu.js kernels, on WebGPU or WebGL 2. gpu.js loads when the first plan is compiled. */
export const gpu: GpuBackend = gpuWith({});
