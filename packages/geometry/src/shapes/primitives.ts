import { boundsOf, grown, minus, normalise, scratchFor, type Bounds, type Point, type Shape } from './shape.js';

/** The box between two corners, with its faces along the axes. */
export function box({ min, max }: Bounds): Shape {
  return {
    bounds: { min, max },
    flats: min.map((low, axis) => [low, max[axis]].filter(Number.isFinite)),
    distance(point, normal): number {
      let [nearest, nearestAxis, nearestSide] = [-Infinity, 0, 1];
      for (let axis = 0; axis < min.length; axis++) {
        const below = min[axis] - point[axis];
        const above = point[axis] - max[axis];
        const gap = Math.max(below, above);
        const side = below > above ? -1 : 1;
        normal[axis] = gap > 0 ? side * gap : 0;
        if (gap <= nearest) continue;
        nearest = gap;
        nearestAxis = axis;
        nearestSide = side;
      }
      if (nearest > 0) return normalise(normal);
      normal[nearestAxis] = nearestSide;
      return nearest;
    },
  };
}

/** In 2-D, a disc. */
export const sphere = (centre: Point, radius: number): Shape => ({
  bounds: grown({ min: centre, max: centre }, radius),
  flats: centre.map(() => []),
  distance(point, normal): number {
    for (let axis = 0; axis < centre.length; axis++) normal[axis] = point[axis] - centre[axis];
    return normalise(normal) - radius;
  },
});

/**
 * The distance to a profile that is swept along a line and cut off square. `normal` comes in as the profile's own,
 * `along` is the point's place on the line from the middle, and `half` is half the length.
 */
export function sweptDistance(side: number, along: number, half: number, line: Point, normal: number[]): number {
  const end = Math.abs(along) - half;
  if (end <= Math.min(0, side) || (end <= 0 && side > 0)) return side;
  const sign = along < 0 ? -1 : 1;
  for (let axis = 0; axis < line.length; axis++)
    normal[axis] = side > 0 ? side * normal[axis] + sign * end * line[axis] : sign * line[axis];
  return side > 0 ? normalise(normal) : end;
}

/** A cylinder between the centres of its ends. In 2-D, its section along the axis: a rectangle at any angle. */
export function cylinder(from: Point, to: Point, radius: number): Shape {
  const line = minus(to, from);
  const half = normalise(line) / 2;
  const { min, max } = boundsOf([from, to]);
  const reach = line.map((part) => radius * Math.sqrt(Math.max(0, 1 - part * part)));
  const bounds = { min: minus(min, reach), max: max.map((high, axis) => high + reach[axis]) };
  const isFlat = (axis: number): boolean => Math.abs(line[axis]) === 1 || (line.length === 2 && line[axis] === 0);
  const offset = scratchFor(from);
  return {
    bounds,
    flats: line.map((_, axis) => (isFlat(axis) ? [bounds.min[axis], bounds.max[axis]] : [])),
    distance(point, normal): number {
      let along = 0;
      for (let axis = 0; axis < line.length; axis++) along += (offset[axis] = point[axis] - from[axis]) * line[axis];
      for (let axis = 0; axis < line.length; axis++) normal[axis] = offset[axis] - along * line[axis];
      return sweptDistance(normalise(normal) - radius, along - half, half, line, normal);
    },
  };
}
