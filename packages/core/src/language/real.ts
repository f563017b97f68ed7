// Arithmetic that works plain numbers out at once, and records a formula for any other. So code that is written with it runs on
// the host, and can also be traced.
import { log } from '@spume/elementary';
import { magnitude } from './parameter.js';
import { scalar, type Condition, type Scalar, type ScalarLike } from './values.js';

export type Truth = boolean | Condition;

const isPlain = (a: ScalarLike): a is number => typeof a === 'number';

export const add = <T extends ScalarLike>(a: T | number, b: T | number): T =>
  (isPlain(a) && isPlain(b) ? a + b : scalar(a).plus(b)) as T;
export const sub = <T extends ScalarLike>(a: T | number, b: T | number): T =>
  (isPlain(a) && isPlain(b) ? a - b : scalar(a).minus(b)) as T;
export const mul = <T extends ScalarLike>(a: T | number, b: T | number): T =>
  (isPlain(a) && isPlain(b) ? a * b : scalar(a).times(b)) as T;
export const div = <T extends ScalarLike>(a: T | number, b: T | number): T =>
  (isPlain(a) && isPlain(b) ? a / b : scalar(a).over(b)) as T;
export const least = <T extends ScalarLike>(a: T | number, b: T | number): T =>
  (isPlain(a) && isPlain(b) ? Math.min(a, b) : scalar(a).min(b)) as T;
export const most = <T extends ScalarLike>(a: T | number, b: T | number): T =>
  (isPlain(a) && isPlain(b) ? Math.max(a, b) : scalar(a).max(b)) as T;

export const neg = <T extends ScalarLike>(a: T): T => (isPlain(a) ? -a : (a as Scalar).negate()) as T;
export const abs = <T extends ScalarLike>(a: T): T => (isPlain(a) ? Math.abs(a) : (a as Scalar).abs()) as T;
export const sqrt = <T extends ScalarLike>(a: T): T => (isPlain(a) ? Math.sqrt(a) : (a as Scalar).sqrt()) as T;
export const ln = <T extends ScalarLike>(a: T): T => (isPlain(a) ? log(a) : (a as Scalar).log()) as T;

export const norm = <T extends ScalarLike>(vector: readonly (T | number)[]): T => magnitude(vector) as T;

export const isBelow = (a: ScalarLike, b: ScalarLike): Truth =>
  isPlain(a) && isPlain(b) ? a < b : scalar(a).lessThan(b);

export const either = <T extends ScalarLike>(truth: Truth, a: T | number, b: T | number): T =>
  (typeof truth === 'boolean' ? (truth ? a : b) : truth.select(a, b)) as T;

export function dot<T extends ScalarLike>(a: readonly (T | number)[], b: readonly (T | number)[]): T {
  let total = 0 as T;
  for (let axis = 0; axis < a.length; axis++) total = add(total, mul(a[axis], b[axis]));
  return total;
}

/** from + times · way. */
export const along = <T extends ScalarLike>(
  from: readonly (T | number)[],
  way: readonly (T | number)[],
  times: T | number,
): T[] => from.map((x, axis) => add(x, mul(times, way[axis])));
