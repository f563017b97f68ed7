// The format of a sparse matrix on the device. Each row has the same number of records, and each record two entries:
// a coupling and its column, twice. Unused entries have the column −1. A second array holds d_i and the diagonal.
import type { Numbers, SparseOperator } from '@spume/compiler';
import type { KernelText } from '../code/kernel.js';
import type { Records } from '../device/device.js';

/** Records that a queued launch will fill. */
export interface Slot {
  /** Tells its kernels from those of other slots. A kernel owns its result, so no two slots may share one. */
  readonly name: string;
  records?: Records;
}

export const slotOf = (vector: Numbers): Slot => vector as Numbers & Slot;

export interface DeviceMatrix extends SparseOperator {
  /** Records to a row. */
  readonly width: number;
  readonly entries: Slot;
  readonly heads: Slot;
}

/** Kernels have a fixed length, so sizes that change from step to step are rounded up to a few. */
export const roomFor = (length: number): number => {
  const step = 2 ** Math.max(4, Math.ceil(Math.log2(length)) - 2);
  return Math.max(1, Math.ceil(length / step)) * step;
};

/** The row of a thread that has one record of entries, and the record's number in that row. */
export function placeOfThread(text: KernelText, width: number): [row: string, record: string] {
  // A GPU's division is inexact, so the quotient is mended by its remainder.
  const rough = text.let('rough', `Math.floor((thread + 0.5) / ${width})`);
  const rest = text.let('rest', `thread - ${rough} * ${width}`);
  const row = text.let('row', `${rough} + (${rest} < 0 ? -1 : 0) + (${rest} > ${width - 0.5} ? 1 : 0)`);
  return [row, text.let('record', `thread - ${row} * ${width}`)];
}

/** Writes a loop over a row's entries. */
export function eachEntry(
  text: KernelText,
  array: string,
  row: string,
  width: number,
  visit: (coupling: string, column: string) => void,
): void {
  text.for('k', [`${row} * ${width}`, `${row} * ${width} + ${width}`], (k) => {
    const lanes = text.fetch(array, k);
    for (const first of [0, 2]) {
      const column = text.let('column', lanes(first + 1));
      text.block(`if (${column} > -0.5)`, () => visit(text.let('coupling', lanes(first)), column));
    }
  });
}

/** A vector has one number in each record. */
export const numberAt = (text: KernelText, array: string, row: string): string =>
  text.let('number', text.fetch(array, row)(0));

/** Ends a thread of the array of heads. */
export function writeHead(text: KernelText, own: string, width: number): void {
  const diagonal = text.variable('diagonal', own);
  eachEntry(text, 'entries', text.thread, width, (coupling) => text.emit(`${diagonal} = ${diagonal} + ${coupling};`));
  text.result([own, diagonal]);
}
