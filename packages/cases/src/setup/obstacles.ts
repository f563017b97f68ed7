import { pistonShift } from '@spume/boundaries';
import type { Particles } from '@spume/core';
import { distanceTest, placed, undone, type Point, type Pose } from '@spume/geometry';
import type { BuiltWall } from './walls.js';

/** Each moving wall's pose at a time, with the shift of a piston that absorbs waves. */
function posesOf(walls: readonly BuiltWall[], time: number, state?: Particles): (Pose | undefined)[] {
  const moving = walls.filter(({ motion }) => motion);
  return walls.map((wall) => {
    const [pose, [shift] = [0]] = [wall.motion?.at(time), state?.globals[pistonShift(moving.indexOf(wall)).name]];
    return pose && { ...pose, translation: pose.translation.with(0, pose.translation[0] + shift) };
  });
}

/** Gives, for a time, the test that finds the wall that a point is more than `depth` inside. */
export function wallFinder(
  walls: readonly BuiltWall[],
  depth: number,
  thickness: number,
): (time: number, state?: Particles) => (point: Point) => BuiltWall | undefined {
  const tests = walls.map(({ rest: { shape, container } }) => {
    if (!container) return distanceTest(shape, -Infinity, -depth);
    const [isBehind, normal] = [distanceTest(shape, depth, thickness), [...shape.bounds.min]];
    return (point: Point): boolean => isBehind(point) && container.extent.distance(point, normal) < 0;
  });
  const home: number[] = [];
  return (time, state) => {
    const poses = posesOf(walls, time, state).map((pose) => pose && undone(pose));
    return (point) => {
      for (let k = 0; k < walls.length; k++) {
        const pose = poses[k];
        if (tests[k](pose ? placed(pose, point, home) : point)) return walls[k];
      }
      return undefined;
    };
  };
}
