import type { CaseInput, ReadFile } from '@spume/cases';
import { csvHeader, csvRow, readTable, type ColumnSpec } from '@spume/io/unchecked';
import { decodeText } from '@spume/io/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Element } from './xml/element.js';

export type WallKeys = NonNullable<CaseInput['walls']>[number];
export type FluidKeys = NonNullable<CaseInput['fluids']>[number];

const MOST_TABLE_BYTES = 128 * 2 ** 20;

/** Twelve digits, and nothing under a picometre, so that sums of decimals read as decimals. */
export const rounded = (value: number): number => Number(Number(value.toPrecision(12)).toFixed(12)) + 0;

/** The files that an XML names, and those that the import makes. */
export class Folder {
  readonly made: Record<string, string> = {};
  readonly #read = new Map<string, Promise<Uint8Array>>();

  /** `stem` starts the name of each file that is made. */
  constructor(
    private readonly stem: string,
    private readonly readFile: ReadFile,
  ) {}

  readonly read: ReadFile = (file, mostBytes) => {
    if (Object.hasOwn(this.made, file)) return new TextEncoder().encode(this.made[file]);
    if (!this.#read.has(file)) this.#read.set(file, (async () => this.readFile(file, mostBytes))());
    return this.#read.get(file) as Promise<Uint8Array>;
  };

  async bytes(element: Element, file: string, mostBytes: number): Promise<Uint8Array> {
    try {
      return await this.read(file, mostBytes);
    } catch (error) {
      throw element.fault(`needs ${file}. ${(error as Error).message}`);
    }
  }

  /** The columns of a file that has them in a fixed order, with "-" for one to skip. `time` must rise. */
  async table(element: Element, file: string, titles: readonly string[]): Promise<Record<string, Float64Array>> {
    // Lengths have no factor, so the numbers come as they are written.
    const specs = titles
      .filter((title) => title !== '-')
      .map((title): [string, ColumnSpec] => [title, { names: [title], quantity: 'length' }]);
    const text = decodeText(await this.bytes(element, file, MOST_TABLE_BYTES)).replace(/^#.*/gm, '');
    const table = readTable(text, Object.fromEntries(specs), titles);
    if (isLeft(table)) throw element.fault(`cannot use ${file}: ${table.left}`);
    const columns = table.right.columns as Record<string, Float64Array>;
    const back = columns.time.findIndex((now, row) => now <= columns.time[row - 1]);
    if (back >= 0) throw element.fault(`cannot use ${file}: line ${table.right.lines[back]}: the time does not rise`);
    return columns;
  }

  /** Gives the new file's name. */
  make(ending: string, text: string): string {
    const name = `${this.stem}-${ending}`;
    this.made[name] = text;
    return name;
  }

  /** Columns that are 0 throughout are left out, as long as one remains beside the time. */
  makeTable(ending: string, titles: readonly string[], rows: readonly (readonly number[])[]): string {
    const used = titles.map((_, column) => column === 0 || rows.some((row) => rounded(row[column]) !== 0));
    const kept = <T>(row: readonly T[]): T[] =>
      row.filter((_, column) => used[column] || (column === 1 && !used.includes(true, 1)));
    return this.make(
      `${ending}.csv`,
      csvHeader(kept(titles)) + rows.map((row) => csvRow(kept(row).map(rounded))).join(''),
    );
  }
}
