// The part of a body's surface that each of its wall particles stands for.
import type { Point, Shape } from '@spume/geometry';
import { along, dot, momentsOf, piecesOf } from '@spume/geometry/internal';
import { findNeighbours } from '@spume/neighbours';
import { Banded } from '../banded.js';
import { pushAt } from './body.js';
import { AXES, inSpace } from './space.js';

/** Each piece of the surface goes to the nearest particle. */
function nearestAreas(shape: Shape, places: readonly Point[], spacing: number): Point[] {
  const [pieces, zero] = [[...piecesOf(shape, spacing / 2)], shape.bounds.min.map(() => 0)];
  const queries = pieces.flatMap(({ point }) => point);
  const { start, index } = findNeighbours({
    dimensions: zero.length,
    positions: places.flat(),
    queries,
    radius: 1.5 * spacing,
  });
  const areas = places.map(() => zero);
  pieces.forEach(({ point, area }, n) => {
    const near = [...index.subarray(start[n], start[n + 1])].map((k) => ({
      k,
      gap: Math.hypot(...along(places[k], point, -1)),
    }));
    const nearest = near.filter(({ gap }) => near.every((other) => gap < other.gap + 1e-6 * spacing));
    for (const { k } of nearest) areas[k] = along(areas[k], area, 1 / nearest.length);
  });
  return areas;
}

/**
 * The `wallArea` of each particle, from its place and its `toSurface`. The areas are changed as little as will make the force and
 * the moment of any linear pressure exact. So a sunk body feels just its buoyancy, however it is turned.
 */
export function wallAreasOf(shape: Shape, places: readonly Point[], ways: readonly Point[], spacing: number): Point[] {
  const [areas, { volume, centroid }] = [nearestAreas(shape, places, spacing), momentsOf(shape, spacing / 2)];
  const motions = centroid.length === 2 ? [0, 1, 5] : [0, 1, 2, 3, 4, 5];
  /** What a unit area along each axis adds to each motion's load, for the pressures 1, x, y and z. */
  const loadsAt = (k: number): Point[] => {
    const arm = along(places[k], centroid, -1);
    const pressures = [1, ...along(arm, ways[k], 1)];
    return centroid.map((_, axis) =>
      pressures.flatMap((p) => motions.map((motion) => p * pushAt(inSpace(arm), AXES[axis])[motion])),
    );
  };
  let lack = [-1, ...centroid.keys()].flatMap((slope) =>
    motions.map((motion): number => (motion === slope ? volume : 0)),
  );
  const matrix = new Banded(lack.length);
  const outer = [...areas.keys()].filter((k) => areas[k].some(Boolean));
  for (const k of outer)
    loadsAt(k).forEach((loads, axis) => {
      const weight = Math.hypot(...areas[k]);
      lack = along(lack, loads, -areas[k][axis]);
      loads.forEach((a, row) => loads.forEach((b, column) => matrix.add(row, column, weight * a * b)));
    });
  const factors = [...matrix.factorised()(lack)];
  for (const k of outer)
    areas[k] = along(
      areas[k],
      loadsAt(k).map((loads) => dot(loads, factors)),
      Math.hypot(...areas[k]),
    );
  return areas;
}
