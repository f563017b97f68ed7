import { along, dot, piecesOf, type Point, type Shape } from '@spume/geometry';
import { findNeighbours } from '@spume/neighbours';

/** The `wallArea` of each of a solid's particles, from its place and its `toSurface`. Each piece of the surface goes to the nearest that faces its way, and all sum to zero. */
export function areasOf(shape: Shape, places: readonly Point[], ways: readonly Point[], spacing: number): Point[] {
  const [pieces, zero] = [[...piecesOf(shape, spacing / 2)], shape.bounds.min.map(() => 0)];
  const search = {
    dimensions: zero.length,
    positions: places.flat(),
    queries: pieces.flatMap(({ point }) => point),
    radius: 2 * spacing,
  };
  const { start, index } = findNeighbours(search);
  const areas = places.map(() => zero);
  pieces.forEach(({ point, area }, n) => {
    const askew = (way: Point): number => 1 - (dot(way, area) / (Math.hypot(...way) * Math.hypot(...area)) || 0);
    const near = [...index.subarray(start[n], start[n + 1])].map((k) => ({
      k,
      gap: Math.hypot(...along(places[k], point, -1)) + 2 * spacing * askew(ways[k]),
    }));
    const nearest = near.filter(({ gap }) => near.every((other) => gap < other.gap + 1e-6 * spacing));
    for (const { k } of nearest) areas[k] = along(areas[k], area, 1 / nearest.length);
  });
  // Else an even pressure would push the solid along.
  const [excess, whole] = [
    areas.reduce((a, b) => along(a, b, 1), zero),
    areas.reduce((sum, area) => sum + Math.hypot(...area), 0),
  ];
  return areas.map((area) => along(area, excess, -Math.hypot(...area) / whole));
}
