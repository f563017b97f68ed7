// What must pass between ranks follows from what a pass reads and writes. Nothing lists fields by hand.
import { PlanError, type Reducer } from '@spume/core';
import {
  columnKey,
  columnsOf,
  formulasOf,
  isHalo,
  ownerOf,
  type Column,
  type Node,
  type Sweep,
} from '@spume/core/backend';

export interface Access {
  /** The columns whose copies in halos are read. */
  readonly copied: readonly Column[];
  readonly written: readonly Column[];
  /** The global columns that take in every particle. */
  readonly totals: Readonly<Record<Reducer, readonly Column[]>>;
  /** All that may stop being finite. */
  readonly suspects: readonly Column[];
}

const distinct = (columns: readonly Column[]): Column[] => [
  ...new Map(columns.map((column) => [columnKey(column), column])).values(),
];

export const copiedBy = (roots: readonly Node[]): Column[] =>
  distinct(
    columnsOf(roots).flatMap((column) => (isHalo(column.set) ? { ...column, set: ownerOf(column.set ?? '') } : [])),
  );

export function accessOf(sweeps: readonly Sweep[]): Access {
  const reductions = sweeps.flatMap((sweep) => sweep.reductions);
  const mixed = reductions.find((a) =>
    reductions.some((b) => a.reducer !== b.reducer && columnKey(a.column) === columnKey(b.column)),
  );
  if (mixed)
    throw new PlanError(`"${mixed.column.field}" is reduced in two ways at once, which several ranks cannot do.`);
  const [sum, min, max] = ['sum', 'min', 'max'].map((kind) =>
    distinct(reductions.flatMap(({ reducer, column }) => (reducer === kind ? column : []))),
  );
  return {
    copied: copiedBy(sweeps.flatMap(formulasOf)),
    written: sweeps.flatMap(({ assignments }) => assignments.map(({ column }) => column)),
    totals: { sum, min, max },
    suspects: sweeps.flatMap((sweep) => [...sweep.assignments, ...sweep.reductions].map(({ column }) => column)),
  };
}
