import { GpuError } from '../../error.js';
import type { Slab } from '../code/shader.js';
import type { Queue } from '../device/queue.js';

/** A buffer that is handed out piece by piece, and taken back all at once. */
export class Arena implements Slab {
  #used = 0;

  constructor(
    readonly name: string,
    private readonly itemBytes: number,
    private readonly queue: Queue,
  ) {}

  /** The first of some more items. */
  take(count: number): number {
    const { queue, itemBytes } = this;
    const [bytes, { mostBytes, adapter }] = [itemBytes * (this.#used + count), queue.connection];
    if (bytes > mostBytes)
      throw new GpuError(
        `A linear system needs an array of ${bytes} bytes, and ${adapter.name} can hold ${mostBytes}`,
        {
          remedy: 'a larger spacing',
        },
      );
    queue.reserve(this, bytes, itemBytes * this.#used);
    return (this.#used += count) - count;
  }

  clear(): void {
    this.#used = 0;
  }
}
