import type { Range } from './palette.js';

/** Some of a row of indices, at steps of the golden ratio, which fall in with no row of a lattice. */
export const sampleOf = (first: number, count: number, most: number): number[] =>
  Array.from(
    { length: Math.min(most, count) },
    (_, k) => first + (count > most ? Math.floor(((k * 0.618034) % 1) * count) : k),
  );

/** The range of all but the most extreme values, which a few stray particles would otherwise set. */
export function bulkOf(values: readonly number[]): Range {
  const sorted = Float64Array.from(values).sort();
  const [low = 0, high = 0] = [0.01, 0.995].map((share) => sorted[Math.floor(share * sorted.length)]);
  return [low, high];
}
