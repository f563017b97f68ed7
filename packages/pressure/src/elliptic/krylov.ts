import { awaited, type Algebra, type Numbers, type Steps } from '@spume/core/linear';

/** A e = r, as a Krylov method sees it. */
export interface Correction extends Pick<Algebra, 'combine' | 'dots'> {
  vector(): Numbers;
  multiply(into: Numbers, x: Numbers): Steps<unknown>;
  /** into ← about A⁻¹ r. */
  precondition(into: Numbers, r: Numbers): void;
  /** Hears the residual's norm after each iteration, and says whether to stop. */
  isDone(norm: number): boolean;
  /** Whether a norm is small enough, as halfway through an iteration. */
  isSmall(norm: number): boolean;
}

/**
 * Laws: `iterate` adds to e, which starts at zero, until `isDone` says so. It gets r with a norm of 1, and may spoil it.
 * It may return sooner, as on a breakdown, and is then started again from the true residual.
 */
export interface KrylovMethod {
  readonly name: string;
  /** Whether it needs a symmetric positive matrix, and such a preconditioner. */
  readonly needsSymmetry: boolean;
  iterate(problem: Correction, r: Numbers, e: Numbers): Steps<void>;
}

const vectorsOf = (problem: Correction, count: number): Numbers[] =>
  Array.from({ length: count }, () => problem.vector());

function* dot(problem: Correction, a: Numbers, b: Numbers): Steps<number> {
  return (yield* awaited(problem.dots([[a, b]])))[0];
}

const addTo = (problem: Correction, into: Numbers, factor: number, x: Numbers): void =>
  problem.combine(into, [
    [1, into],
    [factor, x],
  ]);

/** Conjugate gradients. Hestenes and Stiefel (1952), J. Res. Natl. Bur. Stand. 49, 409. */
export const conjugateGradients: KrylovMethod = {
  name: 'cg',
  needsSymmetry: true,
  *iterate(problem, r, e) {
    const [z, p, q] = vectorsOf(problem, 3);
    for (let before = 0; ;) {
      problem.precondition(z, r);
      const rho = yield* dot(problem, r, z);
      problem.combine(
        p,
        before === 0
          ? [[1, z]]
          : [
              [1, z],
              [rho / before, p],
            ],
      );
      yield* problem.multiply(q, p);
      const alpha = rho / (yield* dot(problem, p, q));
      if (!Number.isFinite(alpha)) return;
      addTo(problem, e, alpha, p);
      addTo(problem, r, -alpha, q);
      if (problem.isDone(Math.sqrt(yield* dot(problem, r, r)))) return;
      before = rho;
    }
  },
};

/** Bi-CGSTAB, preconditioned on the right. Van der Vorst (1992), SIAM J. Sci. Stat. Comput. 13, 631. */
export const biCgStab: KrylovMethod = {
  name: 'bicgstab',
  needsSymmetry: false,
  *iterate(problem, r, e) {
    const [shadow, p, v, y, t] = vectorsOf(problem, 5);
    for (const copy of [shadow, p]) problem.combine(copy, [[1, r]]);
    for (let rho = 1; ;) {
      problem.precondition(y, p);
      yield* problem.multiply(v, y);
      const alpha = rho / (yield* dot(problem, shadow, v));
      if (!Number.isFinite(alpha)) return;
      addTo(problem, e, alpha, y);
      addTo(problem, r, -alpha, v);
      const halfway = Math.sqrt(yield* dot(problem, r, r));
      if (problem.isSmall(halfway) && problem.isDone(halfway)) return;
      problem.precondition(y, r);
      yield* problem.multiply(t, y);
      const [along, length] = yield* awaited(
        problem.dots([
          [t, r],
          [t, t],
        ]),
      );
      const omega = length > 0 ? along / length : 0;
      addTo(problem, e, omega, y);
      addTo(problem, r, -omega, t);
      const [squared, next] = yield* awaited(
        problem.dots([
          [r, r],
          [shadow, r],
        ]),
      );
      const beta = (next / rho) * (alpha / omega);
      if (problem.isDone(Math.sqrt(squared)) || !Number.isFinite(beta) || next === 0) return;
      problem.combine(p, [
        [1, r],
        [beta, p],
        [-beta * omega, v],
      ]);
      rho = next;
    }
  },
};

/** Solves R y = g, for an upper triangle that is given column by column. */
function backSubstituted(columns: readonly (readonly number[])[], g: readonly number[]): number[] {
  const y = g.slice(0, columns.length);
  for (let k = columns.length - 1; k >= 0; k--) {
    y[k] /= columns[k][k];
    for (let row = 0; row < k; row++) y[row] -= columns[k][row] * y[k];
  }
  return y;
}

/**
 * GMRES, preconditioned on the right, and started again after `restart` iterations, 30 by default. It keeps a vector
 * for each. Saad and Schultz (1986), SIAM J. Sci. Stat. Comput. 7, 856.
 */
export function gmres({ restart = 30 }: { readonly restart?: number } = {}): KrylovMethod {
  if (!(Number.isInteger(restart) && restart > 0))
    throw new RangeError(`restart must be a whole number above 0, not ${restart}`);
  return {
    name: 'gmres',
    needsSymmetry: false,
    *iterate(problem, r, e) {
      const [basis, z, g] = [[r], problem.vector(), [1]];
      const [columns, rotations]: number[][][] = [[], []];
      for (let k = 0; ; k++) {
        const [w, column] = [problem.vector(), [] as number[]];
        problem.precondition(z, basis[k]);
        yield* problem.multiply(w, z);
        for (const known of basis) {
          column.push(yield* dot(problem, w, known));
          addTo(problem, w, -column[column.length - 1], known);
        }
        const below = Math.sqrt(yield* dot(problem, w, w));
        rotations.forEach(([cos, sin], n) => {
          [column[n], column[n + 1]] = [cos * column[n] + sin * column[n + 1], cos * column[n + 1] - sin * column[n]];
        });
        const pivot = Math.hypot(column[k], below);
        if (!(pivot > 0)) break;
        rotations.push([column[k] / pivot, below / pivot]);
        columns.push(column.with(k, pivot));
        [g[k], g[k + 1]] = [rotations[k][0] * g[k], -rotations[k][1] * g[k]];
        if (problem.isDone(Math.abs(g[k + 1])) || k + 1 === restart) break;
        problem.combine(w, [[1 / below, w]]);
        basis.push(w);
      }
      problem.combine(z, []);
      backSubstituted(columns, g).forEach((weight, k) => addTo(problem, z, weight, basis[k]));
      problem.precondition(e, z);
    },
  };
}
