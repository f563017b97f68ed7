import { grown, hullOf, overlapOf, scratchFor, type Bounds, type Shape } from './shape.js';

/** The greatest of the parts' distances, each with a sign, times `outer`. It never exceeds the true distance. */
function combined(parts: readonly Shape[], signOf: (k: number) => number, outer: number, bounds: Bounds): Shape {
  const own = scratchFor(bounds.min);
  const signs = parts.map((_, k) => signOf(k));
  const isWithin = (x: number, axis: number): boolean => x >= bounds.min[axis] && x <= bounds.max[axis];
  return {
    bounds,
    flats: own.map((_, axis) => parts.flatMap(({ flats }) => flats[axis].filter((x) => isWithin(x, axis)))),
    distance(point, normal, limit): number {
      let greatest = -Infinity;
      for (let k = 0; k < parts.length; k++) {
        const distance = signs[k] * parts[k].distance(point, own, limit);
        if (distance <= greatest) continue;
        greatest = distance;
        for (let axis = 0; axis < own.length; axis++) normal[axis] = outer * signs[k] * own[axis];
      }
      return outer * greatest;
    },
  };
}

const allBounds = (parts: readonly Shape[]): Bounds[] => parts.map(({ bounds }) => bounds);

/** What lies in any of some shapes. */
export const union = (parts: readonly Shape[]): Shape => combined(parts, () => -1, -1, hullOf(allBounds(parts)));

/** What lies in all of some shapes. */
export const intersection = (parts: readonly Shape[]): Shape =>
  combined(parts, () => 1, 1, allBounds(parts).reduce(overlapOf));

/** The first shape without the others. */
export const difference = (parts: readonly Shape[]): Shape =>
  combined(parts, (k) => (k === 0 ? 1 : -1), 1, parts[0].bounds);

/** The shape with its surface moved outward. */
export const thickened = (shape: Shape, by: number): Shape => ({
  bounds: grown(shape.bounds, by),
  flats: shape.flats.map((flats, axis) => [
    ...(flats.includes(shape.bounds.min[axis]) ? [shape.bounds.min[axis] - by] : []),
    ...(flats.includes(shape.bounds.max[axis]) ? [shape.bounds.max[axis] + by] : []),
  ]),
  distance: (point, normal, limit = Infinity) => shape.distance(point, normal, limit + by) - by,
});
