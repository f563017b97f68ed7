// Wendland (1995), Adv. Comput. Math. 4, 389; as SPH kernels, Dehnen and Aly (2012), MNRAS 425, 1068.
import { scalar, type Scalar } from '@spume/core';
import { factorial } from '@spume/elementary';
import { defineKernel, unitSurface, type Kernel } from './kernel.js';
import { derivative, overQ, product, sum, valueAt, type Polynomial } from './polynomial.js';

/** (1 − s)₊ⁿ p(s), with s = q/2. */
export type Form = readonly [n: number, p: Polynomial];

/** The form's derivative by q. */
const slope = ([n, p]: Form): Form => [n - 1, product([0.5], sum(product([-n], p), product([1, -1], derivative(p))))];

const at = ([n, p]: Form, q: Scalar): Scalar =>
  scalar(1)
    .minus(q.times(0.5))
    .max(0)
    .pow(n)
    .times(valueAt(p, q.times(0.5)));

/** ∫ w q^(d−1) dq, by the beta function. */
export const integral = ([n, p]: Form, d: number): number =>
  2 ** d * p.reduce((total, term, k) => total + (term * factorial(n) * factorial(k + d - 1)) / factorial(n + k + d), 0);

/** The kernel that has a form in each number of dimensions. */
export function kernelOfForm(name: string, form: (dimensions: number) => Form): Kernel {
  return defineKernel({
    name,
    support: 2,
    normalisation: (dimensions) => 1 / (unitSurface(dimensions) * integral(form(dimensions), dimensions)),
    shape: (q, dimensions) => at(form(dimensions), q),
    slopeOverQ(q, dimensions): Scalar {
      const [n, p] = slope(form(dimensions));
      return at([n, product([0.5], overQ(p))], q);
    },
    curvature: (q, dimensions) => at(slope(slope(form(dimensions))), q),
  });
}

const forms =
  (onLine: Form, inSpace: Form) =>
  (dimensions: number): Form =>
    dimensions === 1 ? onLine : inSpace;

/** (1 − s)⁴(1 + 4s) with s = r/2h; in 1-D, (1 − s)³(1 + 3s). Wendland (1995). */
export const wendlandC2: Kernel = kernelOfForm('wendland-c2', forms([3, [1, 3]], [4, [1, 4]]));

/** (1 − s)⁶(1 + 6s + 35s²/3) with s = r/2h; in 1-D, (1 − s)⁵(1 + 5s + 8s²). Wendland (1995). */
export const wendlandC4: Kernel = kernelOfForm('wendland-c4', forms([5, [1, 5, 8]], [6, [1, 6, 35 / 3]]));

export const formOfC6: (dimensions: number) => Form = forms([7, [1, 7, 19, 21]], [8, [1, 8, 25, 32]]);

/** (1 − s)⁸(1 + 8s + 25s² + 32s³) with s = r/2h; in 1-D, (1 − s)⁷(1 + 7s + 19s² + 21s³). Wendland (1995). */
export const wendlandC6: Kernel = kernelOfForm('wendland-c6', formOfC6);
