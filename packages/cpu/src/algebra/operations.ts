// The code of each operation on vectors and matrices. Each lists its addresses in its comment.
import { MOST_TERMS, range } from '@spume/compiler';
import type { Arena } from '../memory/arena.js';
import { PARAMETERS } from '../wasm/module.js';
import { add, at, least, mul, op, sub, type Body, type Code } from '../wasm/text.js';
import { ROWS_A_CHUNK, type Arguments, type Call, type Calls } from './calls.js';
import {
  appendRow,
  coupledSum,
  eachEntry,
  entriesOf,
  ENTRY,
  isFree,
  minus,
  numberAt,
  SLACK,
  plus,
  recordOf,
  ROW,
  setNumber,
  times,
  ZERO,
  type Packing,
} from './rows.js';

export type RowOperation = 'keep' | 'diagonal' | 'multiply' | 'residual' | 'relax' | 'relaxZero';

export interface Operations extends Readonly<Record<RowOperation | 'restrict' | 'prolong' | 'galerkin', Call>> {
  /** By the number of terms, and by the number of pairs less one. */
  readonly combine: readonly Call[];
  readonly dots: readonly Call[];
}

/** What a thread keeps for each group while it sums a coarse row: the sum, and the last row that touched it. */
export const TALLY = { sum: 0, stamp: 8, bytes: 16 } as const;

const wordAt = (array: Code, index: Code): string => op('i32.load', add(array, mul(index, 4)));

/** into, and each term's vector. The numbers are the constant, and each term's factor. */
const combine =
  (terms: number) =>
  (body: Body, { range: rows, address, number }: Arguments): void => {
    const [into, ...vectors] = range(terms + 1).map(address);
    const [constant, ...factors] = range(terms + 1).map((k) =>
      body.let('v128', 'factor', op('f64x2.splat', number(k))),
    );
    body.for('byte', [mul(rows[0], 8), mul(rows[1], 8), 16], (byte) => {
      const parts = vectors.map((vector, k) => op('f64x2.mul', factors[k], op('v128.load', add(vector, byte))));
      body.emit(
        op(
          'v128.store',
          add(into, byte),
          parts.reduce((sum, part) => op('f64x2.add', sum, part), constant),
        ),
      );
    });
  };

/** The chunks' partial sums, and each pair's vectors. */
const dots =
  (pairs: number) =>
  (body: Body, { range: rows, address }: Arguments): void => {
    const [partials, ...vectors] = range(2 * pairs + 1).map(address);
    const sums = range(pairs).map(() => body.variable('f64', 'sum', ZERO));
    body.for('i', rows, (i) =>
      sums.forEach((sum, k) =>
        sum.set(plus(sum.get, times(numberAt(vectors[2 * k], i), numberAt(vectors[2 * k + 1], i)))),
      ),
    );
    sums.forEach((sum, k) => body.emit(setNumber(partials, add(mul(PARAMETERS.chunk, pairs), k), sum.get)));
  };

interface RowValues {
  readonly x: string;
  readonly b: string;
  readonly diagonal: string;
  /** The weight over the diagonal. */
  readonly step: string;
  product(): string;
}

const ROW_VALUES: Readonly<Record<RowOperation, (values: RowValues) => string>> = {
  keep: ({ x }) => x,
  diagonal: ({ diagonal }) => diagonal,
  multiply: ({ product }) => product(),
  residual: ({ b, product }) => minus(b, product()),
  relax: ({ x, b, step, product }) => plus(x, times(step, minus(b, product()))),
  relaxZero: ({ b, step }) => times(step, b),
};

/** into, the matrix, x and b. The number is the weight. */
const byRow =
  (value: (values: RowValues) => string, packing: Packing) =>
  (body: Body, given: Arguments): void => {
    const [[into, rows, x, b], weight] = [range(4).map(given.address), given.number(0)];
    body.for('i', given.range, (i) => {
      const record = body.let('i32', 'record', recordOf(rows, i));
      const result = body.variable('f64', 'result', ZERO);
      const diagonal = at('f64.load', ROW.diagonal, record);
      body.if(isFree(record), () =>
        result.set(
          value({
            x: numberAt(x, i),
            b: numberAt(b, i),
            diagonal,
            step: times(weight, at('f64.load', ROW.inverse, record)),
            product: () => minus(times(diagonal, numberAt(x, i)), coupledSum(body, packing, record, x)),
          }),
        ),
      );
      body.emit(setNumber(into, i, result.get));
    });
  };

const eachMember = (
  body: Body,
  [starts, members]: readonly string[],
  group: string,
  visit: (row: string) => void,
): void =>
  body.for('member', [wordAt(starts, group), wordAt(starts, add(group, 1))], (k) =>
    visit(body.let('i32', 'row', wordAt(members, k))),
  );

