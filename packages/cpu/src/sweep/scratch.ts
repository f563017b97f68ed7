import type { Column } from '@spume/core/backend';

const MARK = '(cpu) ';

/** A column that the back end keeps for itself. It is no part of the state, and may hold NaN. */
export const scratchColumn = (
  set: string | null,
  name: string,
  component: number = 0,
  precise: boolean = false,
): Column => ({
  set,
  field: MARK + name,
  component,
  precise,
});

export const isScratch = (column: Column): boolean => column.field.startsWith(MARK);
