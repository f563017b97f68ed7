import type { Particles } from '@spume/core';
import { columnKey, loadColumn, type Column, type Program } from '@spume/core/backend';
import { KernelText, type Kernel } from '../code/kernel.js';
import { highOf, lowOf, type PreciseColumns } from '../code/precise.js';
import type { Device, Records } from '../device/device.js';
import { idColumn, Sheet } from './sheet.js';

/** The columns of singles that hold a column. */
export const partsOf = (column: Column): Column[] => (column.precise ? [highOf(column), lowOf(column)] : [column]);

/** One set's sheet on the device, and the way to and from it. */
export class Store {
  /** The particles, without the spare slots. */
  count: number = 0;
  #records: Records | undefined;
  #copy: Promise<Float32Array> | undefined;
  readonly #mergers = new Map<string, Kernel>();

  constructor(
    readonly sheet: Sheet,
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
    const { sheet } = this;
    const numbers = new Float32Array(4 * sheet.length);
    const count = (this.count = particles.sets[sheet.set].count);
    const values = new Float64Array(count);
    this.#put(sheet, numbers, idColumn(sheet.set), (k) => (k < count ? k : -1));
    for (const variable of program.variables.filter(({ set }) => set === sheet.set)) {
      for (const column of variable.columns) {
        loadColumn(particles, variable, column, values);
        this.#put(sheet, numbers, column, (k) => values[k] ?? values[0] ?? 0);
      }
    }
    this.records = await this.device.upload(numbers, sheet.set);
  }

  /** Columns, interleaved, in the particles' first order. The sheet comes over once, however many are read. */
  async read(columns: readonly Column[], into?: Float64Array): Promise<Float64Array> {
    const { sheet } = this;
    const numbers = await (this.#copy ??= this.device.download(this.records));
    const result = into ?? new Float64Array(this.count * columns.length);
    const ids = sheet.start(idColumn(sheet.set));
    columns.forEach((column, component) => {
      const [high, low] = partsOf(column).map((part) => sheet.start(part));
      const base = column.precise ? this.precise.base(column) : 0;
      for (let k = 0; k < 4 * sheet.count; k += 4) {
        if (numbers[ids + k] < 0) continue;
        result[numbers[ids + k] * columns.length + component] =
          base + (numbers[high + k] + (column.precise ? numbers[low + k] : 0));
      }
    });
    return result;
  }

  async write(columns: readonly Column[], values: Float64Array): Promise<void> {
    const parcel = new Sheet(this.sheet.set, this.sheet.count, columns.flatMap(partsOf));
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

  #put(sheet: Sheet, numbers: Float32Array, column: Column, valueAt: (particle: number) => number): void {
    const [high, low] = partsOf(column).map((part) => sheet.start(part));
    const base = column.precise ? this.precise.base(column) : 0;
    for (let k = 0; k < sheet.count; k++) {
      const value = valueAt(k) - base;
      numbers[high + 4 * k] = value;
      if (column.precise && Number.isFinite(value)) numbers[low + 4 * k] = value - numbers[high + 4 * k];
    }
  }

  /** Copies a parcel's columns, which are in the particles' first order, into the sheet. */
  #merger(parcel: Sheet): Kernel {
    const carried = new Set(parcel.packs.flat().map(columnKey));
    return this.#merging('results from the host', (text, _, own) => {
      const sent = parcel.reader(text, 'parcel', text.let('id', `Math.max(0, ${own(idColumn(this.sheet.set))})`));
      return (column) => (carried.has(columnKey(column)) ? sent(column) : undefined);
    });
  }

  /** Writes the sheet anew, with other values for some columns. */
  #merging(
    what: string,
    replacer: (text: KernelText, i: string, own: (column: Column) => string) => (column: Column) => string | undefined,
  ): Kernel {
    const { sheet } = this;
    const text = new KernelText(`take ${what} for ${sheet.set}`, this.device.mode, ['own', 'parcel']);
    sheet.packs.forEach((pack, k) =>
      text.threads(k * sheet.count, sheet.count, (i) => {
        const own = sheet.reader(text, 'own', i);
        const replace = replacer(text, i, own);
        text.result(pack.map((column) => replace(column) ?? own(column)));
      }),
    );
    text.result([]);
    return text.kernel(sheet.length);
  }
}