/** into, the fine vector, and the groups' starts and members. */
function restrict(body: Body, { range: groups, address }: Arguments): void {
  const [into, fine, ...members] = range(4).map(address);
  body.for('group', groups, (group) => {
    const sum = body.variable('f64', 'sum', ZERO);
    eachMember(body, members, group, (row) => sum.set(plus(sum.get, numberAt(fine, row))));
    body.emit(setNumber(into, group, sum.get));
  });
}

/** The fine vector, the coarse one and the parents. The number is the factor. */
function prolong(body: Body, { range: rows, address, number }: Arguments): void {
  const [[fine, coarse, parents], factor] = [range(3).map(address), number(0)];
  body.for('i', rows, (i) => {
    const group = body.let('i32', 'group', wordAt(parents, i));
    body.if(op('i32.ge_s', group, 0), () =>
      body.emit(setNumber(fine, i, plus(numberAt(fine, i), times(factor, numberAt(coarse, group))))),
    );
  });
}

/** The coarse matrix, the fine one, the parents, the tallies, the count of groups, and their starts and members. */
const galerkin =
  (arena: Arena, packing: Packing) =>
  (body: Body, { range: groups, address }: Arguments): void => {
    const [rows, fine, parents, tallies, count, ...members] = range(7).map(address);
    // The tally before the first is that of no group.
    const mine = body.let(
      'i32',
      'tallies',
      add(tallies, mul(add(mul(PARAMETERS.thread, add(count, 1)), 1), TALLY.bytes)),
    );
    const tallyOf = (group: Code): string => add(mine, mul(group, TALLY.bytes));
    const cursor = arena.cursor(body);
    body.for('group', groups, (group) => {
      const start = (tally: string): void =>
        body.emit(at('f64.store', TALLY.sum, tally, ZERO), at('i32.store', TALLY.stamp, tally, add(group, 1)));
      const bytes = body.variable('i32', 'bytes', 0);
      eachMember(body, members, group, (row) => {
        const [from, to] = entriesOf(recordOf(fine, row));
        bytes.set(add(bytes.get, mul(op('i32.div_u', sub(to, from), packing.bytes), SLACK)));
      });
      bytes.set(add(least(bytes.get, mul(count, ENTRY.bytes)), SLACK));
      body.if(cursor.lacks(bytes.get), () => cursor.renew(bytes.get));
      for (const special of [-1, group]) start(tallyOf(special));
      const [own, end] = [body.variable('f64', 'own', ZERO), body.variable('i32', 'end', cursor.next.get)];
      eachMember(body, members, group, (row) => {
        own.set(plus(own.get, at('f64.load', ROW.own, recordOf(fine, row))));
        eachEntry(body, packing, recordOf(fine, row), (coupling, column) => {
          const other = body.let('i32', 'other', op('i32.load', add(parents, op('i32.shr_u', column, 1))));
          const tally = body.let('i32', 'tally', tallyOf(other));
          body.if(op('i32.ne', at('i32.load', TALLY.stamp, tally), add(group, 1)), () => {
            start(tally);
            body.emit(at('i32.store', ENTRY.column, end.get, mul(other, 8)));
            end.set(add(end.get, ENTRY.bytes));
          });
          body.emit(op('f64.store', tally, plus(op('f64.load', tally), coupling)));
        });
      });
      own.set(plus(own.get, op('f64.load', tallyOf(-1))));
      appendRow(body, packing, cursor, {
        rows,
        row: group,
        own: own.get,
        entries: [cursor.next.get, end.get],
        couplingOf: (entry) => op('f64.load', add(mine, mul(at('i32.load', ENTRY.column, entry), TALLY.bytes / 8))),
      });
    });
    cursor.save();
  };

export function compileOperations(calls: Calls, arena: Arena, packing: Packing): Operations {
  const rowCalls = Object.entries(ROW_VALUES).map(([name, value]) => [
    name,
    calls.compile(name, byRow(value, packing)),
  ]);
  return {
    ...(Object.fromEntries(rowCalls) as Record<RowOperation, Call>),
    combine: range(MOST_TERMS + 1).map((terms) => calls.compile('combine', combine(terms), 4 * ROWS_A_CHUNK)),
    dots: [1, 2].map((pairs) => calls.compile('dots', dots(pairs))),
    restrict: calls.compile('restrict', restrict),
    prolong: calls.compile('prolong', prolong, 4 * ROWS_A_CHUNK),
    galerkin: calls.compile('galerkin', galerkin(arena, packing), ROWS_A_CHUNK / 8),
  };
}
