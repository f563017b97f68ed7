// WebAssembly has no instructions for these functions. Each is a range reduction and a Taylor series, cut where the
// next term falls below rounding.
import { range } from '@spume/compiler';
import { factorial } from '@spume/elementary';
import { lanewise, splat, type Shape } from './simd.js';
import { op, type Body } from './text.js';

type Operand = string | number;
export type Elementary = Readonly<Record<'exp' | 'log' | 'pow' | 'sin' | 'cos', (a: string, b: string) => string>>;

/** What the nearest doubles leave out of ln 2 and π. */
const LN2_REMAINDER = 2.3190468138462996e-17;
const PI_REMAINDER = 1.2246467991473532e-16;

export function elementary(body: Body, shape: Shape): Elementary {
  const { mantissaBits, exponentBias, integer } = shape;
  const terms = shape.bytes === 4 ? { exp: 8, log: 5, sin: 7 } : { exp: 14, log: 11, sin: 12 };
  const operand = (value: Operand): string => (typeof value === 'number' ? splat(shape, value) : value);
  const f = (name: string, ...args: readonly Operand[]): string =>
    body.let('v128', name, lanewise(shape, name, ...args.map(operand)));
  const choose = (mask: string, a: Operand, b: Operand): string =>
    body.let('v128', 'choice', op('v128.bitselect', operand(a), operand(b), mask));
  const series = (x: string, count: number, coefficient: (k: number) => number): Operand =>
    range(count - 1).reduceRight<Operand>(
      (sum, k) => f('add', f('mul', sum, x), coefficient(k)),
      coefficient(count - 1),
    );

  /** x − n c, with c in pieces short enough that their products with n are exact (Cody and Waite 1980). */
  function reduced(x: string, n: string, constant: number, remainder: number): string {
    const unit = 2 ** Math.floor(mantissaBits / 2 - 2);
    const high = Math.round(constant * unit) / unit;
    const middle = Math.round((constant - high) * unit * unit) / (unit * unit);
    return [high, middle, constant - high - middle + remainder].reduce(
      (rest, piece) => f('sub', rest, f('mul', n, piece)),
      x,
    );
  }

  // Adding 2^mantissaBits to a small whole number leaves it in the low bits.
  const powerOfTwo = (n: string): string =>
    op(`${integer}.shl`, f('add', n, 2 ** mantissaBits + exponentBias), mantissaBits);

  function exp(argument: string): string {
    const limit = 1.9 * exponentBias * Math.LN2;
    const x = f('pmin', f('pmax', argument, -limit), limit);
    const n = f('nearest', f('mul', x, Math.LOG2E));
    const near = series(reduced(x, n, Math.LN2, LN2_REMAINDER), terms.exp, (k) => 1 / factorial(k));
    // Scaling in two halves lets the result overflow and underflow as it should.
    const half = f('floor', f('mul', n, 0.5));
    return f('mul', f('mul', near, powerOfTwo(half)), powerOfTwo(f('sub', n, half)));
  }

  function log(x: string): string {
    const subnormal = f('lt', x, 2 ** (1 - exponentBias));
    const normal = f('mul', x, choose(subnormal, 2 ** mantissaBits, 1));
    const exponentBits = op('v128.or', op(`${integer}.shr_u`, normal, mantissaBits), operand(2 ** mantissaBits));
    const exponent = f(
      'sub',
      f('sub', exponentBits, 2 ** mantissaBits + exponentBias),
      choose(subnormal, mantissaBits, 0),
    );
    const mantissa = body.let(
      'v128',
      'mantissa',
      op('v128.or', op('v128.andnot', normal, operand(Infinity)), operand(1)),
    );
    const large = f('lt', Math.SQRT2, mantissa);
    const m = f('mul', mantissa, choose(large, 0.5, 1));
    // ln m = 2 artanh((m − 1)/(m + 1)).
    const s = f('div', f('sub', m, 1), f('add', m, 1));
    const near = f(
      'mul',
      s,
      series(f('mul', s, s), terms.log, (k) => 2 / (2 * k + 1)),
    );
    const value = f('add', near, f('mul', f('add', exponent, choose(large, 1, 0)), Math.LN2));
    const ordinary = op('v128.and', f('lt', 0, x), f('lt', x, Infinity));
    return choose(ordinary, value, choose(f('eq', x, 0), -Infinity, f('sqrt', x)));
  }

  /** sin(x + turns · π). */
  function sine(x: string, turns: number): string {
    const n = f('nearest', f('add', f('mul', x, 1 / Math.PI), turns));
    const r = reduced(x, f('sub', n, turns), Math.PI, PI_REMAINDER);
    const near = f(
      'mul',
      r,
      series(f('mul', r, r), terms.sin, (k) => (k % 2 ? -1 : 1) / factorial(2 * k + 1)),
    );
    const half = f('mul', n, 0.5);
    return choose(f('eq', half, f('floor', half)), near, f('neg', near));
  }

  return {
    exp,
    log,
    pow: (base, exponent) => choose(f('eq', exponent, 0), 1, exp(f('mul', exponent, log(base)))),
    sin: (x) => sine(x, 0),
    cos: (x) => sine(x, 0.5),
  };
}
