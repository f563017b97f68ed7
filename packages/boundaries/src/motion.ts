import {
  assign,
  copyOf,
  matrix,
  onHost,
  position,
  sequence,
  time,
  timeOf,
  vector,
  vectorField,
  velocity,
  WALL,
  type Field,
  type Matrix,
  type Operator,
  type Particle,
  type Value,
  type Vector,
} from '@spume/core';
import { parametersAskedBy } from '@spume/core/internal';
import type { Point, Pose } from '@spume/geometry';
import { motionNumber, toSurface, wallAcceleration, wallSpin } from './fields.js';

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

/** The `sampleEvery` of a motion, whose differences over an `interval` smooth all that is faster. */
export const samplingOf = (interval: number): number => interval / 4;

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

/** A global field for a pose's translation and rotation, then their first derivatives, then their second. */
export const poseField = (name: string): Field<Vector> =>
  vectorField(name, { global: true, size: (d) => 3 * d * (d + 1) });

/** The derivatives of some order of a pose's d and R. */
function partsOf(i: Particle, pose: Field<Vector>, order: number): { translation: Vector; rotation: Matrix } {
  const d = i.dimensions;
  const numbers = i(pose).components.slice(order * d * (d + 1));
  const first = numbers.slice(0, d);
  return {
    translation: vector(first),
    rotation: matrix(first.map((_, row) => numbers.slice(d * (row + 1), d * (row + 2)))),
  };
}

/** The derivative of some order of d + R v, or of R v alone. */
export function posed(i: Particle, pose: Field<Vector>, order: number, v: Vector, translates: boolean = true): Vector {
  const { translation, rotation } = partsOf(i, pose, order);
  return translates ? rotation.times(v).plus(translation) : rotation.times(v);
}

/** The wall particles with one `motionNumber`, and the `poseField` that they follow. */
export interface Follower {
  readonly number: number;
  readonly pivot: Point;
  readonly pose: Field<Vector>;
}

/** r = pivot + d + R arm, with the velocity, `wallAcceleration` and `wallSpin` that follow, and `toSurface` turned. */
export function followPoses(
  followers: readonly Follower[],
  { wall = WALL, turning = [] }: Omit<MovingWalls, 'interval'> = {},
): Operator {
  const follow = <T extends Value>(field: Field<T>, value: (i: Particle, follower: Follower) => T): Operator =>
    assign<Value>(field, (i) =>
      followers.reduce((other, each) => i(motionNumber).equals(each.number).select(value(i, each), other), i(field)),
    );
  return sequence([
    follow(position, (i, { pivot, pose }) => vector(pivot).plus(posed(i, pose, 0, i(arm)))),
    follow(velocity, (i, { pose }) => posed(i, pose, 1, i(arm))),
    follow(wallAcceleration, (i, { pose }) => posed(i, pose, 2, i(arm))),
    follow(wallSpin, (i, { pose }) => partsOf(i, pose, 1).rotation.times(partsOf(i, pose, 0).rotation.transpose())),
    ...[toSurface, ...turning].map((field) =>
      follow(field, (i, { pose }) => posed(i, pose, 0, i(atRest(field)), false)),
    ),
  ]).on(wall);
}

/** Puts wall particles where their motions have them at the present time. Give it to an integrator as `driven`. */
export function movingWalls(motions: readonly Motion[], options: MovingWalls): Operator {
  const poses = motions.map((_, k) => poseField(`pose of motion ${k}`));
  return sequence([
    onHost({
      reads: [time],
      writes: poses,
      parameters: parametersAskedBy(() => motions.map((motion) => motion(0))),
      sampleEvery: samplingOf(options.interval),
      work: (state) => {
        const now = timeOf(state);
        return {
          ...state,
          globals: Object.fromEntries(
            poses.map(({ name }, k) => [name, kinematics(motions[k], now, options.interval)]),
          ),
        };
      },
    }),
    followPoses(
      poses.map((pose, number) => ({ number, pose, pivot: motions[number](0).pivot })),
      options,
    ),
  ]).named('moving walls');
}
