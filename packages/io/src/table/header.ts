import { atLine, excerpt } from '../text.js';
import { factorOf, unitsOf, type Quantity } from './units.js';

export interface ColumnSpec {
  /** What it may be called, in lower case. The first name is the one that messages use. */
  readonly names: readonly string[];
  readonly quantity: Quantity;
  readonly needed?: boolean;
}

export type Specs = Readonly<Record<string, ColumnSpec>>;

/** A column that a header names. */
export interface Heading {
  readonly key: string;
  readonly index: number;
  readonly title: string;
  readonly unit?: string;
}

/** "x", "x (mm)", "x [mm]", "x_mm", "x/mm", "x, mm" or "x in mm". */
function unitAfter(title: string, name: string, quantity: Quantity): { unit?: string } | undefined {
  if (!title.startsWith(name)) return undefined;
  const rest = title.slice(name.length);
  if (rest === '') return {};
  const bracketed = /^[\s_]*[([{]\s*(.*?)\s*[)\]}]$/.exec(rest)?.[1];
  if (bracketed !== undefined) return { unit: bracketed };
  const unit = /^(?: in |[\s_/,-]+)(.+)$/.exec(rest)?.[1];
  return unit !== undefined && factorOf(quantity, unit) !== undefined ? { unit } : undefined;
}

/** The wanted columns that a row's cells name. */
export const headingsIn = (cells: readonly string[], specs: Specs): Heading[] =>
  cells.flatMap((title, index) => {
    const plain = title.toLowerCase().replace(/^[#%]\s*/, '');
    const matches = Object.entries(specs).flatMap(([key, { names, quantity }]) =>
      names.flatMap((name) => unitAfter(plain, name, quantity) ?? []).map((found) => ({ key, index, title, ...found })),
    );
    return matches.slice(0, 1);
  });

/** What turns a column's numbers into SI units, or degrees. */
export function factorFor({ title, unit }: Heading, { quantity }: ColumnSpec, line: number): number {
  if (unit === undefined && quantity === 'angle')
    throw atLine(
      line,
      `the column ${excerpt(title)} could be in degrees or radians: add "(deg)" or "(rad)" to its name`,
    );
  const factor = unit === undefined ? 1 : factorOf(quantity, unit);
  if (factor !== undefined) return factor;
  const known = unitsOf(quantity).join(', ');
  throw atLine(line, `the column ${excerpt(title)} has the unit ${excerpt(unit ?? '')}, which is none of ${known}`);
}
