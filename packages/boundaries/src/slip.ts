import { scalar, type Condition, type Particle, type Scalar, type Vector } from '@spume/core';
import { WALL_CONDITIONS, type WallCondition, type WallOptions } from './walls.js';

/** A wall particle's index in `WALL_CONDITIONS`. */
export const conditionOf = (wall: Particle, { condition = 'no-slip' }: WallOptions): Scalar =>
  typeof condition === 'string' ? scalar(WALL_CONDITIONS.indexOf(condition)) : wall(condition);

export const is = (condition: Scalar, wanted: WallCondition): Condition =>
  condition.equals(WALL_CONDITIONS.indexOf(wanted));

/** The fluid's velocity, with its part along the normal mirrored about the wall's. */
export const slidingVelocity = (fluid: Vector, wall: Vector, normal: Vector): Vector =>
  fluid.minus(normal.times(fluid.minus(wall).dot(normal).times(2)));

/** The velocity behind a wall that meets a condition at its surface, from the fluid's as far in front. */
export const ghostVelocity = (condition: Scalar, fluid: Vector, wall: Vector, normal: Vector): Vector =>
  is(condition, 'no-slip').select(
    wall.times(2).minus(fluid),
    is(condition, 'free-slip').select(slidingVelocity(fluid, wall, normal), wall),
  );
