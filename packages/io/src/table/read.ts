import type { Either } from 'fp-ts/lib/Either.js';
import Papa from 'papaparse';
import { atLine, attempt, excerpt, textOf, Unreadable } from '../text.js';
import { factorFor, headingsIn, type Heading, type Specs } from './header.js';
import { bare, isNumber, Numbers } from './numbers.js';
import { factorOf } from './units.js';

export interface Table<Key extends string = string> {
  /** The wanted columns that the table has, in SI units and degrees. */
  readonly columns: Readonly<Partial<Record<Key, Float64Array>>>;
  /** Each row's line in the file. */
  readonly lines: readonly number[];
  /** The titles of its other columns. */
  readonly ignored: readonly string[];
}

const MOST_LINES = 2_000_000;
const DELIMITERS = ['\t', ';', ',', '|', ' '];
/** The forms of ASCII that East Asian keyboards type. */
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;
/** How far down a header is looked for. */
const MOST_TITLE_LINES = 100;

interface Header {
  readonly row: number;
  readonly delimiter: string;
  readonly titles: readonly string[];
  readonly headings: readonly Heading[];
}

function cellsOf(line: string, delimiter: string): string[] {
  // Between spaces, a unit in brackets belongs to the name before it.
  if (delimiter === ' ')
    return (line.match(/"[^"]*"|\S+(?:\s+[([][^()[\]]*[)\]])?/g) ?? []).map((cell) => cell.replace(/^"|"$/g, ''));
  const cells = line.includes('"') ? Papa.parse<string[]>(line, { delimiter }).data[0] : line.split(delimiter);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

/** The line, and the way to split it, that names the most of the wanted columns and all of the needed ones. */
function findHeader(lines: readonly string[], specs: Specs): Header {
  const needed = Object.keys(specs).filter((key) => specs[key].needed);
  const candidates = lines.slice(0, MOST_TITLE_LINES).flatMap((line, row) =>
    DELIMITERS.map((delimiter): Header => {
      const titles = cellsOf(line.slice(0, 100_000).replace(/^[#%]\s+/, ''), delimiter);
      return { row, delimiter, titles, headings: headingsIn(titles, specs) };
    }),
  );
  const score = ({ headings, titles, row }: Header): number =>
    headings.length - (titles.length - headings.length) * 1e-6 + row * 1e-9;
  const fitting = candidates.filter(({ headings }) => needed.every((key) => headings.some((each) => each.key === key)));
  if (fitting.length > 0) return fitting.reduce((best, each) => (score(each) > score(best) ? each : best));
  const first = lines.findIndex((line) => line.trim() !== '');
  if (first < 0) throw new Unreadable('the file is empty');
  const names = needed.map((key) => `"${specs[key].names[0]}"`).join(', ');
  throw atLine(first + 1, `there is no header with ${names}: the table starts with ${excerpt(lines[first].trim())}`);
}

/** The rows below the header that hold anything, as bare cells. */
function rowsBelow({ row, delimiter }: Header, lines: readonly string[]): { line: number; cells: string[] }[] {
  return lines.slice(row + 1).flatMap((text, k) => {
    const cells = cellsOf(text.replace('\u001a', ''), delimiter);
    return cells.some(Boolean) && !/^(?:#(?![A-Z/0]+[!?A])|%|\/\/)/.test(cells[0])
      ? [{ line: row + k + 2, cells }]
      : [];
  });
}

function tableOf(text: string, specs: Specs): Table {
  if (text.startsWith('PK\u0003\u0004')) throw new Unreadable('it is a workbook: save its sheet as CSV');
  const narrow = text.replace(FULL_WIDTH, (mark) => mark.normalize('NFKC'));
  const lines = narrow.split(/\r\n?|\n/, MOST_LINES + 1);
  if (lines.length > MOST_LINES)
    throw new Unreadable(`it has more than the limit of ${MOST_LINES.toLocaleString('en')} lines`);
  const header = findHeader(lines, specs);
  const { titles, delimiter } = header;
  const rows = rowsBelow(header, lines);
  const hasUnitRow = rows.length > 0 && !rows[0].cells.some((cell) => /^[-+.,]*\d/.test(bare(cell)));
  const units = hasUnitRow ? rows.shift()?.cells : undefined;
  const headings = header.headings.map((heading) => {
    const unit = units?.[heading.index]?.toLowerCase().replace(/^[([]|[)\]]$/g, '');
    if (!unit || unit === '-') return heading;
    const { quantity } = specs[heading.key];
    if (heading.unit !== undefined && factorOf(quantity, unit) !== factorOf(quantity, heading.unit))
      throw atLine(
        header.row + 1,
        `the column ${excerpt(heading.title)} has ${excerpt(unit)} as its unit in the row below`,
      );
    return { ...heading, unit };
  });
  const twice = headings.find(({ key }, k) => headings.findIndex((other) => other.key === key) < k);
  if (twice) throw atLine(header.row + 1, `two columns give ${excerpt(specs[twice.key].names[0])}`);
  if (rows.length === 0) throw atLine(header.row + 1, 'there are no rows below the header');

  const numbers = new Numbers();
  for (const { line, cells } of rows) {
    if (cells.slice(titles.findLastIndex(Boolean) + 1).some(Boolean)) {
      const hint = delimiter === ',' ? ': with decimal commas, put semicolons or tabs between the cells' : '';
      throw atLine(line, `there are ${cells.length} cells, and the header has ${titles.length}${hint}`);
    }
    for (const { index, title } of headings) {
      const cell = (cells[index] = bare(cells[index] ?? ''));
      if (cell === '') throw atLine(line, `the column ${excerpt(title)} is empty`);
      if (!isNumber(cell)) throw atLine(line, `${excerpt(cell)} in the column ${excerpt(title)} is not a number`);
      numbers.hear(cell, line);
    }
  }
  const columns = headings.map((heading) => {
    const factor = factorFor(heading, specs[heading.key], header.row + 1);
    const valueIn = ({ line, cells }: (typeof rows)[number]): number => {
      const value = factor * numbers.read(cells[heading.index], line, delimiter === ';' ? ',' : '.');
      if (!Number.isFinite(value)) throw atLine(line, `${excerpt(cells[heading.index])} is too large`);
      return value;
    };
    return [heading.key, Float64Array.from(rows, valueIn)] as const;
  });
  return {
    columns: Object.fromEntries(columns),
    lines: rows.map(({ line }) => line),
    ignored: titles.filter((title, index) => title !== '' && !headings.some((heading) => heading.index === index)),
  };
}

/**
 * Reads columns of numbers from a table as a spreadsheet or a logger saves it. Where the table could mean two things,
 * the result names the line and the cause.
 */
export const readTable = <Key extends string>(
  file: string | Uint8Array,
  specs: Readonly<Record<Key, Specs[string]>>,
): Either<string, Table<Key>> => attempt(() => tableOf(textOf(file), specs) as Table<Key>);
