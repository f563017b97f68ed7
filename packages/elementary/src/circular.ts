import { factorial, oddTail, series } from './series.js';

/** π/2 in three parts. Multiples of the first two are exact up to a million. Cody and Waite's reduction. */
const [FIRST, SECOND, THIRD] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];
const TAN_OF_EIGHTH = Math.SQRT2 - 1;

const sinTail = series(9, (k) => 1 / factorial(2 * k + 3));
const cosTail = series(9, (k) => 1 / factorial(2 * k + 2));

/** sin(x + quarters · π/2). */
function turned(x: number, quarters: number): number {
  // A far angle is itself known only roughly, so a rounded turn will do to bring it near.
  const angle = Math.abs(x) < 1e6 ? x : x % (2 * Math.PI);
  const n = Math.round((2 * angle) / Math.PI);
  const r = angle - n * FIRST - n * SECOND - n * THIRD;
  const value = (n + quarters) & 1 ? 1 - r * r * cosTail(-r * r) : r - r * r * r * sinTail(-r * r);
  return (n + quarters) & 2 ? -value : value;
}

/** As `Math.sin`. */
export const sin = (x: number): number => turned(x, 0);
/** As `Math.cos`. */
export const cos = (x: number): number => turned(x, 1);

/** For t from 0 to 1. */
const atan = (t: number): number => (t > TAN_OF_EIGHTH ? Math.PI / 4 - atanOfSmall((1 - t) / (1 + t)) : atanOfSmall(t));
const atanOfSmall = (t: number): number => t - t * t * t * oddTail(-t * t);
const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);

/** The angle of the point (x, y), from −π to π. */
export function atan2(y: number, x: number): number {
  const [across, up] = [Math.abs(x), Math.abs(y)];
  const acute = up > across ? Math.PI / 2 - atan(across / up) : atan(up === across ? Math.sign(up) : up / across);
  const angle = isNegative(x) ? Math.PI - acute : acute;
  return isNegative(y) ? -angle : angle;
}

/** As `Math.acos`. */
export const acos = (x: number): number => atan2(Math.sqrt((1 - x) * (1 + x)), x);
