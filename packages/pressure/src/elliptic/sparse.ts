import { plainSystem, type PlainRows } from '@spume/core/internal';
import { runNow, type LinearSystem } from '@spume/core/linear';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { aggregationMultigrid } from './aggregation.js';
import { settingsOf, solveSystem, type SolveReport, type SolverOptions } from './solve.js';

/** A square matrix in compressed rows: row i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface SparseMatrix {
  readonly starts: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export interface SparseOptions extends SolverOptions {
  /** Zero by default. */
  readonly guess?: ArrayLike<number>;
  /** What `cellMultigrid` needs: for each axis, one coordinate for each row; and how far a row's entries reach. */
  readonly places?: { readonly coordinates: readonly ArrayLike<number>[]; readonly radius: number };
}

export interface Solution extends SolveReport {
  readonly solution: Float64Array;
}

/** A row whose sum is under this share of its entries' sizes was meant to sum to zero. */
const ROUNDING = 1e-14;

function rowsOf({ starts, columns, values }: SparseMatrix): PlainRows {
  const size = starts.length - 1;
  const [own, ends] = [new Float64Array(size), new Int32Array(size + 1)];
  const [others, couplings]: number[][] = [[], []];
  for (let row = 0; row < size; ends[++row] = others.length) {
    let [bulk, diagonal] = [0, 0];
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      if (!(Number.isInteger(columns[k]) && columns[k] >= 0 && columns[k] < size && Number.isFinite(values[k])))
        throw new RangeError(`Row ${row} has the entry ${values[k]} in column ${columns[k]}, of ${size}`);
      own[row] += values[k];
      bulk += Math.abs(values[k]);
      if (columns[k] === row) diagonal += values[k];
      else couplings[others.push(columns[k]) - 1] = -values[k];
    }
    if (diagonal === 0) throw new RangeError(`Row ${row} has nothing on its diagonal`);
    if (Math.abs(own[row]) <= ROUNDING * bulk) own[row] = 0;
  }
  return { own, starts: ends, columns: Int32Array.from(others), values: Float64Array.from(couplings) };
}

export function sparseSystem(
  matrix: SparseMatrix,
  source: ArrayLike<number>,
  { guess, places }: SparseOptions = {},
): LinearSystem {
  const size = matrix.starts.length - 1;
  for (const [name, { length }] of Object.entries({
    source,
    guess: guess ?? source,
    places: places?.coordinates[0] ?? source,
  }))
    if (length !== size) throw new RangeError(`The ${name} must have ${size} numbers, one for each row, not ${length}`);
  return plainSystem(
    rowsOf(matrix),
    Float64Array.from(source),
    guess ? Float64Array.from(guess) : new Float64Array(size),
    () => {
      if (!places) throw new RangeError('Multigrid over cells needs the places of the rows');
      return {
        radius: places.radius,
        periods: [],
        coordinates: places.coordinates.map((axis) => Float64Array.from(axis)),
      };
    },
  );
}

/**
 * Solves A x = b for a matrix of your own, in plain JavaScript. One that does not converge is on the left, with the best
 * solution found. Without `places`, the default preconditioner is `aggregationMultigrid()`.
 */
export function solveSparse(
  matrix: SparseMatrix,
  source: ArrayLike<number>,
  options: SparseOptions = {},
): Either<Solution, Solution> {
  const system = sparseSystem(matrix, source, options);
  const { preconditioner = options.places ? undefined : aggregationMultigrid() } = options;
  const convergence = runNow(solveSystem(system, settingsOf({ ...options, preconditioner })));
  return (convergence.converged ? right : left)({ ...convergence, solution: system.solution as Float64Array });
}
