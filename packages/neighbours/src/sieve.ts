/**
 * Marks a part of space, so that a back end can find the few particles there without the host going through all. It is
 * a grid at any angle, whose outermost cells reach to infinity.
 */
export interface Sieve {
  readonly origin: readonly number[];
  /** A place's coordinate along each, in cells, is its product with the way from the origin. */
  readonly axes: readonly (readonly number[])[];
  readonly cells: readonly number[];
  /** One for each cell, with the first axis running fastest. Any but 0 marks it. */
  readonly marks: Uint8Array;
  /** It then marks only particles whose value is from the first up to the second, in the field that a sift goes by. */
  readonly values?: readonly [least: number, greatest: number];
  /** Whether it marks only what the next one of a list marks too. That one then marks nothing by itself. */
  readonly needsNext?: boolean;
}

/** Marks what lies inside a box along the axes, or else what lies outside. */
export function boxSieve(min: readonly number[], max: readonly number[], side: 'inside' | 'outside'): Sieve {
  const sizes = min.map((low, axis) => max[axis] - low);
  const marks = new Uint8Array(min.reduce((count) => 3 * count, 1)).fill(Number(side === 'outside'));
  marks[marks.length >> 1] = Number(side === 'inside');
  return {
    origin: min.map((low, axis) => low - sizes[axis]),
    axes: sizes.map((size, axis) => sizes.map((_, other) => (other === axis ? 1 / size : 0))),
    cells: sizes.map(() => 3),
    marks,
  };
}
