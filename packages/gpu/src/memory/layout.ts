import { columnKey, range, scratchColumn, type Column } from '@spume/compiler';
import type { KernelText, Lanes } from '../code/kernel.js';

/** A particle's first index. It is −1 in a spare slot, which holds a copy of a particle that nothing else sees. */
export const idColumn = (set: string): Column => scratchColumn(set, 'id');

/** Cuts a list into fours. */
export const inFours = <T>(items: readonly T[]): T[][] =>
  range(Math.ceil(items.length / 4)).map((k) => items.slice(4 * k, 4 * k + 4));

/**
 * Where a set's columns lie in its one array on the device. Four columns make a pack, and the array holds the first
 * pack for every particle, then the second, and so on. So a kernel binds one array for a set, however many its fields.
 */
export class BufferLayout {
  readonly packs: readonly (readonly Column[])[];
  /** The number of records in the array. */
  readonly length: number;
  readonly #slots: ReadonlyMap<string, number>;

  constructor(
    readonly set: string,
    /** The slots, any spare ones included. */
    readonly count: number,
    columns: readonly Column[],
  ) {
    const distinct = new Map(columns.map((column) => [columnKey(column), column]));
    this.#slots = new Map([...distinct.keys()].map((key, slot) => [key, slot]));
    this.packs = inFours([...distinct.values()]);
    this.length = this.packs.length * count;
  }

  /** Where a column's first particle lies among the array's numbers. Each next one is four further. */
  start(column: Column): number {
    const slot = this.#slot(column);
    return 4 * (slot >> 2) * this.count + (slot & 3);
  }

  /** Gives the code that reads one particle's columns. It fetches each pack once, where it is first needed. */
  reader(text: KernelText, array: string, particle: string): (column: Column) => string {
    const fetched = new Map<number, Lanes>();
    return (column) => {
      const slot = this.#slot(column);
      const lanes = fetched.get(slot >> 2) ?? text.fetch(array, `${particle} + ${(slot >> 2) * this.count}`);
      fetched.set(slot >> 2, lanes);
      return lanes(slot & 3);
    };
  }

  #slot(column: Column): number {
    const slot = this.#slots.get(columnKey(column));
    if (slot === undefined) throw new Error(`The layout of "${this.set}" has no column "${column.field}"`);
    return slot;
  }
}
