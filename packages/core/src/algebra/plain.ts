// The algebra in plain JavaScript and double precision: for small systems, and the oracle for the other back ends.
import {
  membersOf,
  type Algebra,
  type Couplings,
  type Grouping,
  type LinearSystem,
  type Numbers,
  type Places,
  type SparseOperator,
} from './algebra.js';

/** d_i and c_ij. */
export interface PlainRows extends Omit<Couplings, 'diagonal'> {
  readonly own: Float64Array;
}

export type PlainMatrix = SparseOperator & PlainRows & Couplings;

export function plainMatrix(rows: PlainRows): PlainMatrix {
  const { starts, values, own } = rows;
  const diagonal = own.map((d, i) => values.subarray(starts[i], starts[i + 1]).reduce((sum, c) => sum + c, d));
  return { ...rows, diagonal, size: own.length };
}

const array = (vector: Numbers): Float64Array => vector as Float64Array;

function productAt({ starts, columns, values, own }: PlainMatrix, x: Float64Array, i: number): number {
  let sum = own[i] * x[i];
  for (let k = starts[i]; k < starts[i + 1]; k++) sum += values[k] * (x[i] - x[columns[k]]);
  return sum;
}

function eachRow(into: Numbers, matrix: SparseOperator, value: (rows: PlainMatrix, i: number) => number): void {
  const rows = matrix as PlainMatrix;
  for (let i = 0; i < rows.size; i++) array(into)[i] = rows.diagonal[i] === 0 ? 0 : value(rows, i);
}

/** R A P. A coupling to a row of no group stays on the diagonal. */
export function groupedRows(
  { starts, columns, values, own }: PlainRows,
  grouping: Omit<Grouping, 'adjacent'>,
): PlainRows {
  const { parents, count } = grouping;
  const members = membersOf(grouping);
  const coarse = { starts: new Int32Array(count + 1), own: new Float64Array(count) };
  const [others, sums]: number[][] = [[], []];
  const slots = new Int32Array(count).fill(-1);
  for (let group = 0; group < count; group++) {
    for (const i of members.columns.subarray(members.starts[group], members.starts[group + 1])) {
      coarse.own[group] += own[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const other = parents[columns[k]];
        if (other < 0) coarse.own[group] += values[k];
        if (other < 0 || other === group) continue;
        if (slots[other] < coarse.starts[group]) sums[(slots[other] = others.push(other) - 1)] = 0;
        sums[slots[other]] += values[k];
      }
    }
    coarse.starts[group + 1] = others.length;
  }
  return { ...coarse, columns: Int32Array.from(others), values: Float64Array.from(sums) };
}

const plainAlgebra: Algebra = {
  stall: 1e-14,
  vector: (length) => new Float64Array(length),
  combine(into, terms, constant = 0) {
    for (let i = 0; i < into.length; i++) {
      let sum = constant;
      for (let k = 0; k < terms.length; k++) sum += terms[k][0] * array(terms[k][1])[i];
      array(into)[i] = sum;
    }
  },
  dots: (pairs) => pairs.map(([a, b]) => array(a).reduce((sum, x, i) => sum + x * array(b)[i], 0)),
  diagonal: (into, matrix) => eachRow(into, matrix, (rows, i) => rows.diagonal[i]),
  keep: (into, matrix, x) => eachRow(into, matrix, (_, i) => array(x)[i]),
  multiply: (into, matrix, x) => eachRow(into, matrix, (rows, i) => productAt(rows, array(x), i)),
  residual: (into, matrix, x, b) => eachRow(into, matrix, (rows, i) => array(b)[i] - productAt(rows, array(x), i)),
  relax: (into, matrix, x, b, weight) =>
    eachRow(into, matrix, (rows, i) =>
      x
        ? array(x)[i] + (weight * (array(b)[i] - productAt(rows, array(x), i))) / rows.diagonal[i]
        : (weight * array(b)[i]) / rows.diagonal[i],
    ),
  coarsen: (matrix, grouping) => ({
    matrix: plainMatrix(groupedRows(matrix as PlainMatrix, grouping)),
    restrict(into, fine) {
      array(into).fill(0);
      grouping.parents.forEach((group, i) => group >= 0 && (array(into)[group] += array(fine)[i]));
    },
    prolong: (fine, coarse, factor) =>
      grouping.parents.forEach((group, i) => group >= 0 && (array(fine)[i] += factor * array(coarse)[group])),
  }),
  couplings: (matrix) => matrix as PlainMatrix,
};

/** A system whose back end works in double precision, and so needs nothing more for `residual` and `correct`. */
export const systemIn = (parts: Omit<LinearSystem, 'residual' | 'correct'>): LinearSystem => ({
  ...parts,
  residual(into, shift) {
    parts.algebra.residual(into, parts.matrix, parts.solution, parts.source);
    if (shift) parts.algebra.combine(into, [[1, into], shift]);
  },
  correct: (change, factor) =>
    parts.algebra.combine(parts.solution, [
      [1, parts.solution],
      [factor, change],
    ]),
});

/** A system on the host. A solver overwrites `solution`. */
export function plainSystem(
  rows: PlainRows,
  source: Float64Array,
  solution: Float64Array,
  places: () => Places,
): LinearSystem {
  const matrix = plainMatrix(rows);
  return systemIn({
    algebra: plainAlgebra,
    matrix,
    source,
    solution,
    places() {
      const all = places();
      return {
        ...all,
        coordinates: all.coordinates.map((axis) => axis.map((x, i) => (matrix.diagonal[i] === 0 ? NaN : x))),
      };
    },
  });
}
