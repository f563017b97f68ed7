import type { DeviceReport } from '@spume/core';
import { noTraffic, type Traffic } from '../../adapter.js';
import { deviceLost, GpuError, outOfMemory } from '../../error.js';
import { MOST_ARGUMENTS, ROW_OF_GROUPS, type Shader, type Slab } from '../code/shader.js';
import type { Connection, Pipeline } from './connection.js';
import { Stopwatch, type Watcher } from './stopwatch.js';
import { USAGE } from './usage.js';

/** A stretch of a slab, in bytes. */
export interface Region {
  readonly slab: Slab;
  readonly start: number;
  readonly bytes: number;
}

/** So the device starts while the host still writes, and no submission is long enough for a driver to end it. */
const MOST_LAUNCHES = 64;
/** The arguments of two launches lie this many words apart, as WebGPU asks. */
const ARGUMENT_STRIDE = 64;
export const TAPE_WORDS: number = 2 ** 20;
/** A buffer for reading back is kept if it is this small. */
const KEPT_BYTES = 2 ** 22;
const GROWTH = 1.5;

/** One solver's buffers and shaders, and its work in order. Nothing waits for the device but `download`. */
export class Queue {
  /** Words that go with a launch, where they are too many for its arguments. */
  readonly tape: Slab = { name: 'tape' };
  readonly #given: Slab = { name: 'given' };
  readonly #buffers = new Map<Slab, GPUBuffer>();
  readonly #pipelines = new Map<Shader, Pipeline>();
  readonly #bound = new Map<Shader, GPUBindGroup>();
  readonly #traffic: Traffic = noTraffic();
  readonly #stopwatch: Stopwatch | undefined;
  readonly #arguments = new Uint32Array(MOST_LAUNCHES * ARGUMENT_STRIDE);
  #tape: number[] = [];
  #launches = 0;
  #encoder: GPUCommandEncoder | undefined;
  #pass: GPUComputePassEncoder | undefined;
  #readBack: GPUBuffer | undefined;
  #allocations: Promise<GPUError | null>[] = [];
  #disposed = false;

