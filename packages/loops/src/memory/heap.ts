import type { Particles } from '@spume/core';
import { loadColumn, type Column, type Program } from '@spume/compiler';
import type { Engine } from '../processor.js';
import { CONTROL_BYTES, type Layout } from './layout.js';

/** For some sets, the particles that stay ahead of those of a state. */
type Kept = Readonly<Record<string, number>>;
const keptOf = (kept: Kept, set: string): number => (Object.hasOwn(kept, set) ? kept[set] : 0);

/** The memory that the threads share, as the host sees it. Growth outdates a view, so none is kept for long. */
export class Heap {
  /** All of it, and its control words. Asking an engine for its buffer may be slow. */
  view!: DataView;
  control!: Int32Array;

  constructor(
    readonly layout: Layout,
    private readonly engine: Engine,
  ) {
    this.#look();
  }

  get mostBytes(): number {
    return this.engine.mostBytes;
  }

  growTo(bytes: number): void {
    if (bytes <= this.view.byteLength) return;
    this.engine.growTo(bytes);
    this.#look();
  }

  #look(): void {
    const { buffer } = this.engine;
    [this.view, this.control] = [new DataView(buffer), new Int32Array(buffer, 0, CONTROL_BYTES / 4)];
  }

  /** The address that is stored at another. */
  addressAt(address: number): number {
    const high = this.layout.widths.addressBytes === 8 ? this.view.getUint32(address + 4, true) : 0;
    return 2 ** 32 * high + this.view.getUint32(address, true);
  }

  setAddress(address: number, value: number): void {
    this.view.setUint32(address, value, true);
    if (this.layout.widths.addressBytes === 8) this.view.setUint32(address + 4, value / 2 ** 32, true);
  }

  words(address: number, length: number): Uint32Array {
    return new Uint32Array(this.view.buffer, address, length);
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.view.buffer, address, length);
  }

  /** A column in sorted order, with its spare lanes. */
  column(column: Column): Float32Array | Float64Array {
    const { layout } = this;
    const [address, length] = [layout.address(column), layout.padded(column.set ?? '')];
    return layout.shapeOf(column).bytes === 8
      ? this.doubles(address, length)
      : new Float32Array(this.view.buffer, address, length);
  }

  /** Each particle's place in the first order. */
  ids(set: string): Uint32Array {
    return this.words(this.layout.ids(set), this.layout.count(set));
  }

  /** Gives a set a count, and puts all but the particles that it keeps in their first order. */
  resize(set: string, count: number, kept: number = 0): void {
    this.words(this.layout.recount(set, count), 1)[0] = count;
    const ids = this.ids(set);
    for (let k = kept; k < count; k++) ids[k] = k;
  }

  hasRoom({ sets }: Particles, kept: Kept = {}): boolean {
    return Object.entries(sets).every(([set, { count }]) => keptOf(kept, set) + count <= this.layout.room(set));
  }

  /** Resizes each set of a state. */
  number({ sets }: Particles, kept: Kept = {}): void {
    for (const [set, { count }] of Object.entries(sets)) this.resize(set, keptOf(kept, set) + count, keptOf(kept, set));
  }

  /** Loads each set in its present order. */
  load(program: Program, particles: Particles, kept: Kept = {}): void {
    for (const set of Object.keys(particles.sets)) {
      const [first, ids] = [keptOf(kept, set), this.ids(set)];
      for (const variable of program.variables.filter((each) => each.set === set)) {
        for (const column of variable.columns) {
          const values = this.column(column);
          loadColumn(particles, variable, column, values.subarray(first, ids.length), first > 0 ? undefined : ids);
          values.fill(values[ids.length - 1], ids.length);
        }
      }
    }
  }

  /** Columns of one set, interleaved, in the particles' first order. */
  read(columns: readonly Column[], into?: Float64Array): Float64Array {
    const ids = this.ids(columns[0].set ?? '');
    const result = into ?? new Float64Array(ids.length * columns.length);
    columns.forEach((column, component) => {
      const values = this.column(column);
      for (let k = 0; k < ids.length; k++) result[ids[k] * columns.length + component] = values[k];
    });
    return result;
  }

  write(columns: readonly Column[], interleaved: Float64Array): void {
    const ids = this.ids(columns[0].set ?? '');
    columns.forEach((column, component) => {
      const values = this.column(column);
      for (let k = 0; k < ids.length; k++) values[k] = interleaved[ids[k] * columns.length + component];
      values.fill(values[ids.length - 1], ids.length);
    });
  }
}
