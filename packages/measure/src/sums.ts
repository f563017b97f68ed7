import {
  density,
  FLUID,
  mass,
  massWeighted,
  position,
  velocity,
  WALL,
  type Field,
  type Particles,
  type Vector,
} from '@spume/core';
import { asIn, readingView } from '@spume/core/internal';
import type { Point } from './sample.js';

/** A force or a momentum, and its moment about a point. In 2-D the moment has one component, anticlockwise. */
export interface Resultant {
  readonly total: number[];
  readonly moment: number[];
}

function resultant(
  state: Particles,
  set: string,
  field: Field,
  weight: (k: number) => number,
  about: Point,
  [from, to]: Point,
): Resultant {
  const { dimensions } = state;
  const [r, f] = [position, field].map((each) => readingView(state, each, set));
  const [total, moment] = [about.map(() => 0), [0, 0, 0]];
  // A wall that has crossed the end of a periodic axis is still in one piece.
  const periods = about.map(
    (_, axis) => (set === WALL && state.periodic[axis]?.reduce((low, high) => high - low)) || 0,
  );
  const armOf = (k: number, axis: number): number => {
    const way = r.get(k, axis) - about[axis];
    return periods[axis] ? way - periods[axis] * Math.round(way / periods[axis]) : way;
  };
  for (let k = from; k < to; k++) {
    for (let axis = 0; axis < dimensions; axis++) {
      const part = weight(k) * f.get(k, axis);
      total[axis] += part;
      for (let other = 0; other < dimensions; other++) {
        if (other === axis) continue;
        moment[3 - axis - other] += ((other + 1) % 3 === axis ? part : -part) * armOf(k, other);
      }
    }
  }
  return { total, moment: dimensions === 2 ? moment.slice(2) : moment };
}

/** The sum of a force on each wall particle, such as `wallForce`, over those from one index up to another. */
export const loadOn = (
  state: Particles,
  force: Field<Vector>,
  about: Point,
  range: Point = [0, state.sets[WALL].count],
): Resultant => resultant(state, WALL, force, () => 1, about, range);

/** Σ way × force over some wall particles: what a force adds to the moment by acting some way from each. Nothing if the state lacks it. */
export function coupleOn(state: Particles, force: Field<Vector>, way: Field<Vector>, [first, end]: Point): number[] {
  if (!(force.name in state.sets[WALL].fields)) return [];
  const [forces, ways] = [force, way].map((field) => readingView(state, field, WALL));
  const planes = state.dimensions === 2 ? [[0, 1]] : [[1, 2], [2, 0], [0, 1]]; // prettier-ignore
  return planes.map(([a, b]) => {
    let total = 0;
    for (let k = first; k < end; k++) total += ways.get(k, a) * forces.get(k, b) - ways.get(k, b) * forces.get(k, a);
    return total;
  });
}

/** Σ m v of the fluid, and Σ m (r − about) × v. */
export function momentumOf(state: Particles, about: Point): Resultant {
  const masses = readingView(state, mass);
  return resultant(state, FLUID, velocity, (k) => masses.get(k), about, [0, masses.shape[0]]);
}

/** Σ m of the fluid. */
export const massOf = (state: Particles): number => massWeighted(state, () => 1);

/** −Σ m g·(r − datum). */
export function potentialEnergy(state: Particles, gravity: Point, datum: Point): number {
  const r = readingView(state, position);
  return gravity.reduce(
    (total, g, axis) => total - (g && g * massWeighted(state, (k) => r.get(k, axis) - datum[axis])),
    0,
  );
}

/** Σ m e(ρ), the energy of compression. */
export function elasticEnergy(state: Particles, energyAt: (density: number) => number): number {
  const densities = readingView(state, density);
  return asIn(state, () => massWeighted(state, (k) => energyAt(densities.get(k))));
}

/** A plane, or a part of one. */
export interface Section {
  readonly point: Point;
  /** Of length 1. */
  readonly normal: Point;
  /** How much of a particle at this place counts, from 0 to 1. All by default. */
  readonly share?: (place: Point) => number;
  /** The section's own velocity at a place. None by default. */
  readonly velocityAt?: (place: Point) => Point;
}

/**
 * The volume that passes a section along its normal in each second: Σ V_j (v_j·n) Λ(s_j), where Λ is a hat of unit area
 * that reaches `width` either side of the plane. A whole number of spacings makes it exact for a lattice.
 */
export function flowThrough(state: Particles, { point, normal, share, velocityAt }: Section, width: number): number {
  const [r, v, densities] = [position, velocity, density].map((field) => readingView(state, field));
  return massWeighted(state, (k) => {
    let height = 0;
    for (let axis = 0; axis < point.length; axis++) height += (r.get(k, axis) - point[axis]) * normal[axis];
    if (Math.abs(height) >= width) return 0;
    const place = point.map((_, axis) => r.get(k, axis) - height * normal[axis]);
    const own = velocityAt?.(place);
    const speed = normal.reduce((total, part, axis) => total + part * (v.get(k, axis) - (own?.[axis] ?? 0)), 0);
    return ((share?.(place) ?? 1) * speed * (1 - Math.abs(height) / width)) / width / densities.get(k);
  });
}
