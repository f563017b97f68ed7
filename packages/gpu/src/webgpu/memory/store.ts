import type { Particles } from '@spume/core';
import { loadColumn, scratchColumn, type Column, type Program } from '@spume/compiler';
import { partsOf, type PreciseColumns } from '../../lowering/precise.js';
import type { Conductor } from '../conductor/conductor.js';
import type { Region } from '../device/queue.js';
import { ID_LANE, RECORD_BYTES, type Layout, type Pack } from './layout.js';

/** The records of some packs, on the host. */
export type Records = ReadonlyMap<Pack, Float32Array>;

/** The count of a set's particles, as the conductor reads it. */
export const countColumn = (set: string): Column => scratchColumn(null, `count of ${set}`, 0, true);

/** A set of up to this many bytes comes over whole, since a wait costs more than they do. */
const SMALL_SET_BYTES = 2 ** 22;

export const wordsOf = ({ buffer, byteOffset, length }: Float32Array): Uint32Array =>
  new Uint32Array(buffer, byteOffset, length);

/** The way to and from the particles on the device. */
export class Store {
  /** What has come over since the particles last changed. */
  readonly #copies = new Map<Pack, Float32Array>();

  constructor(
    readonly layout: Layout,
    private readonly program: Program,
    private readonly precise: PreciseColumns,
    private readonly conductor: Conductor,
  ) {}

  allocate(): void {
    for (const [bank, records] of this.layout.banks) this.conductor.queue.allocate(bank, RECORD_BYTES * records);
  }

  count(set: string): number {
    return this.layout.sets.has(set) ? this.conductor.globals.get(countColumn(set)) : 0;
  }

  setCount(set: string, count: number): void {
    this.conductor.globals.set(countColumn(set), count);
    this.conductor.put(this.layout.of(set).count, count);
  }

  /** Hears that the device may change the particles. */
  forget(): void {
    this.#copies.clear();
  }

  /** Puts a state's particles of one set in the slots from `first` on, with ids from `firstId` on. `singles` may give a column as it is to be stored. */
  load(
    set: string,
    state: Particles,
    {
      first = 0,
      firstId = 0,
      singles,
    }: { first?: number; firstId?: number; singles?: (part: Column) => Float32Array | undefined } = {},
  ): void {
    const [{ count }, { packs }] = [state.sets[set], this.layout.of(set)];
    const values = new Float64Array(count);
    const variables = this.program.variables.filter((variable) => variable.set === set);
    for (const pack of packs) {
      const record = new Float32Array(4 * count);
      for (const variable of variables)
        for (const column of variable.columns) {
          if (!this.#packsOf([column]).includes(pack)) continue;
          loadColumn(state, variable, column, values);
          this.#split(column, new Map([[pack, record]]), count, (slot) => values[slot]);
        }
      pack.columns.forEach(
        (part, lane) => part && singles?.(part)?.forEach((value, k) => (record[4 * k + lane] = value)),
      );
      const words = wordsOf(record);
      if (pack === packs[0]) for (let k = 0; k < count; k++) words[4 * k + ID_LANE] = firstId + k;
      this.conductor.queue.write(pack.bank, RECORD_BYTES * (pack.start + first), record);
    }
    this.setCount(set, first + count);
    this.forget();
  }

  /** Columns, interleaved, in the particles' first order. */
  async read(columns: readonly Column[], into?: Float64Array): Promise<Float64Array> {
    const set = columns[0].set ?? '';
    const count = this.count(set);
    if (count === 0) return new Float64Array();
    const records = await this.#fetch(set, columns);
    const ids = this.#idsIn(set, records);
    return this.joined(columns, records, count, (slot) => ids[4 * slot + ID_LANE], into);
  }

  async write(columns: readonly Column[], values: Float64Array): Promise<void> {
    const set = columns[0].set ?? '';
    const count = this.count(set);
    if (count === 0) return;
    const records = await this.#fetch(set, columns);
    const ids = this.#idsIn(set, records);
    columns.forEach((column, component) =>
      this.#split(column, records, count, (slot) => values[ids[4 * slot + ID_LANE] * columns.length + component]),
    );
    for (const pack of this.#packsOf(columns))
      this.conductor.queue.write(pack.bank, RECORD_BYTES * pack.start, records.get(pack) as Float32Array);
  }

  /** The doubles that some records stand for. `rowOf` gives each one's place in the result. */
  joined(
    columns: readonly Column[],
    records: Records,
    count: number,
    rowOf: (slot: number) => number,
    into: Float64Array = new Float64Array(count * columns.length),
  ): Float64Array {
    columns.forEach((column, component) => {
      const [high, low] = this.#lanesOf(column, records) as Float32Array[];
      const base = column.precise ? this.precise.base(column) : 0;
      for (let slot = 0; slot < count; slot++)
        into[rowOf(slot) * columns.length + component] = low ? base + (high[4 * slot] + low[4 * slot]) : high[4 * slot];
    });
    return into;
  }

  #split(column: Column, records: Records, count: number, valueAt: (slot: number) => number): void {
    const [high, low] = this.#lanesOf(column, records);
    const base = column.precise ? this.precise.base(column) : 0;
    for (let slot = 0; slot < count; slot++) {
      const value = valueAt(slot) - base;
      if (high) high[4 * slot] = value;
      if (low) low[4 * slot] = Number.isFinite(value) ? value - Math.fround(value) : 0;
    }
  }

  /** Each part of a column, at every fourth number. */
  #lanesOf(column: Column, records: Records): (Float32Array | undefined)[] {
    return partsOf(column).map((part) => {
      const [pack, lane] = this.layout.placeOf(part);
      return records.get(pack)?.subarray(lane);
    });
  }

  #packsOf(columns: readonly Column[]): Pack[] {
    return [...new Set(columns.flatMap(partsOf).map((part) => this.layout.placeOf(part)[0]))];
  }

  #idsIn(set: string, records: Records): Uint32Array {
    return wordsOf(records.get(this.layout.of(set).packs[0]) as Float32Array);
  }

  /** The packs of some columns, and that of the ids. Of a large set only the last stays on the host. */
  async #fetch(set: string, columns: readonly Column[]): Promise<Records> {
    const [{ packs }, bytes] = [this.layout.of(set), RECORD_BYTES * this.count(set)];
    const isSmall = bytes * packs.length <= SMALL_SET_BYTES;
    const records = new Map(this.#copies);
    const missing = (isSmall ? packs : [...new Set([packs[0], ...this.#packsOf(columns)])]).filter(
      (pack) => !records.has(pack),
    );
    const regionOf = ({ bank, start }: Pack): Region => ({ slab: bank, start: RECORD_BYTES * start, bytes });
    for (const some of isSmall && missing.length > 0 ? [missing] : missing.map((pack) => [pack])) {
      const data = await this.conductor.queue.download(some.map(regionOf));
      some.forEach((pack, k) => records.set(pack, new Float32Array(data, k * bytes, bytes / 4)));
    }
    for (const pack of isSmall ? packs : [packs[0]]) this.#copies.set(pack, records.get(pack) as Float32Array);
    return records;
  }
}
