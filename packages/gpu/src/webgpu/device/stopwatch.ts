import { USAGE } from './usage.js';

/** Hears how long a launch took on the device. */
export type Watcher = (title: string, seconds: number) => void;

/** Times launches by the device's own clock. */
export class Stopwatch {
  readonly #queries: GPUQuerySet;
  #titles: string[] = [];
  #readings: { titles: string[]; buffer: GPUBuffer }[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly watcher: Watcher,
    mostLaunches: number,
  ) {
    this.#queries = device.createQuerySet({ type: 'timestamp', count: 2 * mostLaunches });
  }

  around(title: string): GPUComputePassDescriptor {
    const first = 2 * (this.#titles.push(title) - 1);
    return {
      timestampWrites: { querySet: this.#queries, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 },
    };
  }

  /** Ends a submission. Gives what to free after it. */
  resolve(encoder: GPUCommandEncoder): GPUBuffer[] {
    const titles = this.#titles.splice(0);
    if (titles.length === 0) return [];
    const size = 16 * titles.length;
    const [resolved, buffer] = [USAGE.queries, USAGE.readBack].map((usage) =>
      this.device.createBuffer({ size, usage }),
    );
    encoder.resolveQuerySet(this.#queries, 0, 2 * titles.length, resolved, 0);
    encoder.copyBufferToBuffer(resolved, 0, buffer, 0, size);
    this.#readings.push({ titles, buffer });
    return [resolved];
  }

  async report(): Promise<void> {
    for (const { titles, buffer } of this.#readings.splice(0)) {
      await buffer.mapAsync(USAGE.mapToRead);
      const nanoseconds = new BigUint64Array(buffer.getMappedRange());
      titles.forEach((title, k) => this.watcher(title, 1e-9 * Number(nanoseconds[2 * k + 1] - nanoseconds[2 * k])));
      buffer.destroy();
    }
  }
}
