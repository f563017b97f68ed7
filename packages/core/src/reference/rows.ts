import type { NeighbourList } from '@spume/neighbours';
import type { PlainRows } from '../algebra/plain.js';

/** One sum's term for each pair of a list, and the first row of the set that its neighbours are in. */
export interface PairTerms {
  readonly list: NeighbourList;
  readonly terms: Float64Array;
  readonly firstColumn: number;
}

export function joinedArrays(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((start, part) => (all.set(part, start), start + part.length), 0);
  return all;
}

/** The rows of some sets, one set after another. */
export function rowsFrom(blocks: readonly { own: Float64Array; sums: readonly PairTerms[] }[]): PlainRows {
  const [starts, columns, values]: number[][] = [[0], [], []];
  for (const { own, sums } of blocks) {
    for (let i = 0; i < own.length; i++) {
      for (const { list, terms, firstColumn } of sums) {
        for (let pair = list.start[i]; pair < list.start[i + 1]; pair++) {
          const column = firstColumn + list.index[pair];
          if (terms[pair] === 0 || column === starts.length - 1) continue;
          columns.push(column);
          values.push(terms[pair]);
        }
      }
      starts.push(columns.length);
    }
  }
  return {
    starts: Int32Array.from(starts),
    columns: Int32Array.from(columns),
    values: Float64Array.from(values),
    own: joinedArrays(blocks.map(({ own }) => own)),
  };
}
