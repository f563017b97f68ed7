import {
  describe,
  matrix,
  range,
  scalar,
  vector,
  type Matrix,
  type Scalar,
  type ScalarLike,
  type Vector,
} from './values.js';

function sizeOf(square: Matrix, largest = Infinity): number {
  const size = square.rows.length;
  if (square.rows[0].size !== size) throw new TypeError(`Expected a square matrix, but got ${describe(square)}`);
  if (size > largest)
    throw new RangeError(`Expected at most ${largest} rows, but got ${describe(square)}: use solve()`);
  return size;
}

function cofactor(square: Matrix, row: number, column: number): Scalar {
  if (square.rows.length === 1) return scalar(1);
  const minor = determinant(matrix(square.rows.toSpliced(row, 1).map((rest) => rest.components.toSpliced(column, 1))));
  return (row + column) % 2 ? minor.negate() : minor;
}

/** The determinant of a matrix of up to 4 rows, by cofactors. */
export function determinant(square: Matrix): Scalar {
  return square.rows[0].dot(vector(range(sizeOf(square, 4)).map((column) => cofactor(square, 0, column))));
}

/** The inverse of a matrix of up to 4 rows, or `fallback` where |det| is `least` or less. */
export function inverse(square: Matrix, { least, fallback }: { least: ScalarLike; fallback: Matrix }): Matrix {
  const indices = range(sizeOf(square, 4));
  const adjugate = matrix(indices.map((row) => indices.map((column) => cofactor(square, column, row))));
  const det = determinant(square);
  return det
    .abs()
    .greaterThan(least)
    .select(adjugate.times(scalar(1).over(det)), fallback);
}

/**
 * Solves A x = b by elimination with partial pivoting, without branches. Where a pivot's size is `least` or less,
 * the matrix counts as singular and the result is `fallback`.
 */
export function solve(
  square: Matrix,
  rhs: Vector,
  { least, fallback }: { least: ScalarLike; fallback: Vector },
): Vector {
  const size = sizeOf(square);
  if (rhs.size !== size) throw new TypeError(`Cannot solve ${describe(square)} for ${describe(rhs)}`);
  let rows = square.rows.map((row, k) => vector([...row.components, rhs.at(k)]));
  const upper: Vector[] = [];
  while (rows.length > 0) {
    let pivot = rows[0];
    const others = rows.slice(1).map((row) => {
      const larger = row.at(0).abs().greaterThan(pivot.at(0).abs());
      const other = larger.select(pivot, row);
      pivot = larger.select(row, pivot);
      return other;
    });
    upper.push(pivot);
    rows = others.map((row) => vector(row.minus(pivot.times(row.at(0).over(pivot.at(0)))).components.slice(1)));
  }
  const solution = upper.reduceRight<Scalar[]>((known, row) => {
    const rest = vector(row.components.slice(1, -1)).dot(vector(known));
    return [row.at(-1).minus(rest).over(row.at(0)), ...known];
  }, []);
  const regular = upper.map((row) => row.at(0).abs().greaterThan(least)).reduce((a, b) => a.and(b));
  return regular.select(vector(solution), fallback);
}

/** One Jacobi rotation, which zeroes the entry (p, q) of a symmetric matrix. */
function rotate(symmetric: Matrix, p: number, q: number): Matrix {
  const entries = symmetric.rows.map((row) => [...row.components]);
  const off = entries[p][q];
  const half = entries[q][q].minus(entries[p][p]).times(0.5);
  const root = half.squared().plus(off.squared()).sqrt();
  const tangent = root.greaterThan(0).select(off.over(half.plus(half.lessThan(0).select(root.negate(), root))), 0);
  const cosine = scalar(1).over(tangent.squared().plus(1).sqrt());
  entries[p][p] = entries[p][p].minus(tangent.times(off));
  entries[q][q] = entries[q][q].plus(tangent.times(off));
  entries[p][q] = entries[q][p] = scalar(0);
  for (const r of range(entries.length).filter((k) => k !== p && k !== q)) {
    const [withP, withQ] = [entries[r][p], entries[r][q]];
    entries[r][p] = entries[p][r] = withP.minus(tangent.times(withQ)).times(cosine);
    entries[r][q] = entries[q][r] = withQ.plus(tangent.times(withP)).times(cosine);
  }
  return matrix(entries);
}

/** Jacobi's method converges quadratically: four sweeps take a 3×3 matrix to rounding. */
const JACOBI_SWEEPS = 4;

/** The eigenvalues of a symmetric matrix of up to 3 rows, least first. */
export function eigenvalues(symmetric: Matrix): Vector {
  const size = sizeOf(symmetric, 3);
  const planes = range(size).flatMap((q) => range(q).map((p) => [p, q]));
  const rotations = range(size === 3 ? JACOBI_SWEEPS : 1).flatMap(() => planes);
  const diagonal = rotations.reduce((current, [p, q]) => rotate(current, p, q), symmetric);
  const values = range(size).map((k) => diagonal.at(k, k));
  for (const [p, q] of planes) [values[p], values[q]] = [values[p].min(values[q]), values[p].max(values[q])];
  return vector(values);
}
