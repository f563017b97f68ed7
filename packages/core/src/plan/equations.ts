import { scalarField, type Field } from '../language/field.js';
import type { Centre } from '../language/particle.js';
import type { Scalar } from '../language/values.js';
import { assign, operatorOf, sequence, type Formula, type Operator } from './operator.js';
import { fromHost, ROW, type LinearWork } from './rule.js';

/** d_i x_i + Σ_j c_ij (x_i − x_j) = b_i, for each particle of some sets. With no d and no c, it keeps its value. */
export interface Equation {
  /** Σ_j c_ij: one plain sum over neighbours, or several added up. What it needs of other sums must be in fields. */
  readonly coupling: (i: Centre) => Scalar;
  /** d_i, 0 by default. */
  readonly own?: Formula<Scalar>;
  /** b_i. */
  readonly source: Formula<Scalar>;
  /** As an operator's `on` and `from`. Neighbours in a set that has no equation keep their values. */
  readonly on?: readonly string[];
  readonly from?: readonly string[];
}

/** Assembles equations as a sparse matrix, and has `solver` put their solution in `unknown`, which is also its guess. */
export function linearSystem(unknown: Field<Scalar>, equations: readonly Equation[], solver: LinearWork): Operator {
  if (unknown.global || equations.length === 0)
    throw new TypeError('A linear system needs a particle field and an equation');
  const label = `solve for ${unknown.name}`;
  const guessed = scalarField(unknown.name, { ...unknown, initial: unknown.initial ?? 0 });
  const linear = { ...solver };
  return sequence([
    ...equations.flatMap(({ own = (): number => 0, source, on, from }) =>
      [assign(ROW.own, own), assign(ROW.source, source)].map(({ rules }) =>
        operatorOf(rules.map((rule) => ({ ...rule, label, on, from, hidden: true }))),
      ),
    ),
    operatorOf(
      equations.map(({ coupling, on, from }) => ({ label, target: guessed, formula: coupling, on, from, linear })),
    ),
    ...solver.writes.map((total: Field) => assign(total, (i) => i(fromHost(total))).named(label)),
  ]);
}
