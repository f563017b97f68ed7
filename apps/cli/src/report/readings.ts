import { existsSync, readFileSync, statSync } from 'node:fs';
import type { ProbeColumns } from '@spume/cases/internal';
import { csvRows } from '@spume/io/internal';
import { readingsOf, type Readings } from '@spume/report';

/** A larger table is left unread, since it would take more memory than the run did. */
export const MOST_BYTES: number = 2 ** 28;

/** Reads back a table that a run wrote with these columns. */
export function readingsIn(path: string, columns: readonly ProbeColumns[]): Readings[] | undefined {
  if (!existsSync(path) || statSync(path).size > MOST_BYTES) return undefined;
  return readingsOf(csvRows(readFileSync(path, 'utf8')), columns);
}
