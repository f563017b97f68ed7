// The threads copy some rows of many arrays. The arrays and the rows are known only when that runs.
import { range } from '@spume/compiler';
import type { Body } from '../form/body.js';
import { add, convert, eq, load, mul, ne, sub, type Expression } from '../form/expressions.js';
import { F32, F64, type Type } from '../form/types.js';
import { wordAt } from '../form/words.js';
import type { Arguments, Call, Calls } from '../pool/calls.js';
import type { Runtime } from '../sweep/run.js';
import { spanOf } from './layout.js';

/** An array of numbers of 4 or 8 bytes. With a stride of 0, one number serves every row. */
export interface Strip {
  readonly address: number;
  readonly bytes: number;
  readonly stride?: number;
}

export type Move = readonly [from: Strip, to: Strip];

/** The addresses of two lists of rows. Without one, the rows are 0, 1 and so on. */
export interface Rows {
  readonly from?: number;
  readonly to?: number;
}

/** A move in memory is the address and the stride of each end, and its kind. */
const ENTRY_BYTES = 40;
/** Four bytes move as a word, since they may be an id. */
const KINDS: readonly (readonly [Type | 'word', Type | 'word'])[] = [
  ['word', 'word'],
  [F32, F64],
  [F64, F32],
  [F64, F64],
];
const kindOf = ([from, to]: Move): number => 2 * Number(from.bytes === 8) + Number(to.bytes === 8);
const ROWS_A_CHUNK = 256;

function move(body: Body, { range: items, address }: Arguments): void {
  const [table, end, ...lists] = range(4).map(address);
  body.for('move', [0, sub(end, table), ENTRY_BYTES], (offset) => {
    const [from, fromStride, to, toStride, kind] = range(5).map((k) =>
      body.let('fact', load('address', 8 * k, add(table, offset))),
    );
    KINDS.forEach(([read, written], number) =>
      body.if(eq(kind, number), () =>
        body.for('k', items, (k) => {
          const [source, target] = lists.map((list): Expression => {
            const row = body.variable('row', k);
            body.if(ne(list, 0), () => row.set(wordAt(list, k)));
            return row.get;
          });
          const value = load(read, 0, add(from, mul(source, fromStride)));
          body.store(written, 0, add(to, mul(target, toStride)), written === 'word' ? value : convert(written, value));
        }),
      ),
    );
  });
}

/** Hands out the memory from some address on, for as long as nothing else runs. */
export class Scratch {
  constructor(
    private readonly runtime: Runtime,
    private end: number,
  ) {}

  take(bytes: number): number {
    const address = this.end;
    this.runtime.heap.growTo((this.end += spanOf(bytes)));
    return address;
  }

  holding(values: Uint32Array | Float64Array): number {
    const [address, { heap }] = [this.take(values.byteLength), this.runtime];
    (values instanceof Uint32Array ? heap.words(address, values.length) : heap.doubles(address, values.length)).set(
      values,
    );
    return address;
  }

  /** One that hands out the rest, and leaves this as it is. */
  rest(): Scratch {
    return new Scratch(this.runtime, this.end);
  }
}

export type Mover = (runtime: Runtime, scratch: Scratch, moves: readonly Move[], count: number, rows: Rows) => void;

export function moverOf(calls: Calls): Mover {
  const call: Call = calls.compile('move', move, ROWS_A_CHUNK);
  return (runtime, scratch, moves, count, { from = 0, to = 0 }) => {
    if (count === 0 || moves.length === 0) return;
    const table = scratch.rest().take(ENTRY_BYTES * moves.length);
    moves.forEach((each, k) =>
      [...each.flatMap(({ address, bytes, stride = bytes }) => [address, stride]), kindOf(each)].forEach((fact, n) =>
        runtime.heap.setAddress(table + ENTRY_BYTES * k + 8 * n, fact),
      ),
    );
    call(runtime, count, [table, table + ENTRY_BYTES * moves.length, from, to]);
  };
}
