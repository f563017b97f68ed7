import type { DeviceReport } from '@spume/core';
import { noTraffic, type Traffic, type WebGlAdapter } from '../../adapter.js';
import { deviceLost, failed, GpuError, outOfMemory } from '../../error.js';
import { KernelText, type Kernel } from '../code/kernel.js';
import { loadGpuJs, type GpuJs, type Handle, type Shortcut } from './gpu-js.js';

/** An array of records of four numbers, on the device. It holds until the kernel that made it runs again. */
export interface Records {
  readonly length: number;
  readonly handle: Handle;
  readonly maker: Shortcut;
}

/** gpu.js ends every loop after this many turns. No array is that long, so no neighbour is ever left out. */
const MOST_TURNS = 2 ** 30;

/** Runs kernels through gpu.js, and counts what that costs. */
export class Device {
  readonly #gpu: InstanceType<GpuJs['GPU']>;
  readonly #built = new Map<Kernel, Shortcut[]>();
  readonly #uploaders = new Map<string, Kernel>();
  readonly #traffic: Traffic = noTraffic();
  #disposed = false;

  private constructor(
    readonly adapter: WebGlAdapter,
    private readonly library: GpuJs,
  ) {
    const { mode, context } = adapter;
    this.#gpu = new library.GPU({ mode, context, canvas: context.canvas });
  }

  static async open(adapter: WebGlAdapter): Promise<Device> {
    const library = await loadGpuJs();
    try {
      return new Device(adapter, library);
    } catch (cause) {
      throw failed('gpu.js could not start', cause);
    }
  }

  report(): DeviceReport {
    const { name, mode, software } = this.adapter;
    return { name, mode, software, ...this.#traffic };
  }

  async launch(
    kernel: Kernel,
    arrays: readonly (Records | Float32Array)[],
    numbers: readonly number[] = [],
  ): Promise<Records> {
    const given = arrays.map((array) => (array instanceof Float32Array ? array : array.handle));
    this.#traffic.launches++;
    this.#traffic.argumentBytes += 4 * numbers.length;
    for (const array of given) if (array instanceof Float32Array) this.#traffic.bytesToDevice += array.byteLength;
    return this.#guarded(() => {
      const built = this.#built.get(kernel) ?? [];
      this.#built.set(kernel, built);
      // A kernel cannot read the array that it writes, so one that takes its own result gets a twin.
      const known = built.find((each) =>
        arrays.every((array) => array instanceof Float32Array || array.maker !== each),
      );
      const maker = known ?? this.#create(kernel, given);
      if (!known) built.push(maker);
      const handle = maker(...given, ...numbers);
      if (!known) this.#checkFirstRun(maker);
      return { length: kernel.length, handle, maker };
    });
  }

  /** The result holds until the next upload under the same name, which must be as long. */
  upload(values: Float32Array, name: string): Promise<Records> {
    const length = values.length / 4;
    if (!this.#uploaders.has(name)) {
      const text = new KernelText('upload', ['values']);
      text.result([0, 1, 2, 3].map((lane) => `values[this.thread.x * 4 + ${lane}]`));
      this.#uploaders.set(name, text.kernel(length));
    }
    return this.launch(this.#uploaders.get(name) as Kernel, [values]);
  }

  async download({ handle, length }: Records): Promise<Float32Array> {
    this.#traffic.waits++;
    this.#traffic.bytesFromDevice += 16 * length;
    return this.#guarded(() => handle.renderValues());
  }

  dispose(): void {
    this.#disposed = true;
    for (const shortcut of [...this.#built.values()].flat()) shortcut.destroy();
    this.#built.clear();
  }

  #create({ source, length, numbers }: Kernel, arrays: readonly (Handle | Float32Array)[]): Shortcut {
    return this.#gpu.createKernel(source, {
      output: [length],
      argumentTypes: [
        ...arrays.map((array) => (array instanceof Float32Array ? 'Array' : 'ArrayTexture(4)')),
        ...Array<string>(numbers).fill('Float'),
      ],
      returnType: 'Array(4)',
      pipeline: true,
      precision: 'single',
      tactic: 'precision',
      fixIntegerDivisionAccuracy: false,
      loopMaxIterations: MOST_TURNS,
    });
  }

  /** A kernel is built, and takes its memory, on its first run. Nothing throws where either goes wrong. */
  #checkFirstRun({ kernel }: Shortcut): void {
    const { context } = this.adapter;
    if (context.getError() === context.OUT_OF_MEMORY) throw outOfMemory();
    if (kernel.constructor !== this.library.WebGL2Kernel)
      throw new GpuError(`gpu.js fell back from webgl2 to the CPU: ${kernel.fallbackReason ?? 'it gave no reason'}`);
  }

  /** A lost device gives zeros and no error, so it is looked for after everything. */
  #guarded<T>(work: () => T): T {
    if (this.#disposed) throw new Error('The solver has been disposed of.');
    const { context } = this.adapter;
    try {
      const result = work();
      if (context.isContextLost()) throw deviceLost();
      return result;
    } catch (cause) {
      throw context.isContextLost() ? deviceLost() : failed('The GPU could not run a kernel', cause);
    }
  }
}
