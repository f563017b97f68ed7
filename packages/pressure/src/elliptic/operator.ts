import { assign, scalarField, sequence, type Field, type Operator, type Scalar } from '@spume/core';
import type { Equation } from '@spume/core/internal';
import { linearSystem } from '@spume/core/linear';
import { settingsOf, solveSystem, type SolveReport, type SolverOptions } from './solve.js';

const total = (name: string): Field<Scalar> => scalarField(name, { global: true, initial: 0 });

/** How many solves a run has made. */
export const solveCount: Field<Scalar> = total('solveCount');
/** The iterations of all solves so far. */
export const iterationCount: Field<Scalar> = total('iterationCount');
/** How many solves have not converged. */
export const unconvergedCount: Field<Scalar> = total('unconvergedCount');
/** The greatest residual that any solve ended with. */
export const worstResidual: Field<Scalar> = total('worstResidual');

const [iterations, failed, residual] = ['iterations', 'failed', 'residual'].map((name) => total(`last solve: ${name}`));

/** A solve did not reach its tolerance. */
export class ConvergenceError extends Error {
  override name = 'ConvergenceError';

  constructor(
    unknown: string,
    tolerance: number,
    readonly convergence: SolveReport,
  ) {
    super(
      `The solve for "${unknown}" did not converge: its residual is ${convergence.residual.toPrecision(2)} after ${convergence.iterations} iterations, and the tolerance is ${tolerance}.`,
    );
  }
}

export interface EllipticOptions extends SolverOptions {
  /** A solve that does not converge throws a `ConvergenceError`, by default; or it is counted in `unconvergedCount`. */
  readonly onFailure?: 'stop' | 'warn';
  /** Hears how each solve went. */
  readonly onSolve?: (convergence: SolveReport) => void;
}

/**
 * Solves d_i x_i + Σ_j c_ij (x_i − x_j) = b_i for a field, starting from its present values. In a closed domain, where
 * the rows sum to zero, it takes a multiple of the diagonal from b so that there is a solution, and gives the one with a
 * mean of zero.
 */
export function solveElliptic(
  unknown: Field<Scalar>,
  equations: readonly Equation[],
  options: EllipticOptions = {},
): Operator {
  const settings = settingsOf(options);
  return sequence([
    linearSystem(unknown, equations, {
      writes: [iterations, failed, residual],
      *work(system) {
        const convergence = yield* solveSystem(system, settings);
        options.onSolve?.(convergence);
        const goesOn = convergence.converged || (options.onFailure === 'warn' && Number.isFinite(convergence.residual));
        if (!goesOn) throw new ConvergenceError(unknown.name, settings.tolerance, convergence);
        return [convergence.iterations, Number(!convergence.converged), convergence.residual];
      },
    }),
    assign(solveCount, (i) => i(solveCount).plus(1)),
    assign(iterationCount, (i) => i(iterationCount).plus(i(iterations))),
    assign(unconvergedCount, (i) => i(unconvergedCount).plus(i(failed))),
    assign(worstResidual, (i) => i(worstResidual).max(i(residual))),
  ]);
}
