import type { Column } from './node.js';

const MARK = '(scratch) ';

export const scratchName = (name: string): string => MARK + name;

/** A column that the engine keeps for itself. It is no part of the state, and may hold NaN. */
export const scratchColumn = (
  set: string | null,
  name: string,
  component: number = 0,
  precise: boolean = false,
): Column => ({
  set,
  field: scratchName(name),
  component,
  precise,
});

export const isScratch = (column: Column): boolean => column.field.startsWith(MARK);
