import { headingsOf, type ProbeColumns } from '@spume/cases/internal';
import { csvHeader, csvRow } from '@spume/io';

/** Each row has the time, and then a number for each title. */
export interface Table {
  readonly columns: readonly ProbeColumns[];
  readonly rows: number[][];
}

export const csvOf = ({ columns, rows }: Table): Blob =>
  new Blob([csvHeader(headingsOf(columns)), ...rows.map(csvRow)], { type: 'text/csv' });

/** The table with other probes. One that is new has no readings so far. */
export function withColumns(table: Table, columns: Table['columns']): Table {
  const before = headingsOf(table.columns).slice(1);
  const sources = headingsOf(columns)
    .slice(1)
    .map((title) => before.indexOf(title));
  return { columns, rows: table.rows.map(([time, ...row]) => [time, ...sources.map((source) => row[source] ?? NaN)]) };
}
