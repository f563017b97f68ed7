import { factorial, oddTail, series } from './series.js';

/** ln 2, in a first part so short that its whole multiples are exact, and the rest. */
const [LN2_HIGH, LN2_LOW] = [0.6931471803691238, 1.9082149292705877e-10];
/** Past this, eˣ is 0 or infinite. */
const LARGEST = 750;
/** Past this, e⁻ˣ is lost beside eˣ. */
const LOPSIDED = 20;
/** Higher powers lose less by a logarithm than by repeated products. */
const MOST_PRODUCTS = 1024;

const bits = new DataView(new ArrayBuffer(8));
/** (eʳ − 1 − r)/r². */
const expTail = series(13, (k) => 1 / factorial(k + 2));
const nearZero = (r: number): number => r + r * r * expTail(r);

function powerOfTwo(n: number): number {
  bits.setUint32(0, (n + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** x · 2ⁿ, in two factors, since 2ⁿ itself may be out of range. */
const scaled = (x: number, n: number): number => x * powerOfTwo(n >> 1) * powerOfTwo(n - (n >> 1));

/** As `Math.exp`. */
export function exp(x: number): number {
  if (!(Math.abs(x) < LARGEST)) return x < 0 ? 0 : x * Infinity;
  const n = Math.round(x * Math.LOG2E);
  return scaled(1 + nearZero(x - n * LN2_HIGH - n * LN2_LOW), n);
}

/** eˣ − 1. */
export const expm1 = (x: number): number => (Math.abs(x) < Math.LN2 / 2 ? nearZero(x) : exp(x) - 1);

/** ln(2ⁿ m) = n ln 2 + 2 atanh((m − 1)/(m + 1)), with m within a factor of √2 of 1. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  const lift = x < 1 ? 64 : 0;
  bits.setFloat64(0, scaled(x, lift));
  const whole = (bits.getUint32(0) >>> 20) - 1023 - lift;
  const n = scaled(x, -whole) > Math.SQRT2 ? whole + 1 : whole;
  const f = scaled(x, -n) - 1;
  const s = f / (f + 2);
  // 2s = f − sf, and f is exact.
  return n * LN2_HIGH + (f - (s * (f - 2 * s * s * oddTail(s * s)) - n * LN2_LOW));
}

/** As `Math.cbrt`. */
export function cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const guess = Math.sign(x) * exp(log(Math.abs(x)) / 3);
  return guess - (guess - x / (guess * guess)) / 3;
}

/** xʸ. Its error is about |y ln x| in the last place, or |y| for a whole y. */
export function pow(x: number, y: number): number {
  if (Number.isInteger(y) && Math.abs(y) <= MOST_PRODUCTS) {
    let product = 1;
    for (let left = Math.abs(y), factor = x; left > 0; left >>= 1, factor *= factor) if (left & 1) product *= factor;
    return y < 0 ? 1 / product : product;
  }
  if (x < 0) return Number.isInteger(y) ? (y % 2 ? -1 : 1) * pow(-x, y) : NaN;
  return y === 1 / 2 ? Math.sqrt(x) : y === 1 / 3 ? cbrt(x) : exp(y * log(x));
}

/** As `Math.cosh`. */
export const cosh = (x: number): number => (exp(x) + exp(-x)) / 2;
/** As `Math.sinh`. */
export const sinh = (x: number): number => (expm1(x) - expm1(-x)) / 2;
/** As `Math.tanh`. */
export const tanh = (x: number): number => (Math.abs(x) > LOPSIDED ? Math.sign(x) : sinh(x) / cosh(x));
