import { range } from '@spume/compiler';
import type { Heap } from '../memory/heap.js';
import type { Shape } from '../wasm/simd.js';
import { add, at, below, least, mul, op, sub, type Body, type Local } from '../wasm/text.js';
import type { Cursor } from '../memory/arena.js';
import { SEGMENT } from './lists.js';

/** The most candidates that are tested between two checks for room. */
const BATCH = 1024;
const EACH_QUARTER = 0x0001_0001_0001_0001n;

export const LANE_TABLE_BYTES: number = 8 * 16;

/** For each mask of four bits, the numbers of its set bits, packed into 16 bits each. */
export function fillLaneTable(heap: Heap, address: number): void {
  const table = new Uint16Array(heap.memory.buffer, address, LANE_TABLE_BYTES / 2);
  for (const mask of range(16))
    table.set(
      range(4).filter((lane) => mask & (1 << lane)),
      4 * mask,
    );
}

export interface ListFormat {
  readonly shape: Shape;
  readonly headerBytes: number;
  readonly laneTable: number;
}

/** Writes the code that appends to one cluster's list. Indices must rise from one `close` to the next. */
export class ListWriter {
  readonly #link: Local;
  readonly #segment: Local;
  readonly #base: Local;

  constructor(
    private readonly body: Body,
    private readonly cursor: Cursor,
    private readonly format: ListFormat,
    head: string,
  ) {
    this.#link = body.variable('i32', 'link', head);
    this.#segment = body.variable('i32', 'segment', 0);
    this.#base = body.variable('i32', 'base');
    body.emit(op('i32.store', this.#link.get, 0));
  }

  /** Appends those particles from `from` up to `to` whose bits `test` sets, a vector of them at a time. */
  append([from, to]: readonly [string, string], shift: readonly string[], test: (j: string) => string): void {
    const { body, cursor } = this;
    const { shape, laneTable, headerBytes } = this.format;
    const first = body.variable('i32', 'first', from);
    const end = body.let('i32', 'end', to);
    body.while(below(first.get, end), () => {
      const stop = body.let('i32', 'stop', least(end, add(first.get, BATCH)));
      const outOfRange = op('i32.or', op('i32.eqz', this.#segment.get), below(0xfff0, sub(stop, this.#base.get)));
      const room = 2 * BATCH + headerBytes + 16;
      body.if(op('i32.or', outOfRange, cursor.lacks(room)), () => {
        this.close();
        body.if(cursor.lacks(room), () => cursor.renew());
        this.#open(first.get, shift);
      });
      const relative = op('i64.extend_i32_u', sub(first.get, this.#base.get));
      const indices = body.variable('i64', 'indices', op('i64.mul', relative, `(i64.const ${EACH_QUARTER})`));
      body.repeat(
        () => {
          const inRange = sub(op('i32.shl', 1, least(sub(stop, first.get), shape.lanes)), 1);
          const hits = body.let('i32', 'hits', op('i32.and', test(first.get), inRange));
          body.emit(
            op('i64.store', cursor.next.get, op('i64.add', at('i64.load', laneTable, mul(hits, 8)), indices.get)),
          );
          cursor.next.set(add(cursor.next.get, mul(op('i32.popcnt', hits), 2)));
          indices.set(op('i64.add', indices.get, `(i64.const ${EACH_QUARTER * BigInt(shape.lanes)})`));
          first.set(add(first.get, shape.lanes));
        },
        below(first.get, stop),
      );
      first.set(stop);
    });
  }

  /** Ends the open segment, and drops it if it is empty. */
  close(): void {
    const { body } = this;
    const { next } = this.cursor;
    const segment = this.#segment.get;
    body.if(segment, () => {
      const end = body.let('i32', 'end', next.get);
      next.set(segment);
      body.if(below(add(segment, this.format.headerBytes), end), () => {
        body.emit(at('i32.store', SEGMENT.end, segment, end), op('i32.store', this.#link.get, segment));
        this.#link.set(add(segment, SEGMENT.next));
        next.set(op('i32.and', add(end, 3), -4));
      });
      this.#segment.set(0);
    });
  }

  #open(base: string, shift: readonly string[]): void {
    const { shape, headerBytes } = this.format;
    const { next } = this.cursor;
    this.#segment.set(next.get);
    this.#base.set(base);
    this.body.emit(
      at('i32.store', SEGMENT.next, next.get, 0),
      at('i32.store', SEGMENT.base, next.get, base),
      ...shift.map((value, axis) => at(`${shape.scalar}.store`, SEGMENT.shift + axis * shape.bytes, next.get, value)),
    );
    next.set(add(next.get, headerBytes));
  }
}
