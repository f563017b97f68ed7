import {
  assign,
  copyOf,
  matrix,
  onHost,
  position,
  sequence,
  time,
  vector,
  vectorField,
  velocity,
  WALL,
  type Field,
  type Operator,
  type Particle,
  type Vector,
} from '@spume/core';
import type { Pose } from '@spume/geometry';
import { motionNumber, toSurface, wallAcceleration } from './fields.js';

/** A wall's pose at each time from 0 on. Its pivot is the same throughout. */
export type Motion = (time: number) => Pose;

/** A moving particle's place from its motion's pivot, before any pose. */
export const arm: Field<Vector> = vectorField('arm', { precise: true });
/** A vector that turns with its wall, such as `toSurface`, before any pose. */
export const atRest = (field: Field<Vector>): Field<Vector> => copyOf(field, 'at rest');

export interface MovingWalls {
  /** The half-width, in s, of the differences that give velocity and acceleration. h/c suits a wall in a liquid. */
  readonly interval: number;
  /** The set of wall particles, "wall" by default. */
  readonly wall?: string;
  /** Vectors that turn with the wall, beside `toSurface`. The state holds each `atRest`. */
  readonly turning?: readonly Field<Vector>[];
}

/** A pose's translation and rotation, then their first derivatives, then their second. Time is never below 0. */
function kinematics(motion: Motion, now: number, interval: number): number[] {
  const numbersAt = (moment: number): number[] => {
    const { translation, rotation } = motion(moment);
    return [...translation, ...rotation];
  };
  const middle = Math.max(now, interval);
  const [before, centre, after] = [middle - interval, middle, middle + interval].map(numbersAt);
  const second = centre.map((value, k) => (after[k] - 2 * value + before[k]) / interval ** 2);
  const first = second.map((value, k) => (after[k] - before[k]) / (2 * interval) + value * (now - middle));
  return [...(middle === now ? centre : numbersAt(now)), ...first, ...second];
}

/**
 * Puts wall particles where their motions have them at the present time: r = pivot + d(t) + R(t) arm, with the velocity
 * and `wallAcceleration` that follow, and `toSurface` turned. Give it to an integrator as `driven`.
 */
export function movingWalls(
  motions: readonly Motion[],
  { interval, wall = WALL, turning = [] }: MovingWalls,
): Operator {
  const poses = motions.map((_, k) =>
    vectorField(`pose of motion ${k}`, { global: true, size: (d) => 3 * d * (d + 1) }),
  );
  const pivots = motions.map((motion) => vector(motion(0).pivot));
  /** The derivative of that order of d + R v, or of R v alone. */
  const moved = (i: Particle, k: number, order: number, v: Vector, translates: boolean = true): Vector => {
    const d = i.dimensions;
    const numbers = i(poses[k]).components.slice(order * d * (d + 1));
    const rotated = matrix(v.components.map((_, row) => numbers.slice(d * (row + 1), d * (row + 2)))).times(v);
    return translates ? rotated.plus(vector(numbers.slice(0, d))) : rotated;
  };
  const follow = (field: Field<Vector>, value: (i: Particle, k: number) => Vector): Operator =>
    assign(field, (i) =>
      motions.reduce((other, _, k) => i(motionNumber).equals(k).select(value(i, k), other), i(field)),
    );
  return sequence([
    onHost({
      reads: [time],
      writes: poses,
      work: (state) => {
        const now = state.globals[time.name]?.[0] ?? 0;
        return {
          ...state,
          globals: Object.fromEntries(poses.map(({ name }, k) => [name, kinematics(motions[k], now, interval)])),
        };
      },
    }),
    follow(position, (i, k) => pivots[k].plus(moved(i, k, 0, i(arm)))),
    follow(velocity, (i, k) => moved(i, k, 1, i(arm))),
    follow(wallAcceleration, (i, k) => moved(i, k, 2, i(arm))),
    ...[toSurface, ...turning].map((field) => follow(field, (i, k) => moved(i, k, 0, i(atRest(field)), false))),
  ])
    .on(wall)
    .named('moving walls');
}
