import { scalar, type Scalar } from '@spume/core';
import { defineKernel, unitSurface, type Kernel } from './kernel.js';
import { derivative, overQ, power, product, radialIntegral, sum, valueAt } from './polynomial.js';

/** w(q) = Σ_k c_k (k − q)₊ⁿ, over the knots k = 1, 2, … */
function spline(name: string, n: number, weights: readonly number[]): Kernel {
  const pieces = weights.map((weight, k) => product([weight], power([k + 1, -1], n)));
  const truncated = (q: Scalar, exponent: number, first = 0): Scalar =>
    weights.reduce(
      (total, weight, k) =>
        k < first
          ? total
          : total.plus(
              scalar(k + 1)
                .minus(q)
                .max(0)
                .pow(exponent)
                .times(weight),
            ),
      scalar(0),
    );
  const innerSlopeOverQ = overQ(derivative(pieces.reduce(sum)));
  return defineKernel({
    name,
    support: weights.length,
    normalisation: (d) =>
      1 / (unitSurface(d) * pieces.reduce((total, piece, k) => total + radialIntegral(piece, k + 1, d), 0)),
    shape: (q) => truncated(q, n),
    slopeOverQ: (q) =>
      q.lessThan(1).select(
        valueAt(innerSlopeOverQ, q),
        truncated(q, n - 1, 1)
          .times(-n)
          .over(q),
      ),
    curvature: (q) => truncated(q, n - 2).times(n * (n - 1)),
  });
}

/** ¼(2 − q)₊³ − (1 − q)₊³. Monaghan and Lattanzio (1985), Astron. Astrophys. 149, 135. */
export const cubicSpline: Kernel = spline('cubic', 3, [-1, 1 / 4]);

/** (3 − q)₊⁵ − 6(2 − q)₊⁵ + 15(1 − q)₊⁵. Morris, Fox and Zhu (1997), J. Comput. Phys. 136, 214. */
export const quinticSpline: Kernel = spline('quintic', 5, [15, -6, 1]);
