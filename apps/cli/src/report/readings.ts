import { existsSync, readFileSync, statSync } from 'node:fs';
import type { ProbeColumns } from '@spume/cases';
import { csvRows } from '@spume/io';

/** A larger table is left unread, since it would take more memory than the run did. */
export const MOST_BYTES: number = 2 ** 28;

/** One probe's values: for each of its titles, one at each time. */
export interface Readings extends ProbeColumns {
  readonly times: readonly number[];
  readonly values: readonly (readonly number[])[];
}

/** Reads back a table that a run wrote with these columns. */
export function readingsIn(path: string, columns: readonly ProbeColumns[]): Readings[] | undefined {
  if (!existsSync(path) || statSync(path).size > MOST_BYTES) return undefined;
  const rows = csvRows(readFileSync(path, 'utf8'));
  let next = 0;
  const column = (): number[] => {
    const index = next++;
    return rows.map((row) => row[index]);
  };
  const times = column();
  return columns.map((probe) => ({ ...probe, times, values: probe.titles.map(column) }));
}
