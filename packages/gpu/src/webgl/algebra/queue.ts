import { KernelText, type Kernel } from '../code/kernel.js';
import type { Device, Records } from '../device/device.js';
import { GpuError } from '../../error.js';
import { roomFor, type Slot } from './ell.js';

export interface Launch {
  /** Equal for launches whose code is the same. */
  readonly title: string;
  readonly length: number;
  readonly arrays: Readonly<Record<string, Slot>>;
  readonly numbers?: Readonly<Record<string, number>>;
  write(text: KernelText): void;
}

/** Runs launches one after another, so that a solver need wait only where it reads a result. */
export class Queue {
  readonly #kernels = new Map<string, Kernel>();
  #tail: Promise<unknown> = Promise.resolve();

  constructor(readonly device: Device) {}

  after<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#tail.then(work);
    // A failure waits for the next read.
    (this.#tail = done).catch(() => undefined);
    return done;
  }

  launch(
    into: Slot,
    { title, length, arrays, numbers = {}, write }: Launch,
    uniforms?: (kernel: Kernel) => number[],
  ): void {
    const { capacity, name } = this.device.adapter;
    if (length > capacity)
      throw new GpuError(`A matrix needs an array of ${length} records, and ${name} can hold ${capacity}`, {
        remedy: 'a larger spacing',
      });
    const key = `${into.name} ${title} ${length}`;
    if (!this.#kernels.has(key)) {
      const text = new KernelText(title, Object.keys(arrays), Object.keys(numbers));
      write(text);
      this.#kernels.set(key, text.kernel(length));
    }
    const kernel = this.#kernels.get(key) as Kernel;
    const values = [...Object.values(numbers), ...(uniforms?.(kernel) ?? [])];
    void this.after(async () => {
      into.records = await this.device.launch(
        kernel,
        Object.values(arrays).map(({ records }) => records as Records),
        values,
      );
    });
  }

  /** Whole numbers, one to a record, and −1 in the spare ones. */
  upload(name: string, values: Int32Array, room: number = roomFor(values.length)): Slot {
    const slot: Slot = { name: `${name} ${room}` };
    const numbers = new Float32Array(4 * room).fill(-1);
    values.forEach((value, k) => (numbers[4 * k] = value));
    void this.after(async () => (slot.records = await this.device.upload(numbers, slot.name)));
    return slot;
  }

  download(slot: Slot): Promise<Float32Array> {
    return this.after(() => this.device.download(slot.records as Records));
  }
}
