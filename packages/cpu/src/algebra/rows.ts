// The format of a sparse matrix: one record for each row, which points to the row's entries wherever they lie.
import { range } from '@spume/compiler';
import type { Cursor } from '../memory/arena.js';
import { lanewise, SHAPES, splat, type Shape } from '../wasm/simd.js';
import { add, at, below, f64Const, mul, op, type Body, type Code } from '../wasm/text.js';

/** Byte offsets in a row's record. `inverse` is 1/diagonal, or 0 for a fixed row. */
export const ROW = { start: 0, end: 4, diagonal: 8, inverse: 16, own: 24, bytes: 32 } as const;
/** Byte offsets in a loose entry, as a row is first written. A column is itself a byte offset in a vector. */
export const ENTRY = { coupling: 0, column: 8, bytes: 12 } as const;
/** A finished row is blocks of four entries, so that a product loads couplings two at a time. They come first. Zeros pad the last. */
export const IN_BLOCK: readonly number[] = range(4);
/** The room that packing needs after a row's loose entries. */
export const SLACK: number = IN_BLOCK.length * ENTRY.bytes;

/** The bytes of a coupling, where a block's columns start, and its size. */
export interface Packing {
  readonly coupling: number;
  readonly columns: number;
  readonly bytes: number;
}

/** A term that was worked out in single precision loses nothing by being stored so, and products wait on memory. */
export const packingOf = ({ bytes }: Shape): Packing => ({
  coupling: bytes,
  columns: 4 * bytes,
  bytes: 4 * bytes + 16,
});

const { double } = SHAPES;
export const ZERO: string = f64Const(0);
export const plus = (a: string, b: string): string => op('f64.add', a, b);
export const minus = (a: string, b: string): string => op('f64.sub', a, b);
export const times = (a: string, b: string): string => op('f64.mul', a, b);

export const recordOf = (rows: Code, row: Code): string => add(rows, mul(row, ROW.bytes));
export const numberAt = (vector: Code, row: Code): string => op('f64.load', add(vector, mul(row, 8)));
export const setNumber = (vector: Code, row: Code, value: string): string =>
  op('f64.store', add(vector, mul(row, 8)), value);
export const isFree = (record: string): string => op('f64.ne', at('f64.load', ROW.diagonal, record), ZERO);

function eachBlock(body: Body, [from, to]: readonly [Code, Code], bytes: number, visit: (block: string) => void): void {
  const [block, end] = [body.variable('i32', 'block', from), body.let('i32', 'end', to)];
  body.while(below(block.get, end), () => {
    visit(block.get);
    block.set(add(block.get, bytes));
  });
}

export const entriesOf = (record: string): [string, string] => [
  at('i32.load', ROW.start, record),
  at('i32.load', ROW.end, record),
];
const columnIn = ({ columns }: Packing, block: string, k: number): string => at('i32.load', columns + 4 * k, block);
const couplingIn = ({ coupling }: Packing, block: string, k: number): string =>
  coupling === 8 ? at('f64.load', 8 * k, block) : op('f64.promote_f32', at('f32.load', 4 * k, block));
const twoCouplingsIn = ({ coupling }: Packing, block: string, k: number): string =>
  coupling === 8 ? at('v128.load', 8 * k, block) : op('f64x2.promote_low_f32x4', at('v128.load64_zero', 4 * k, block));

/** Writes a loop over a finished row. */
export const eachEntry = (
  body: Body,
  packing: Packing,
  record: string,
  visit: (coupling: string, column: string) => void,
): void =>
  eachBlock(body, entriesOf(record), packing.bytes, (block) =>
    IN_BLOCK.forEach((k) => visit(couplingIn(packing, block, k), columnIn(packing, block, k))),
  );

/** Writes Σ_j c_ij x_j. */
export function coupledSum(body: Body, packing: Packing, record: string, x: string): string {
  const sum = body.variable('v128', 'sum', splat(double, 0));
  eachBlock(body, entriesOf(record), packing.bytes, (block) => {
    const [first, second] = [0, 2].map((k) => {
      const there = op(
        'v128.load64_lane 1',
        add(x, columnIn(packing, block, k + 1)),
        op('v128.load64_zero', add(x, columnIn(packing, block, k))),
      );
      return lanewise(double, 'mul', there, twoCouplingsIn(packing, block, k));
    });
    sum.set(lanewise(double, 'add', sum.get, lanewise(double, 'add', first, second)));
  });
  return plus(op('f64x2.extract_lane 0', sum.get), op('f64x2.extract_lane 1', sum.get));
}

export interface NewRow {
  readonly rows: Code;
  readonly row: Code;
  readonly own: string;
  /** Where its loose entries lie: at or after the cursor, with room for a block after them. */
  readonly entries: readonly [Code, Code];
  readonly couplingOf: (entry: string) => string;
}

/** Packs a row's entries in blocks at the cursor, and writes its record. */
export function appendRow(
  body: Body,
  packing: Packing,
  { next }: Cursor,
  { rows, row, own, entries, couplingOf }: NewRow,
): void {
  const record = body.let('i32', 'record', recordOf(rows, row));
  const diagonal = body.variable('f64', 'diagonal', own);
  body.emit(at('i32.store', ROW.start, record, next.get));
  for (const k of IN_BLOCK.slice(0, -1))
    body.emit(at('i32.store', k * ENTRY.bytes + ENTRY.column, entries[1], mul(row, 8)));
  eachBlock(body, entries, SLACK, (loose) => {
    // The block may lie where its entries do, so all are read first.
    const read = IN_BLOCK.map((k) => add(loose, k * ENTRY.bytes)).map((entry) => ({
      coupling: body.let('f64', 'coupling', op('select', couplingOf(entry), ZERO, below(entry, entries[1]))),
      column: body.let('i32', 'column', at('i32.load', ENTRY.column, entry)),
    }));
    read.forEach(({ coupling, column }, k) => {
      body.emit(
        packing.coupling === 8
          ? at('f64.store', 8 * k, next.get, coupling)
          : at('f32.store', 4 * k, next.get, op('f32.demote_f64', coupling)),
        at('i32.store', packing.columns + 4 * k, next.get, column),
      );
      diagonal.set(plus(diagonal.get, couplingIn(packing, next.get, k)));
    });
    next.set(add(next.get, packing.bytes));
  });
  body.emit(
    at('i32.store', ROW.end, record, next.get),
    at('f64.store', ROW.own, record, own),
    at('f64.store', ROW.diagonal, record, diagonal.get),
    at('f64.store', ROW.inverse, record, op('select', op('f64.div', f64Const(1), diagonal.get), ZERO, isFree(record))),
  );
}
