import { parse } from 'csv-parse/browser/esm/sync';
import type { Context } from './validation-case.js';

export type Point = readonly [x: number, y: number];

/** Two columns of a published table, and the few of its points that are quoted here. */
export interface Table {
  readonly file: string;
  readonly columns: readonly [string, string];
  readonly quoted: readonly Point[];
}

/** A reference table cannot be used. The message names the file and the cause. */
export class TableError extends Error {
  override name = 'TableError';
}

function rowsOf(file: string, text: string): Record<string, string | undefined>[] {
  const delimiter = /^[^\r\n]*?([;\t])/.exec(text)?.[1] ?? ',';
  try {
    return parse(text, {
      columns: true,
      bom: true,
      trim: true,
      skip_records_with_empty_values: true,
      skip_empty_lines: true,
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
    });
  } catch (error) {
    throw new TableError(`${file}: ${(error as Error).message}`);
  }
}

export function pointsOf({ file, columns, quoted }: Table, { readTable }: Context): readonly Point[] {
  if (!readTable) return quoted;
  const rows = rowsOf(file, readTable(file));
  if (rows.length === 0) throw new TableError(`${file}: it has no rows.`);
  return rows.map((row, k): Point => {
    const [x, y] = columns.map((column) => {
      const value = Number(row[column]?.replace(',', '.') || NaN);
      if (!Number.isFinite(value))
        throw new TableError(`${file}: row ${k + 1} has no number in the column "${column}".`);
      return value;
    });
    return [x, y];
  });
}
