// The shape of a drop on a flat wall.
import { position, rowsOf, subsetOf, FLUID, type Particles } from '@spume/core';
import { cbrt, cos, pow, sin } from '@spume/elementary';
import { along, dot } from '@spume/geometry/internal';
import { mainBody } from './main-body.js';
import { bodyOf } from './phase.js';
import type { Point } from './sample.js';

/** A point of a wall's surface, and its unit normal into the fluid. */
export interface Floor {
  readonly point: Point;
  readonly normal: Point;
}

/** A state with only the largest body of fluid that links shorter than `radius` join. */
export const withoutSpray = (state: Particles, radius: number): Particles =>
  subsetOf(state, FLUID, mainBody(state, radius));

/** The greatest width of the fluid along a floor: from end to end in 2-D, and in 3-D twice the reach from its centroid. */
export function spreadOf(state: Particles, { normal }: Floor, spacing: number): number {
  const { centroid } = bodyOf(state);
  const reaches = rowsOf(state, position).map((place) => {
    const offset = along(place, centroid, -1);
    return state.dimensions === 2
      ? offset[0] * normal[1] - offset[1] * normal[0]
      : Math.hypot(...along(offset, normal, -dot(offset, normal)));
  });
  const [least, most] = [Math.min, Math.max].map((pick) => reaches.reduce((a, b) => pick(a, b), 0));
  return reaches.length > 0 ? (state.dimensions === 2 ? most - least : 2 * most) + spacing : NaN;
}

/** The height of the centroid of a round cap with an angle θ, over the d-th root of its volume. */
function slendernessOf(angle: number, dimensions: number): number {
  const [sine, cosine] = [sin(angle), cos(angle)];
  if (dimensions === 2)
    return ((2 * pow(sine, 3)) / (3 * (angle - sine * cosine)) - cosine) / Math.sqrt(angle - sine * cosine);
  const height = 1 - cosine;
  return (height * (4 - height)) / (4 * (3 - height)) / cbrt((Math.PI * height ** 2 * (3 - height)) / 3);
}

/**
 * θ, in radians, of the round cap that has the fluid's volume and the height of its centroid. That is the contact angle of a drop
 * at rest that gravity does not flatten. A drop in the air gives π.
 */
export function capAngleOf(state: Particles, { point, normal }: Floor): number {
  const { centroid, volume } = bodyOf(state);
  const slenderness = dot(along(centroid, point, -1), normal) / pow(volume, 1 / state.dimensions);
  let [low, high] = [0.01, Math.PI];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (slendernessOf(middle, state.dimensions) < slenderness) low = middle;
    else high = middle;
  }
  return Number.isNaN(slenderness) ? NaN : high;
}
