import type { Particles } from '@spume/core';
import { columnKey, loadColumn, type Column, type Program } from '@spume/compiler';
import { KernelText, type Kernel } from '../code/kernel.js';
import { idColumn } from '../../lowering/lower.js';
import { partsOf, type PreciseColumns } from '../../lowering/precise.js';
import type { Device, Records } from '../device/device.js';
import { BufferLayout } from './layout.js';

/** One set's layout on the device, and the way to and from it. */
export class Store {
  /** The particles, without the spare slots. */
  count: number = 0;
  #records: Records | undefined;
  #copy: Promise<Float32Array> | undefined;
  readonly #mergers = new Map<string, Kernel>();

  constructor(
    readonly layout: BufferLayout,
    private readonly device: Device,
    private readonly precise: PreciseColumns,
  ) {}

  get records(): Records {
    return this.#records as Records;
  }

  set records(records: Records) {
    this.#records = records;
    this.#copy = undefined;
  }

  async load(program: Program, particles: Particles): Promise<void> {
    const { layout } = this;
    const numbers = new Float32Array(4 * layout.length);
    const count = (this.count = particles.sets[layout.set].count);
    const values = new Float64Array(count);
    this.#put(layout, numbers, idColumn(layout.set), (k) => (k < count ? k : -1));
    for (const variable of program.variables.filter(({ set }) => set === layout.set)) {
      for (const column of variable.columns) {
        loadColumn(particles, variable, column, values);
        this.#put(layout, numbers, column, (k) => values[k] ?? values[0] ?? 0);
      }
    }
    this.records = await this.device.upload(numbers, layout.set);
  }

  /** Columns, interleaved, in the particles' first order. The layout comes over once, however many are read. */
  async read(columns: readonly Column[], into?: Float64Array): Promise<Float64Array> {
    const { layout } = this;
    const numbers = await (this.#copy ??= this.device.download(this.records));
    const result = into ?? new Float64Array(this.count * columns.length);
    const ids = layout.start(idColumn(layout.set));
    columns.forEach((column, component) => {
      const [high, low] = partsOf(column).map((part) => layout.start(part));
      const base = column.precise ? this.precise.base(column) : 0;
      for (let k = 0; k < 4 * layout.count; k += 4) {
        if (numbers[ids + k] < 0) continue;
        result[numbers[ids + k] * columns.length + component] =
          base + (numbers[high + k] + (column.precise ? numbers[low + k] : 0));
      }
    });
    return result;
  }

  async write(columns: readonly Column[], values: Float64Array): Promise<void> {
    const parcel = new BufferLayout(this.layout.set, this.layout.count, columns.flatMap(partsOf));
    const numbers = new Float32Array(4 * parcel.length);
    columns.forEach((column, component) =>
      this.#put(parcel, numbers, column, (k) => values[k * columns.length + component] ?? 0),
    );
    const key = columnKey(columns[0]);
    if (!this.#mergers.has(key)) this.#mergers.set(key, this.#merger(parcel));
    const uploaded = await this.device.upload(numbers, key);
    this.records = await this.device.launch(this.#mergers.get(key) as Kernel, [this.records, uploaded]);
  }

  /** Copies the numbers of a vector on the device, from `first` on, into a column. */
  async take(column: Column, vector: Records, first: number): Promise<void> {
    const key = `${columnKey(column)} from ${first} of ${vector.length}`;
    if (!this.#mergers.has(key)) {
      const valueOf =
        (text: KernelText, i: string) =>
        (each: Column): string | undefined =>
          partsOf(column).map(columnKey).includes(columnKey(each))
            ? each.field === column.field
              ? text.fetch('parcel', `${i} + ${first}`)(0)
              : '0'
            : undefined;
      this.#mergers.set(key, this.#merging('a solution', valueOf));
    }
    this.records = await this.device.launch(this.#mergers.get(key) as Kernel, [this.records, vector]);
  }

  #put(layout: BufferLayout, numbers: Float32Array, column: Column, valueAt: (particle: number) => number): void {
    const [high, low] = partsOf(column).map((part) => layout.start(part));
    const base = column.precise ? this.precise.base(column) : 0;
    for (let k = 0; k < layout.count; k++) {
      const value = valueAt(k) - base;
      numbers[high + 4 * k] = value;
      if (column.precise && Number.isFinite(value)) numbers[low + 4 * k] = value - numbers[high + 4 * k];
    }
  }

  /** Copies a parcel's columns, which are in the particles' first order, into the layout. */
  #merger(parcel: BufferLayout): Kernel {
    const carried = new Set(parcel.packs.flat().map(columnKey));
    return this.#merging('results from the host', (text, _, own) => {
      const sent = parcel.reader(text, 'parcel', text.let('id', `Math.max(0, ${own(idColumn(this.layout.set))})`));
      return (column) => (carried.has(columnKey(column)) ? sent(column) : undefined);
    });
  }

  /** Writes the layout anew, with other values for some columns. */
  #merging(
    what: string,
    replacer: (text: KernelText, i: string, own: (column: Column) => string) => (column: Column) => string | undefined,
  ): Kernel {
    const { layout } = this;
    const text = new KernelText(`take ${what} for ${layout.set}`, ['own', 'parcel']);
    layout.packs.forEach((pack, k) =>
      text.threads(k * layout.count, layout.count, (i) => {
        const own = layout.reader(text, 'own', i);
        const replace = replacer(text, i, own);
        text.result(pack.map((column) => replace(column) ?? own(column)));
      }),
    );
    text.result([]);
    return text.kernel(layout.length);
  }
}
