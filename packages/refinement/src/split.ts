import {
  density,
  FLUID,
  mass,
  position,
  smoothingLength,
  subsetOf,
  valuesOf,
  withFields,
  type Field,
  type Particles,
  type ParticleSet,
} from '@spume/core';
import { rowReader } from '@spume/core/internal';
import { cos, pow, sin } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import { along, dot } from '@spume/geometry/internal';
import { findNeighbours } from '@spume/neighbours/unchecked';
import { screensIn } from '@spume/operators/internal';
import { level } from './levels.js';
import { indicesWhere, replaced } from './transfer.js';

export interface Splitting {
  /** 2ᵈ by default. In 2-D it may also be 3. */
  readonly children?: number;
  /** Fields that children take along a gradient, which the state holds. They copy all others. */
  readonly slopes?: readonly (readonly [field: Field, gradient: Field])[];
  /** Whether a pattern in 2-D is turned to the nearest neighbour of the parent's level. Yes by default. */
  readonly turned?: boolean;
}

/** The children's places in spacings of the parent, with the nearest neighbour along x. */
export function patternOf(dimensions: number, children: number = 2 ** dimensions): Point[] {
  const numbers = Array.from({ length: children }, (_, k) => k);
  if (children === 2 ** dimensions)
    return numbers.map((k) => Array.from({ length: dimensions }, (_, axis) => (k & (1 << axis) ? 0.25 : -0.25)));
  if (dimensions !== 2 || children !== 3)
    throw new RangeError(
      `A particle in ${dimensions}-D splits into ${dimensions === 2 ? '3 or 4' : 2 ** dimensions}, not ${children}`,
    );
  return numbers.map((k) => [cos, sin].map((part) => part(((2 * k + 1) * Math.PI) / 3) / Math.sqrt(12)));
}

export const spacingsOf = (state: Particles): ((index: number) => number) => {
  const [masses, densities] = [mass, density].map((field) => valuesOf(state, field));
  return (k) => pow(masses[k] / densities[k], 1 / state.dimensions);
};

/** For each of some particles, the others of a level within a radius, nearest first. None lies across a periodic end. */
export function nearestOf(state: Particles, indices: readonly number[], ofLevel: number, radius: number): number[][] {
  const [{ dimensions }, places, levels] = [state, valuesOf(state, position), valuesOf(state, level)];
  const placesOf = (some: ArrayLike<number>): Float64Array =>
    new Float64Array(some.length * dimensions).map(
      (_, k) => places[some[Math.floor(k / dimensions)] * dimensions + (k % dimensions)],
    );
  const members = indicesWhere(levels.length, (k) => levels[k] === ofLevel);
  const { start, index } = findNeighbours({
    dimensions,
    positions: placesOf(members),
    queries: placesOf(indices),
    radius,
  });
  const apart = (a: number, b: number): number => {
    let squared = 0;
    for (let axis = 0; axis < dimensions; axis++)
      squared += (places[a * dimensions + axis] - places[b * dimensions + axis]) ** 2;
    return squared;
  };
  return indices.map((own, q) =>
    Array.from(index.subarray(start[q], start[q + 1]), (k) => members[k])
      .filter((other) => other !== own)
      .sort((a, b) => apart(own, a) - apart(own, b) || a - b),
  );
}

/** For each parent, the cosine and the sine of the way to its nearest neighbour. */
function headingsOf(state: Particles, parents: readonly number[]): Map<number, Point> {
  const [levels, placeOf, spacingOf] = [valuesOf(state, level), rowReader(state, position), spacingsOf(state)];
  const headings = new Map<number, Point>();
  for (const number of new Set(parents.map((k) => levels[k]))) {
    const own = parents.filter((k) => levels[k] === number);
    nearestOf(state, own, number, 1.5 * spacingOf(own[0])).forEach(([nearest = own[0]], k) => {
      const [x, y] = placeOf(nearest).map((part, axis) => part - placeOf(own[k])[axis]);
      const length = Math.hypot(x, y);
      if (length > 0 && length < 2 * spacingOf(own[k])) headings.set(own[k], [x / length, y / length]);
    });
  }
  return headings;
}

/** In spacings of the parent: a child is put no nearer than this to the middle of a thin wall, unless its parent was. */
const CLEAR = 0.25;

/** Shortens the children's ways from their parents to that, in place. */
function keepOffPlates(children: Particles, ways: number[]): void {
  const [{ dimensions: d }, spacingOf] = [children, spacingsOf(children)];
  for (const { normal, height } of screensIn(children, FLUID)) {
    const normalOf = rowReader(children, normal);
    valuesOf(children, height).forEach((own, k) => {
      const way = ways.slice(k * d, (k + 1) * d);
      const excess = Math.min(0, dot(way, normalOf(k)) + Math.max(0, own - CLEAR * spacingOf(k)));
      ways.splice(k * d, d, ...along(way, normalOf(k), -excess));
    });
  }
}

/** The children of some fluid particles, family by family. */
export function childrenOf(state: Particles, parents: readonly number[], options: Splitting = {}): ParticleSet {
  const [{ dimensions }, { children = 2 ** state.dimensions, slopes = [], turned = true }] = [state, options];
  const [pattern, spacingOf] = [patternOf(dimensions, children), spacingsOf(state)];
  const headings = turned && dimensions === 2 ? headingsOf(state, parents) : undefined;
  const copies = subsetOf(
    state,
    FLUID,
    parents.flatMap((k) => pattern.map(() => k)),
  );
  const ways = parents.flatMap((k) => {
    const [size, [cosine, sine] = [1, 0]] = [spacingOf(k), headings?.get(k)];
    return pattern.flatMap(([x, y, ...z]) =>
      [cosine * x - sine * y, sine * x + cosine * y, ...z].map((part) => part * size),
    );
  });
  keepOffPlates(copies, ways);
  const changed = (field: Field, change: (value: number, k: number) => number): [string, Float64Array] => [
    field.name,
    valuesOf(copies, field).map(change),
  ];
  const sloped = slopes.map(([field, gradient]) => {
    const [rates, { width }] = [valuesOf(copies, gradient), copies.sets[FLUID].fields[field.name]];
    return changed(field, (value, k) => {
      for (let axis = 0; axis < dimensions; axis++)
        value += rates[k * dimensions + axis] * ways[Math.floor(k / width) * dimensions + axis];
      return value;
    });
  });
  const fields = [
    changed(position, (x, k) => x + ways[k]),
    changed(mass, (own) => own / children),
    changed(smoothingLength, (h) => h / pow(children, 1 / dimensions)),
    changed(level, (number) => number + 1),
    ...sloped,
  ];
  return withFields(copies, Object.fromEntries(fields)).sets[FLUID];
}

/**
 * Replaces fluid particles by children that share their mass, on a square or cube of half the spacing, or on a triangle.
 * It keeps mass, momentum and the centre of mass. Michel, Oger, Le Touzé, Colagrossi and Marrone (2025), Phys. Fluids 37, 122128.
 */
export const split = (state: Particles, parents: readonly number[], options?: Splitting): Particles =>
  parents.length > 0 ? replaced(state, parents, childrenOf(state, parents, options)) : state;
