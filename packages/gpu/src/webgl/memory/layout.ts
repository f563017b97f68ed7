import { columnKey, type Column } from '@spume/compiler';
import { inFours } from '../../lowering/packs.js';
import type { KernelText } from '../code/kernel.js';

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
    /** The slots. A spare one has the id −1, and holds a copy of a particle that nothing else sees. */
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

  /** Gives the code that reads one particle's columns. */
  reader(text: KernelText, array: string, particle: string): (column: Column) => string {
    return (column) => {
      const slot = this.#slot(column);
      return text.fetch(array, `${particle} + ${(slot >> 2) * this.count}`)(slot & 3);
    };
  }

  #slot(column: Column): number {
    const slot = this.#slots.get(columnKey(column));
    if (slot === undefined) throw new Error(`The layout of "${this.set}" has no column "${column.field}"`);
    return slot;
  }
}
