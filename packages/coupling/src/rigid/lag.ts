// A projection answers a body's acceleration a step late, with the force of its added mass. That grows from step to step if
// the added mass is the greater. Smoothing the load over κ steps is stable up to an added mass of 1 + 2κ times the body's own.
// Causin, Gerbeau and Nobile (2005), Comput. Methods Appl. Mech. Eng. 194, 4506, give the cause.
import type { ScalarLike } from '@spume/core';
import { add, along, div, mul } from '@spume/core/real';
import { pow } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import { tensorOf, type MassProperties } from './body.js';
import { times, transposeTimes, type Parts } from './space.js';

/** Just over half of a box's added mass in open water, over ρ p q²; and of its added inertia, over ρ p³ s min(p, s). */
const [SLIDING, TURNING] = [0.6, 0.035];

/** The lag for a body that fits in a box of some size. More would feed its swinging. */
export function lagOfBody(body: MassProperties, size: Point, fluidDensity: number): number[] {
  const [sliding, turning] = [[0, 0, 0], [0, 0, 0]]; // prettier-ignore
  for (const axis of [0, 1, 2]) {
    const [own, [p, q]] = [size[axis], size.filter((_, other) => other !== axis).sort((a, b) => b - a)];
    sliding[axis] = (SLIDING * (q ? p * q * q : p * p)) / body.mass;
    turning[axis] = (TURNING * pow(p, 3) * (own ? own * Math.min(p, own) : p)) / tensorOf(body)[4 * axis];
  }
  return [...sliding, ...turning].map((each) => fluidDensity * each);
}

/** (F + κ F')/(1 + κ) along each of a body's axes, for a force and a moment in space, and those of the step before. */
export const lagged = <T extends ScalarLike>(load: Parts<T>, last: Parts<T>, lag: Parts<T>, rotation: Parts<T>): T[] =>
  [0, 3].flatMap((first) => {
    const [now, before] = [load, last].map((each) => each.slice(first, first + 3));
    const kept = transposeTimes(rotation, along(before, now, -1)).map((part, k) =>
      div(mul(part, lag[first + k]), add(1, lag[first + k])),
    );
    return along(now, times(rotation, kept), 1);
  });
