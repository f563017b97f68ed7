// How the pieces of a body's surface are shared out among its wall particles.
import { pow } from '@spume/elementary';
import type { Point, Shape } from '@spume/geometry';
import { along, dot, type Piece } from '@spume/geometry/internal';
import { findNeighbours } from '@spume/neighbours/unchecked';
import { Banded } from '../banded.js';

/** A body's wall particles: their places, and their `toSurface`. */
export interface Skin {
  readonly places: readonly Point[];
  readonly ways: readonly Point[];
  readonly spacing: number;
}

/** In spacings: how far a particle reaches for the surface, and one of a plate, whose layers stop short of its edges. */
const [REACH, PLATE_REACH] = [1.5, 2];
/** In spacings: the depth within which a plate's face has a layer everywhere, and how far off that face it is looked at. */
const [FIRST_LAYER, CLOSE] = [1.15, 0.05];
/** The cosine from which two normals are of one face. */
const ALIKE = 0.7;
/** In spacings: points that spread less than this along some way tell no slope along it. */
const LEAST_SPREAD = 0.1;

/** Gives the indices of the points that are near the piece of some index. */
function nearPieces(pieces: readonly Piece[], points: readonly Point[], radius: number): (piece: number) => number[] {
  const { start, index } = findNeighbours({
    dimensions: pieces[0].point.length,
    positions: points.flat(),
    queries: pieces.flatMap(({ point }) => point),
    radius,
  });
  return (piece) => [...index.subarray(start[piece], start[piece + 1])];
}

/** Each piece goes to the nearest particle. */
export function nearestAreas(pieces: readonly Piece[], { places, spacing }: Skin): Point[] {
  const near = nearPieces(pieces, places, REACH * spacing);
  const areas = places.map((place) => place.map(() => 0));
  pieces.forEach(({ point, area }, n) => {
    const gaps = near(n).map((k) => ({ k, gap: Math.hypot(...along(places[k], point, -1)) }));
    const nearest = gaps.filter(({ gap }) => gaps.every((other) => gap < other.gap + 1e-6 * spacing));
    for (const { k } of nearest) areas[k] = along(areas[k], area, 1 / nearest.length);
  });
  return areas;
}

/** The weights of some points, in spacings from a place, that give a linear field's value there: w (1 − (r − r̄)·C⁻¹r̄), with C their spread. */
function linearWeights(offsets: readonly Point[], zero: Point): number[] {
  const near = offsets.map((offset) => pow(1.001 - dot(offset, offset) / PLATE_REACH ** 2, 4));
  const whole = near.reduce((a, b) => a + b, 0);
  const mean = offsets.reduce((sum, offset, k) => along(sum, offset, near[k] / whole), zero);
  const [arms, spread] = [offsets.map((offset) => along(offset, mean, -1)), new Banded(zero.length)];
  for (let row = 0; row < zero.length; row++) {
    spread.add(row, row, LEAST_SPREAD ** 2);
    for (let column = row; column < zero.length; column++)
      arms.forEach((arm, k) => spread.add(row, column, (arm[row] * arm[column] * near[k]) / whole));
  }
  const slope = [...spread.factorised()(mean)];
  return arms.map((arm, k) => (near[k] / whole) * (1 - dot(arm, slope)));
}

/**
 * The layers behind a plate's faces lie among each other, and run on past its corners. So a piece goes to the first layer that faces
 * its way. Each face has its own pressure, so its shares must be exact by themselves.
 */
export function areasOfPlates(pieces: readonly Piece[], { places, ways, spacing }: Skin, shape: Shape): Point[] {
  const [zero, normal, close] = [shape.bounds.min.map(() => 0), [...shape.bounds.min], CLOSE * spacing];
  const outer = places.flatMap((place, k) => {
    const depth = Math.hypot(...ways[k]);
    if (depth === 0 || depth > FIRST_LAYER * spacing) return [];
    const [point, facing] = [along(place, ways[k], 1), along(zero, ways[k], 1 / depth)];
    const gap = shape.distance(along(point, facing, close), normal, spacing);
    return Math.abs(gap - close) < close && dot(facing, normal) > ALIKE ? { k, point, facing } : [];
  });
  const near = nearPieces(
    pieces,
    outer.map(({ point }) => point),
    PLATE_REACH * spacing,
  );
  const areas = places.map(() => zero);
  pieces.forEach(({ point, area }, n) => {
    const [all, least] = [near(n).map((k) => outer[k]), ALIKE * Math.hypot(...area)];
    const alike = all.filter(({ facing }) => dot(facing, area) > least);
    // None faces the way of a rim.
    const takers = alike.length > 0 ? alike : all;
    const offsets = takers.map((each) => each.point.map((x, axis) => (x - point[axis]) / spacing));
    linearWeights(offsets, zero).forEach((weight, m) => (areas[takers[m].k] = along(areas[takers[m].k], area, weight)));
  });
  return areas;
}
