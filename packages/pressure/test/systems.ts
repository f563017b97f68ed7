import { matrix as symbolic, solve, vector } from '@spume/core';
import { randomNumbers, valueOfConstant } from '@spume/core/internal';

export const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);
export const times = (a, x) => a.map((row) => dot(row, x));
export const transposed = (a) => a[0].map((_, k) => a.map((row) => row[k]));
export const product = (...all) =>
  all.reduce((a, b) => {
    const columns = transposed(b);
    return a.map((row) => times(columns, row));
  });
export const sum = (a, b, factor = 1) => a.map((row, i) => row.map((x, j) => x + factor * b[i][j]));
export const unit = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (__, j) => Number(i === j)));
export function gap(a, b) {
  const [these, those] = [[a].flat(2), [b].flat(2)];
  return Math.max(...these.map((x, k) => Math.abs(x - those[k])));
}

/** By elimination. */
export const direct = (a, b) =>
  solve(symbolic(a), vector(b), { least: 0, fallback: vector(b) }).components.map(valueOfConstant);

/** Jittered points, coupled within 2.4 spacings. `own` holds the top row unless it is 0, and `skew` breaks the symmetry. */
export function cloud(counts, { own = 1, skew = 0, keep = () => true } = {}) {
  const random = randomNumbers(5);
  const points = counts
    .reduce((all, count) => all.flatMap((point) => Array.from({ length: count }, (_, k) => [...point, k])), [[]])
    .filter(keep)
    .map((point) => point.map((x) => x + 0.2 * random()));
  const dense = points.map((a, i) => {
    const row = points.map((b, j) =>
      i === j ? 0 : -(Math.max(0, 2.4 - Math.hypot(...a.map((x, k) => x - b[k]))) ** 3) * (1 + skew * random()),
    );
    return row.with(
      i,
      (a.at(-1) > counts.at(-1) - 1.5 ? own : 0) -
        dot(
          row,
          row.map(() => 1),
        ),
    );
  });
  const places = { radius: 2.4, coordinates: counts.map((_, axis) => points.map((point) => point[axis])) };
  return { dense, places, sparse: sparseOf(dense), source: points.map(() => 1 + random()) };
}

export function sparseOf(dense) {
  const rows = dense.map((row) => [...row.keys()].filter((j) => row[j] !== 0));
  return {
    starts: rows.reduce((starts, row) => [...starts, starts.at(-1) + row.length], [0]),
    columns: rows.flat(),
    values: rows.flatMap((row, i) => row.map((j) => dense[i][j])),
  };
}
