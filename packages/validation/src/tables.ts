import { readTable, type ColumnSpec } from '@spume/io/unchecked';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Context } from './validation-case.js';

export type Point = readonly [x: number, y: number];

/** Two columns of a published table. */
export interface Columns {
  readonly file: string;
  readonly columns: readonly [string, string];
}

/** The same, with the few of its points that are quoted here. */
export interface Table extends Columns {
  readonly quoted: readonly Point[];
}

/** A reference table cannot be used. The message names the file and the cause. */
export class TableError extends Error {
  override name = 'TableError';
}

/** A table's points, if there are full tables. */
export function measuredIn({ file, columns }: Columns, context: Context): Point[] | undefined {
  if (!context.readTable) return undefined;
  const [x, y] = columns.map((name): ColumnSpec => ({ names: [name.toLowerCase()], quantity: 'number', needed: true }));
  const table = readTable(context.readTable(file), { x, y });
  if (isLeft(table)) throw new TableError(`${file}: ${table.left}`);
  const { x: xs = [], y: ys = [] } = table.right.columns;
  return Array.from(xs, (value, row) => [value, ys[row]]);
}

export const pointsOf = (table: Table, context: Context): readonly Point[] =>
  measuredIn(table, context) ?? table.quoted;
