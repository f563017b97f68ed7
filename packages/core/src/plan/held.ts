import { columnsOf } from '../graph/analysis.js';
import { isScratch } from '../graph/scratch.js';
import { particleFormulasOf, type Part, type Program, type Variable } from './program.js';

const keyOf = (set: string | null, name: string): string => JSON.stringify([set, name]);

/** The variables that hold what an earlier step or the start has left, since not every step writes them. */
export function heldVariables({ phases, repeats, segments, variables }: Program): Variable[] {
  const writtenIn = (parts: readonly Part[]): Set<string> =>
    new Set(
      parts
        .flatMap((part) => (typeof part === 'number' ? segments[part] : []))
        .flatMap(({ assignments }) => assignments.map(({ column }) => keyOf(column.set, column.field))),
    );
  const surely = (phase: 'step' | 'observe'): Part[] =>
    phases[phase].filter((_, k) => !repeats[phase].some(({ first, end, maySkip }) => maySkip && first <= k && k < end));
  const renewed = writtenIn([...surely('step'), ...surely('observe')]);
  return variables.filter(
    ({ set, name, written, columns }) => written && !isScratch(columns[0]) && !renewed.has(keyOf(set, name)),
  );
}

/** Those of them that no formula reads. They are there to be looked at, so a renewal must not drop them. */
export function heldResults(program: Program): Variable[] {
  const held = program.renewal ? heldVariables(program) : [];
  if (held.length === 0) return held;
  const columns = columnsOf(particleFormulasOf(program).flatMap(({ roots }) => roots));
  const read = new Set(columns.map(({ set, field }) => keyOf(set, field)));
  return held.filter(({ set, name }) => !read.has(keyOf(set, name)));
}
