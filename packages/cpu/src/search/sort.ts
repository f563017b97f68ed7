import { columnKey } from '@spume/compiler';
import { cellLimit } from '@spume/neighbours/internal';
import type { Layout } from '../memory/layout.js';
import { CHUNK } from '../sweep/compile.js';
import type { Runtime } from '../sweep/run.js';
import { PARAMETERS, type Count, type ModuleText, type Task } from '../wasm/module.js';
import { add, at, below, least, mul, op, sub, type Body, type Code } from '../wasm/text.js';
import type { Binned } from './binning.js';

/** Sorts one set by its keys. Ties go by id, so the order does not depend on which thread came first. */
export class Sorter {
  /** The address of each cell's first particle, and after the last cell, of the count. */
  readonly starts: number;
  readonly #count: Task;
  readonly #total: Task;
  readonly #place: Task;
  readonly #rank: Task;
  readonly #gather: Readonly<Record<number, Task>>;
  readonly #copyBack: Readonly<Record<number, Task>>;
  /** The address of each array that a sort moves, and the bytes of an item. */
  #arrays: number[][] | undefined;

  constructor(
    private readonly tracked: Binned,
    module: ModuleText,
    layout: Layout,
  ) {
    const { set } = tracked;
    const count = layout.items(set);
    const starts = (this.starts = layout.allocate(4 * (tracked.grids.length * cellLimit(layout.room(set)) + 1)));
    const [order, members] = [layout.perParticle(set, 4), layout.perParticle(set, 4)];
    const keys = layout.address(tracked.key);
    const word = (address: number, index: Code): string => at('i32.load', address, mul(index, 4));
    const setWord = (address: number, index: Code, value: Code): string =>
      at('i32.store', address, mul(index, 4), value);
    const key = (i: Code): string => at('f64.load', keys, mul(i, 8));
    const cell = (i: Code): string => op('i32.trunc_sat_f64_s', key(i));
    const each = (name: string, items: Count, write: (body: Body, i: string) => void): Task =>
      module.task(`${name} ${set}`, { count: items, size: CHUNK.streaming }, (body, from, to) =>
        body.for('i', [from, to], (i) => write(body, i)),
      );

    this.#count = each('count', count, (body, i) =>
      body.emit(setWord(order, i, at('i32.atomic.rmw.add', starts + 4, mul(cell(i), 4), 1))),
    );
    this.#total = module.task(`total ${set}`, { count: { code: 1, now: () => 1 }, size: 1 }, (body) => {
      const sum = body.variable('i32', 'sum', 0);
      body.for('cell', [0, PARAMETERS.argument], (index) => {
        sum.set(add(sum.get, word(starts + 4, index)));
        body.emit(setWord(starts + 4, index, sum.get));
      });
    });
    this.#place = each('place', count, (body, i) =>
      body.emit(setWord(members, add(word(starts, cell(i)), word(order, i)), i)),
    );
    // A cell holds few particles, so each finds its rank by counting those that come before it.
    this.#rank = each('rank', count, (body, i) => {
      const [own, home] = [body.let('f64', 'key', key(i)), body.let('i32', 'cell', cell(i))];
      const slot = body.variable('i32', 'slot', word(starts, home));
      body.for('member', [slot.get, word(starts + 4, home)], (member) => {
        const j = body.let('i32', 'j', word(members, member));
        const tie = op('i32.and', op('f64.eq', key(j), own), below(word(layout.ids(set), j), word(layout.ids(set), i)));
        slot.set(add(slot.get, op('i32.or', op('f64.lt', key(j), own), tie)));
      });
      body.emit(setWord(order, slot.get, i));
    });

    // The keys are spent by now, so their array serves as the buffer.
    const inColumn = (index: Code, bytes: number): string => add(PARAMETERS.argument, mul(index, bytes));
    const gather = (bytes: number): Task =>
      each('gather', layout.paddedItems(set), (body, i) => {
        const value = op(`i${8 * bytes}.load`, inColumn(word(order, least(i, sub(count.code, 1))), bytes));
        body.emit(at(`i${8 * bytes}.store`, keys, mul(i, bytes), value));
      });
    const copyBack = (bytes: number): Task =>
      module.task(
        `copy ${set}`,
        { count: layout.paddedItems(set, bytes), size: 16 * CHUNK.streaming },
        (body, from, to) =>
          body.for('byte', [from, to, 16], (byte) =>
            body.emit(op('v128.store', inColumn(byte, 1), at('v128.load', keys, byte))),
          ),
      );
    this.#gather = { 4: gather(4), 8: gather(8) };
    this.#copyBack = { 4: copyBack(4), 8: copyBack(8) };
  }

  sort(cells: number, { heap, pool }: Runtime): void {
    const { layout } = heap;
    const { set, key } = this.tracked;
    heap.words(this.starts, cells + 1).fill(0);
    for (const task of [this.#count, this.#total, this.#place, this.#rank]) pool.run([task], cells);
    // All columns have their places by the first sort.
    this.#arrays ??= [
      [layout.ids(set), 4],
      ...layout
        .columnsOf(set)
        .filter((column) => columnKey(column) !== columnKey(key))
        .map((column) => [layout.address(column), layout.shapeOf(column).bytes]),
    ];
    for (const [address, bytes] of this.#arrays) {
      pool.run([this.#gather[bytes]], address);
      pool.run([this.#copyBack[bytes]], address);
    }
  }
}
