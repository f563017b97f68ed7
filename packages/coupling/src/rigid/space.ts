// Bodies move in space. One in 2-D lies in the x-y plane, which nothing in that plane makes it leave.
import type { ScalarLike } from '@spume/core';
import { abs, along, div, dot, either, isBelow, mul, norm, sub, type Truth } from '@spume/core/real';
import type { Point } from '@spume/geometry';

/** Plain numbers, or formulas among them. */
export type Parts<T extends ScalarLike> = readonly (T | number)[];

export const ZERO: Point = [0, 0, 0];
export const AXES: readonly Point[] = [0, 1, 2].map((axis) => ZERO.with(axis, 1));

/** A vector of the plane, or the one number of a turning in it, as a vector of space. */
export const inSpace = <T extends ScalarLike = number>(vector: Parts<T> = ZERO): Parts<T> =>
  vector.length === 3 ? vector : vector.length === 2 ? [...vector, 0] : [0, 0, vector[0]];

export const scaled = <T extends ScalarLike>(vector: Parts<T>, factor: T | number): T[] =>
  vector.map((part) => mul(part, factor));
export const unit = <T extends ScalarLike>(vector: Parts<T>): T[] => scaled(vector, div(1, norm(vector)));

export const cross = <T extends ScalarLike>(a: Parts<T>, b: Parts<T>): T[] =>
  [1, 2, 0].map((k) => sub(mul(a[k], b[(k + 1) % 3]), mul(a[(k + 1) % 3], b[k])));

export const eitherOf = <T extends ScalarLike>(truth: Truth, a: Parts<T>, b: Parts<T>): T[] =>
  a.map((part, k) => either(truth, part, b[k]));

const columnOf = <T extends ScalarLike>(matrix: Parts<T>, k: number): Parts<T> => [
  matrix[k],
  matrix[3 + k],
  matrix[6 + k],
];

/** M v and Mᵀ v, for a matrix that comes row by row. */
export const times = <T extends ScalarLike>(matrix: Parts<T>, vector: Parts<T>): T[] =>
  [0, 3, 6].map((k) => dot([matrix[k], matrix[k + 1], matrix[k + 2]], vector));
export const transposeTimes = <T extends ScalarLike>(matrix: Parts<T>, vector: Parts<T>): T[] =>
  [0, 1, 2].map((k) => dot(columnOf(matrix, k), vector));

/** The matrix whose columns are those of another, each changed. */
export function byColumns<T extends ScalarLike>(matrix: Parts<T>, change: (column: Parts<T>) => Parts<T>): Parts<T> {
  const columns = [0, 1, 2].map((k) => change(columnOf(matrix, k)));
  return matrix.map((_, k) => columns[k % 3][Math.floor(k / 3)]);
}

/** In radians. Up to here, these series in θ² give sin θ/θ and (1 − cos θ)/θ² to the last digit. */
export const SMALL_TURN = 0.05;
const SERIES = [
  [1, 1 / 6, 1 / 120, 1 / 5040],
  [1 / 2, 1 / 24, 1 / 720, 1 / 40320],
];
const MOST_HALVINGS = 60;

/** A rotation, turned further about a vector by that vector's length. Rodrigues (1840). A formula must make a `SMALL_TURN`. */
export function turnedBy<T extends ScalarLike>(rotation: Parts<T>, turn: Parts<T>, halvings: number = 0): Parts<T> {
  const square = dot(turn, turn);
  if (square === 0) return rotation;
  if (isBelow(SMALL_TURN ** 2, square) === true && halvings < MOST_HALVINGS) {
    const half = turnedBy(AXES.flat(), scaled(turn, 0.5), halvings + 1);
    return byColumns(rotation, (column) => times(half, times(half, column)));
  }
  const [first, second] = SERIES.map((terms) =>
    terms.reduceRight((sum, term) => sub<T>(term, mul(sum, square)), 0 as T),
  );
  return byColumns(rotation, (column) =>
    along(along(column, cross(turn, column), first), cross(turn, cross(turn, column)), second),
  );
}

/** Two unit vectors at right angles to a unit vector and to each other. The first is as near to `lead` as it can be. */
export function across<T extends ScalarLike>(normal: Parts<T>, lead: Parts<T> = ZERO): Parts<T>[] {
  const flat = along(lead, normal, mul(dot(lead, normal), -1));
  const any = cross(normal, eitherOf<T>(isBelow(abs(normal[2]), 0.9), AXES[2], AXES[0]));
  const first = unit(lead === ZERO ? any : eitherOf(isBelow(mul(1e-9, norm(lead)), norm(flat)), flat, any));
  return [first, cross(normal, first)];
}
