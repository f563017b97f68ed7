import { read, type Column } from '../graph/node.js';
import { scratchColumn } from '../graph/scratch.js';
import { scalar, Scalar } from '../language/values.js';
import type { Assignment, Statement } from '../plan/program.js';
import { weightAt, weighted, type Direction, type Tangent } from './tangent.js';

/** One derivative of a program, with that program traced a step further on. */
export interface Differentiation extends Direction {
  readonly tangent: Tangent;
}

const globalOf = (column: Column): Scalar => new Scalar(read('global', column));

/** The derivative of a least or greatest value is that of the particle which has it. A second sweep finds that. */
function ofExtremes({ label, set, assignments }: Statement, twin: Statement, along: Differentiation): Statement[] {
  return assignments.flatMap(({ column, value }, k): Statement[] => {
    const target = along.columnOf(column);
    if (!target) return [];
    const sums = [0, 1].map((part) =>
      scratchColumn(null, `extreme of ${target.field} ${target.component}`, part, true),
    );
    const setTo = (values: readonly Scalar[]): Assignment[] =>
      sums.map((sum, n) => ({ column: sum, value: values[n].node }));
    const [weight, [weights, slopes]] = [weightAt(new Scalar(value), globalOf(column)), sums.map(globalOf)];
    const slope = weights.greaterThan(0).select(slopes.over(weights), globalOf(target));
    return [
      { label, set: null, assignments: setTo([scalar(0), scalar(0)]) },
      {
        label,
        set,
        reducer: 'sum',
        assignments: setTo([weight, weighted(weight, along.tangent(value, twin.assignments[k].value))]),
      },
      { label, set: null, assignments: [{ column: target, value: slope.node }] },
    ];
  });
}

/** A statement that also writes the derivatives of what it writes. All its formulas read the state as it was before. */
export function withTangents(
  statement: Statement,
  twins: readonly Statement[],
  all: readonly Differentiation[],
): Statement[] {
  if (statement.reducer === 'min' || statement.reducer === 'max')
    return [statement, ...all.flatMap((along, n) => ofExtremes(statement, twins[n], along))];
  const more = all.flatMap(({ columnOf, tangent }, n) =>
    statement.assignments.flatMap(({ column, value }, k) => {
      const target = columnOf(column);
      return target ? { column: target, value: tangent(value, twins[n].assignments[k].value).node } : [];
    }),
  );
  return [{ ...statement, assignments: [...statement.assignments, ...more] }];
}