  constructor(
    readonly connection: Connection,
    watcher?: Watcher,
  ) {
    const { device } = connection;
    this.#stopwatch =
      watcher && device.features.has('timestamp-query') ? new Stopwatch(device, watcher, MOST_LAUNCHES) : undefined;
    this.allocate(this.tape, 4 * TAPE_WORDS);
    this.allocate(this.#given, this.#arguments.byteLength);
  }

  report(): DeviceReport {
    const { name, mode, software } = this.connection.adapter;
    return { name, mode, software, ...this.#traffic };
  }

  get shaders(): Shader[] {
    return [...this.#pipelines.keys()];
  }

  async build(shaders: readonly Shader[]): Promise<void> {
    const { connection } = this;
    for (const { title, bindings } of shaders) {
      const needed = bindings.filter(({ kind }) => kind !== 'uniform').length;
      if (needed > connection.mostBuffers)
        throw new GpuError(
          `The particles need ${needed} buffers for ${title}, and ${connection.adapter.name} can use ${connection.mostBuffers} at once`,
          { remedy: 'a larger spacing' },
        );
    }
    const built = await Promise.all(shaders.map((shader) => connection.pipelineOf(shader)));
    shaders.forEach((shader, k) => this.#pipelines.set(shader, built[k]));
  }

  /** Makes a buffer larger, with some to spare, unless it has so many bytes. */
  reserve(slab: Slab, bytes: number, kept?: number): void {
    if ((this.#buffers.get(slab)?.size ?? -1) < bytes)
      this.allocate(slab, Math.min(this.connection.mostBytes, GROWTH * bytes), kept);
  }

  /** A new buffer of zeros, but for the first bytes of the old one that are `kept`. A failure shows in `checkMemory`. */
  allocate(slab: Slab, bytes: number, kept: number = 0): void {
    const [buffer, fault] = this.#create(bytes, USAGE.slab);
    this.#allocations.push(fault);
    this.#replace(slab, buffer, kept);
  }

  /** The same, but where memory is short it leaves the old buffer, and says so. */
  async tryToAllocate(slab: Slab, bytes: number): Promise<boolean> {
    const [buffer, fault] = this.#create(bytes, USAGE.slab);
    if (await fault) return false;
    this.#replace(slab, buffer, 0);
    return true;
  }

  async checkMemory(): Promise<void> {
    if ((await Promise.all(this.#allocations.splice(0))).some(Boolean)) throw outOfMemory();
  }

  write(slab: Slab, start: number, data: ArrayBufferView): void {
    this.submit();
    this.#traffic.bytesToDevice += data.byteLength;
    this.#send(slab, start, data);
    // A large upload holds a copy until the next submission.
    if (data.byteLength > KEPT_BYTES) this.connection.device.queue.submit([]);
  }

  /** With words for the `tape`, the arguments are where those start and end. */
  launch(
    shader: Shader,
    groups: number = shader.groups,
    given: readonly number[] = [],
    tape?: readonly number[],
  ): void {
    if (groups === 0) return;
    if (this.#launches === MOST_LAUNCHES || this.#tape.length + (tape?.length ?? 0) > TAPE_WORDS) this.submit();
    const words = tape ? [this.#tape.length, this.#tape.length + tape.length] : given;
    for (const word of tape ?? []) this.#tape.push(word);
    const offset = ARGUMENT_STRIDE * this.#launches++;
    this.#arguments.set(words, offset);
    this.#traffic.launches++;
    this.#traffic.argumentBytes += 4 * (words.length + (tape?.length ?? 0));
    if (this.#stopwatch) this.#endPass();
    const pass = (this.#pass ??= this.#commands().beginComputePass(this.#stopwatch?.around(shader.title)));
    pass.setPipeline((this.#pipelines.get(shader) as Pipeline).pipeline);
    pass.setBindGroup(0, this.#bindGroupOf(shader), [4 * offset]);
    pass.dispatchWorkgroups(Math.min(groups, ROW_OF_GROUPS), Math.ceil(groups / ROW_OF_GROUPS));
  }

  submit(): void {
    const encoder = this.#encoder;
    if (!encoder) return;
    this.#endPass();
    this.#send(this.#given, 0, this.#arguments.subarray(0, ARGUMENT_STRIDE * this.#launches));
    this.#send(this.tape, 0, Uint32Array.from(this.#tape));
    const spent = this.#stopwatch?.resolve(encoder) ?? [];
    this.connection.device.queue.submit([encoder.finish()]);
    for (const buffer of spent) buffer.destroy();
    [this.#encoder, this.#launches, this.#tape] = [undefined, 0, []];
  }

  /** Waits for all work so far. The regions come one after another, and must fit in one buffer. */
  async download(regions: readonly Region[]): Promise<ArrayBuffer> {
    if (this.#disposed) throw new Error('The solver has been disposed of.');
    const size = regions.reduce((sum, { bytes }) => sum + bytes, 0);
    const buffer = this.#readBackFor(size);
    await this.checkMemory();
    this.#endPass();
    let filled = 0;
    for (const { slab, start, bytes } of regions)
      this.#commands().copyBufferToBuffer(this.#bufferOf(slab), start, buffer, (filled += bytes) - bytes, bytes);
    this.submit();
    this.#traffic.waits++;
    this.#traffic.bytesFromDevice += size;
    await buffer.mapAsync(USAGE.mapToRead, 0, size).catch(() => {
      throw (this.connection.fault ??= deviceLost());
    });
    const data = buffer.getMappedRange(0, size).slice(0);
    if (buffer === this.#readBack) buffer.unmap();
    else buffer.destroy();
    if (this.connection.fault) throw this.connection.fault;
    await this.#stopwatch?.report();
    return data;
  }

  dispose(): void {
    this.#disposed = true;
    [this.#encoder, this.#pass] = [undefined, undefined];
    for (const buffer of [...this.#buffers.values(), this.#readBack]) buffer?.destroy();
  }

  #create(bytes: number, usage: number): [GPUBuffer, Promise<GPUError | null>] {
    const { device } = this.connection;
    device.pushErrorScope('out-of-memory');
    return [device.createBuffer({ size: 16 * Math.max(1, Math.ceil(bytes / 16)), usage }), device.popErrorScope()];
  }

  #readBackFor(bytes: number): GPUBuffer {
    if (bytes <= KEPT_BYTES && this.#readBack) return this.#readBack;
    const [buffer, fault] = this.#create(Math.max(bytes, KEPT_BYTES), USAGE.readBack);
    this.#allocations.push(fault);
    return bytes <= KEPT_BYTES ? (this.#readBack = buffer) : buffer;
  }

  #replace(slab: Slab, buffer: GPUBuffer, kept: number): void {
    const old = this.#buffers.get(slab);
    if (old && kept > 0) {
      this.#endPass();
      this.#commands().copyBufferToBuffer(old, 0, buffer, 0, kept);
    }
    this.submit();
    old?.destroy();
    this.#buffers.set(slab, buffer);
    this.#bound.clear();
  }

  #bufferOf(slab: Slab): GPUBuffer {
    return this.#buffers.get(slab) as GPUBuffer;
  }

  #send(slab: Slab, start: number, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
    if (byteLength > 0)
      this.connection.device.queue.writeBuffer(this.#bufferOf(slab), start, buffer, byteOffset, byteLength);
  }

  #commands(): GPUCommandEncoder {
    return (this.#encoder ??= this.connection.device.createCommandEncoder());
  }

  #endPass(): void {
    this.#pass?.end();
    this.#pass = undefined;
  }

  #bindGroupOf(shader: Shader): GPUBindGroup {
    let group = this.#bound.get(shader);
    if (group) return group;
    const resources: GPUBufferBinding[] = [
      ...shader.bindings.map(({ slab }) => ({ buffer: this.#bufferOf(slab) })),
      { buffer: this.#bufferOf(this.#given), size: 4 * MOST_ARGUMENTS },
    ];
    group = this.connection.device.createBindGroup({
      layout: (this.#pipelines.get(shader) as Pipeline).layout,
      entries: resources.map((resource, binding) => ({ binding, resource })),
    });
    this.#bound.set(shader, group);
    return group;
  }
}
