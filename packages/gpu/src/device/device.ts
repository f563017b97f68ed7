import type { DeviceReport } from '@spume/core';
import { KernelText, type Kernel } from '../code/kernel.js';
import { RECORD_BYTES, type Adapter, type Mode } from './adapter.js';
import { GpuError } from './error.js';
import { loadGpuJs, type GpuJs, type Handle, type Shortcut, type WebGpuContext } from './gpu-js.js';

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
  readonly mode: Mode;
  readonly #gpu: InstanceType<GpuJs['GPU']>;
  readonly #built = new Map<Kernel, Shortcut[]>();
  readonly #uploaders = new Map<string, Kernel>();
  readonly #traffic = { launches: 0, argumentBytes: 0, bytesToDevice: 0, bytesFromDevice: 0 };
  #disposed = false;

  private constructor(
    readonly adapter: Adapter,
    private readonly library: GpuJs,
    private readonly webGpu: WebGpuContext | undefined,
  ) {
    const { mode, context } = adapter;
    this.mode = mode;
    this.#gpu = new library.GPU(context ? { mode, context, canvas: context.canvas } : { mode });
  }

  static async open(adapter: Adapter): Promise<Device> {
    const library = await loadGpuJs();
    try {
      return new Device(
        adapter,
        library,
        adapter.mode === 'webgpu' ? await library.WebGPUContext.acquire() : undefined,
      );
    } catch (cause) {
      throw new GpuError(`gpu.js could not start in ${adapter.mode} mode: ${(cause as Error).message}`, { cause });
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
    return this.#guarded(async () => {
      const built = this.#built.get(kernel) ?? [];
      this.#built.set(kernel, built);
      // A kernel cannot read the array that it writes, so one that takes its own result gets a twin.
      const known = built.find((each) =>
        arrays.every((array) => array instanceof Float32Array || array.maker !== each),
      );
      const maker = known ?? this.#create(kernel, given);
      if (!known) built.push(maker);
      const run = async (): Promise<Handle> => maker(...given, ...numbers);
      const handle = await (known ? run() : this.#withMemoryCheck(run));
      this.#checkNoFallback(maker);
      // In webgpu mode gpu.js takes no array of records as an argument. Its buffer is also a table of four columns.
      if (this.webGpu) Object.assign(handle, { output: [4, kernel.length], componentCount: 1 });
      return { length: kernel.length, handle, maker };
    });
  }

  /** The result holds until the next upload under the same name, which must be as long. */
  upload(values: Float32Array, name: string): Promise<Records> {
    const length = values.length / 4;
    if (!this.#uploaders.has(name)) {
      const text = new KernelText('upload', this.mode, ['values']);
      text.result([0, 1, 2, 3].map((lane) => `values[this.thread.x * 4 + ${lane}]`));
      this.#uploaders.set(name, text.kernel(length));
    }
    return this.launch(this.#uploaders.get(name) as Kernel, [values]);
  }

  download({ handle, length }: Records): Promise<Float32Array> {
    this.#traffic.bytesFromDevice += length * RECORD_BYTES;
    return this.#guarded(async () => {
      if (!this.webGpu) return handle.renderValues();
      return (Object.assign(Object.create(handle), { output: [4 * length] }) as Handle).toArray();
    });
  }

  dispose(): void {
    this.#disposed = true;
    for (const shortcut of [...this.#built.values()].flat()) shortcut.destroy();
    this.#built.clear();
  }

  #create({ source, length, numbers }: Kernel, arrays: readonly (Handle | Float32Array)[]): Shortcut {
    const records = this.webGpu ? 'WebGPUBuffer' : 'ArrayTexture(4)';
    return this.#gpu.createKernel(source, {
      output: [length],
      argumentTypes: [
        ...arrays.map((array) => (array instanceof Float32Array ? 'Array' : records)),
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

  /** A kernel takes its memory on its first run. Neither API throws when there is none. */
  async #withMemoryCheck(run: () => Promise<Handle>): Promise<Handle> {
    const { context } = this.adapter;
    this.webGpu?.device.pushErrorScope('out-of-memory');
    const result = run();
    await result.catch(() => undefined);
    if (context ? context.getError() === context.OUT_OF_MEMORY : await this.webGpu?.device.popErrorScope()) {
      throw new GpuError(`The GPU has run out of memory`, { remedy: 'a larger spacing' });
    }
    return result;
  }

  #checkNoFallback({ kernel }: Shortcut): void {
    if (kernel.constructor === (this.webGpu ? this.library.WebGPUKernel : this.library.WebGL2Kernel)) return;
    throw new GpuError(
      `gpu.js fell back from ${this.mode} to the CPU: ${kernel.fallbackReason ?? 'it gave no reason'}`,
    );
  }

  /** A lost device gives zeros and no error, so it is looked for after everything. */
  async #guarded<T>(work: () => Promise<T>): Promise<T> {
    if (this.#disposed) throw new Error('The solver has been disposed of.');
    const [outcome] = await Promise.allSettled([work()]);
    // WebGPU tells of the loss a moment after it fails the call.
    if (outcome.status === 'rejected') await new Promise((resolve) => setTimeout(resolve, 50));
    if (this.webGpu?.isLost || this.adapter.context?.isContextLost()) {
      throw new GpuError(
        `The GPU was lost, and the particles on it. Its driver may have reset after too long a kernel`,
        { remedy: 'run again with a larger spacing' },
      );
    }
    if (outcome.status === 'fulfilled') return outcome.value;
    if (outcome.reason instanceof GpuError) throw outcome.reason;
    const reason = String(outcome.reason?.message ?? outcome.reason)
      .split('\n')
      .slice(0, 2)
      .join(' ');
    throw new GpuError(`The GPU could not run a kernel: ${reason}`, { cause: outcome.reason });
  }
}
