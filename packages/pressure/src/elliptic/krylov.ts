import { scalar, type Condition, type Scalar } from '@spume/core';
import { awaited, type Algebra, type Numbers, type Steps } from '@spume/core/linear';
import { onHost, type Ending, type Recurrence } from './recurrence.js';

/** A e = r, as a Krylov method sees it. */
export interface Correction extends Pick<Algebra, 'combine' | 'dots'>, Ending {
  vector(): Numbers;
  multiply(into: Numbers, x: Numbers): Steps<unknown>;
  /** into ← about A⁻¹ r. */
  precondition(into: Numbers, r: Numbers): void;
  /** @internal Present on a device. */
  readonly ahead?: Recurrence;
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

function* dot<T>({ dots }: { dots(pairs: [Numbers, Numbers][]): Steps<T[]> }, a: Numbers, b: Numbers): Steps<T> {
  return (yield* dots([[a, b]]))[0];
}

const addTo = <T>(
  problem: { combine(into: Numbers, terms: [T | number, Numbers][]): void },
  into: Numbers,
  factor: T,
  x: Numbers,
): void =>
  problem.combine(into, [
    [1, into],
    [factor, x],
  ]);

const isNotFinite = (x: Scalar): Condition => x.abs().lessThan(Infinity).not();

/** Conjugate gradients. Hestenes and Stiefel (1952), J. Res. Natl. Bur. Stand. 49, 409. */
export const conjugateGradients: KrylovMethod = {
  name: 'cg',
  needsSymmetry: true,
  *iterate(problem, r, e) {
    const [steps, [z, p, q]] = [problem.ahead ?? onHost(problem), vectorsOf(problem, 3)];
    for (let before: Scalar | undefined; ;) {
      problem.precondition(z, r);
      const rho = yield* dot(steps, r, z);
      steps.combine(p, [[1, z], ...(before ? [[rho.over(before), p] as const] : [])]);
      yield* steps.multiply(q, p);
      const alpha = rho.over(yield* dot(steps, p, q));
      if (steps.endsIf(isNotFinite(alpha))) return;
      addTo(steps, e, alpha, p);
      addTo(steps, r, alpha.negate(), q);
      if (yield* steps.endsAfter((yield* dot(steps, r, r)).sqrt())) return;
      before = rho;
    }
  },
};

/** Bi-CGSTAB, preconditioned on the right. Van der Vorst (1992), SIAM J. Sci. Stat. Comput. 13, 631. */
export const biCgStab: KrylovMethod = {
  name: 'bicgstab',
  needsSymmetry: false,
  *iterate(problem, r, e) {
    const [steps, [shadow, p, v, y, t]] = [problem.ahead ?? onHost(problem), vectorsOf(problem, 5)];
    for (const copy of [shadow, p]) steps.combine(copy, [[1, r]]);
    for (let rho = scalar(1); ;) {
      problem.precondition(y, p);
      yield* steps.multiply(v, y);
      const alpha = rho.over(yield* dot(steps, shadow, v));
      if (steps.endsIf(isNotFinite(alpha))) return;
      addTo(steps, e, alpha, y);
      addTo(steps, r, alpha.negate(), v);
      if (steps.endsHalfway((yield* dot(steps, r, r)).sqrt())) return;
      problem.precondition(y, r);
      yield* steps.multiply(t, y);
      const [along, length] = yield* steps.dots([
        [t, r],
        [t, t],
      ]);
      const omega = length.greaterThan(0).select(along.over(length), 0);
      addTo(steps, e, omega, y);
      addTo(steps, r, omega.negate(), t);
      const [squared, next] = yield* steps.dots([
        [r, r],
        [shadow, r],
      ]);
      const beta = next.over(rho).times(alpha.over(omega));
      if (yield* steps.endsAfter(squared.sqrt(), isNotFinite(beta).or(next.equals(0)))) return;
      steps.combine(p, [
        [1, r],
        [beta, p],
        [beta.negate().times(omega), v],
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
      const numbers = { dots: (pairs: [Numbers, Numbers][]) => awaited(problem.dots(pairs)) };
      for (let k = 0; ; k++) {
        const [w, column] = [problem.vector(), [] as number[]];
        problem.precondition(z, basis[k]);
        yield* problem.multiply(w, z);
        for (const known of basis) {
          column.push(yield* dot(numbers, w, known));
          addTo(problem, w, -column[column.length - 1], known);
        }
        const below = Math.sqrt(yield* dot(numbers, w, w));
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
