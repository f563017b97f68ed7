import type { Scalar } from '@spume/core';
import { exp, pow } from '@spume/elementary';
import { defineKernel, unitSurface, type Kernel } from './kernel.js';

const SUPPORT = 3;
const AT_EDGE = exp(-(SUPPORT ** 2));

/** ∫ (exp(−q²) − exp(−9)) q^(d−1) dq up to the support, by the series of the incomplete gamma function. */
function integral(dimensions: number): number {
  let total = 0;
  for (let k = 1, term = pow(SUPPORT, dimensions) / dimensions; k < 80; k++) {
    total += term *= (2 * SUPPORT ** 2) / (dimensions + 2 * k);
  }
  return AT_EDGE * total;
}

const bell = (q: Scalar): Scalar => q.squared().negate().exp();
const truncated = (q: Scalar, value: Scalar): Scalar => q.lessThan(SUPPORT).select(value, 0);

/**
 * exp(−q²) − exp(−9) up to q = 3, scaled so that it integrates to 1. Colagrossi and Landrini (2003), J. Comput. Phys.
 * 191, 448.
 */
export const gaussian: Kernel = defineKernel({
  name: 'gaussian',
  support: SUPPORT,
  normalisation: (dimensions) => 1 / (unitSurface(dimensions) * integral(dimensions)),
  shape: (q) => truncated(q, bell(q).minus(AT_EDGE)),
  slopeOverQ: (q) => truncated(q, bell(q)).times(-2),
  curvature: (q) => truncated(q, bell(q).times(q.squared().times(4).minus(2))),
});
