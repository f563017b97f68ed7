import { scalar, type Scalar } from '@spume/core';
import { pow } from '@spume/elementary';

/** Coefficients, from the constant term up. */
export type Polynomial = readonly number[];

export const sum = (a: Polynomial, b: Polynomial): Polynomial =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, k) => (a[k] ?? 0) + (b[k] ?? 0));

export const product = (a: Polynomial, b: Polynomial): Polynomial =>
  a.map((factor, shift) => [...Array<number>(shift).fill(0), ...b.map((term) => factor * term)]).reduce(sum, []);

export const power = (base: Polynomial, n: number): Polynomial => (n === 0 ? [1] : product(base, power(base, n - 1)));
export const derivative = (p: Polynomial): Polynomial => p.slice(1).map((term, k) => term * (k + 1));

/** p(q)/q, for a polynomial with no constant term. */
export const overQ = (p: Polynomial): Polynomial => p.slice(1);

/** ∫ p(q) q^(d−1) dq from 0 to `end`. */
export const radialIntegral = (p: Polynomial, end: number, dimensions: number): number =>
  p.reduce((total, term, k) => total + (term * pow(end, k + dimensions)) / (k + dimensions), 0);

/** p(q), by Horner's rule. */
export const valueAt = (p: Polynomial, q: Scalar): Scalar =>
  p.reduceRight((rest, term) => rest.times(q).plus(term), scalar(0));
