// What must pass between ranks follows from what a pass reads and writes. Nothing lists fields by hand.
import { PlanError, type Reducer } from '@spume/core';
import { columnKey, columnsOf, formulasOf, isHalo, ownerOf, type Column, type Node, type Sweep } from '@spume/compiler';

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
  const formulas = sweeps.flatMap(formulasOf);
  const read = new Set(columnsOf(formulas).map(columnKey));
  const tangled = reductions.find(
    ({ column, reducer }) =>
      read.has(columnKey(column)) ||
      reductions.some((other) => other.reducer !== reducer && columnKey(other.column) === columnKey(column)),
  );
  if (tangled)
    throw new PlanError(
      `"${tangled.column.field}" is read as it is reduced, or is reduced in two ways at once. Several ranks need another field for that.`,
    );
  const [sum, min, max] = ['sum', 'min', 'max'].map((kind) =>
    distinct(reductions.flatMap(({ reducer, column }) => (reducer === kind ? column : []))),
  );
  return {
    copied: copiedBy(formulas),
    written: sweeps.flatMap(({ assignments }) => assignments.map(({ column }) => column)),
    totals: { sum, min, max },
    suspects: sweeps.flatMap((sweep) => [...sweep.assignments, ...sweep.reductions].map(({ column }) => column)),
  };
}
