import type { Precision } from '@spume/core';
import { floatText, op } from './text.js';

/** A way to fill 128 bits with floating-point numbers. */
export interface Shape {
  readonly lanes: number;
  readonly bytes: number;
  /** The prefixes of its instructions: on one number, on all lanes, and on their bits. */
  readonly scalar: 'f32' | 'f64';
  readonly float: string;
  readonly integer: string;
  readonly mantissaBits: number;
  readonly exponentBias: number;
}

export const SHAPES: Readonly<Record<Precision, Shape>> = {
  single: { lanes: 4, bytes: 4, scalar: 'f32', float: 'f32x4', integer: 'i32x4', mantissaBits: 23, exponentBias: 127 },
  double: { lanes: 2, bytes: 8, scalar: 'f64', float: 'f64x2', integer: 'i64x2', mantissaBits: 52, exponentBias: 1023 },
};

export const lanewise = (shape: Shape, name: string, ...args: readonly string[]): string =>
  op(`${shape.float}.${name}`, ...args);

export const splat = (shape: Shape, value: number): string =>
  `(v128.const ${shape.float}${` ${floatText(shape.bytes === 4 ? Math.fround(value) : value)}`.repeat(shape.lanes)})`;

export const signBits = (shape: Shape): string => `(v128.const ${shape.float}${' -0'.repeat(shape.lanes)})`;

export const loadSplat = (shape: Shape): string => `v128.load${shape.bytes * 8}_splat`;

/** Picks 32-bit lanes: 0 to 3 from `a`, and 4 to 7 from `b`. */
const shuffle = (lanes: readonly number[], a: string, b: string = a): string =>
  op(`i8x16.shuffle ${lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)).join(' ')}`, a, b);

/** Four singles as two pairs of doubles. */
export const widen = (value: string): string[] =>
  [value, shuffle([2, 3, 2, 3], value)].map((half) => op('f64x2.promote_low_f32x4', half));

export const narrow = (halves: readonly string[]): string => {
  const [low, high] = halves.map((half) => op('f32x4.demote_f64x2_zero', half));
  return shuffle([0, 1, 4, 5], low, high);
};

export const widenMask = (mask: string): string[] => [shuffle([0, 0, 1, 1], mask), shuffle([2, 2, 3, 3], mask)];
export const narrowMask = ([low, high]: readonly string[]): string => shuffle([0, 2, 4, 6], low, high);
