import type { Point } from '@spume/geometry';
import { maybe, needed, oneOf, record, requiring } from '@spume/schema';
import * as z from 'zod/mini';
import { inSpace, type Input } from '../../keys/keys.js';

export const placesSchema = inSpace(({ point, corners }) => {
  const line = record({
    from: needed(point, 'The first point'),
    to: needed(point, 'The last point'),
    count: needed(z.int().check(z.gte(2)), 'How many points'),
  });
  const counts = point.check(
    requiring((all) => all.every((n) => Number.isInteger(n) && n > 0), 'must be whole numbers above 0'),
  );
  const grid = record({ ...corners, counts: needed(counts, 'How many points along each axis') });
  const many = record({
    line: maybe(line, 'Points at equal steps'),
    grid: maybe(grid, 'Points that fill a box, which may be flat'),
  });
  return z.union([point, many.check(oneOf(['line', 'grid']))]);
});

/** A point, or points on a line or a grid. */
export type Places = Input<typeof placesSchema>;

export const isPoint = (places: Places): places is Point => Array.isArray(places);

/** How many points there are along each index. A lone point has no index. */
export const countsAlong = (places: Places): Point =>
  isPoint(places) ? [] : (places.grid?.counts ?? [places.line?.count ?? 0]);

/** Every list of indices, with the last running fastest. */
export const indicesOf = (counts: Point): number[][] =>
  counts.reduce<number[][]>(
    (lists, count) => lists.flatMap((list) => Array.from({ length: count }, (_, k) => [...list, k])),
    [[]],
  );

export function pointsOf(places: Places): Point[] {
  if (isPoint(places)) return [places];
  const { line, grid } = places;
  const [from = [], to = []] = line ? [line.from, line.to] : [grid?.min, grid?.max];
  const counts = countsAlong(places);
  const fraction = (indices: Point, k: number): number => (counts[k] > 1 ? indices[k] / (counts[k] - 1) : 0.5);
  return indicesOf(counts).map((indices) =>
    from.map((x, axis) => x + (to[axis] - x) * fraction(indices, line ? 0 : axis)),
  );
}
