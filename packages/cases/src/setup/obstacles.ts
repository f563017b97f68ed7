import { distanceTest, placed, undone, type Point } from '@spume/geometry';
import type { BuiltWall } from './walls.js';

/** Gives, for a time, the test that finds the wall that a point is more than `depth` inside. */
export function wallFinder(
  walls: readonly BuiltWall[],
  depth: number,
  thickness: number,
): (time: number) => (point: Point) => BuiltWall | undefined {
  const tests = walls.map(({ rest: { shape, container } }) => {
    if (!container) return distanceTest(shape, -Infinity, -depth);
    const [isBehind, normal] = [distanceTest(shape, depth, thickness), [...shape.bounds.min]];
    return (point: Point): boolean => isBehind(point) && container.extent.distance(point, normal) < 0;
  });
  const home: number[] = [];
  return (time) => {
    const poses = walls.map(({ motion }) => motion && undone(motion.at(time)));
    return (point) => {
      for (let k = 0; k < walls.length; k++) {
        const pose = poses[k];
        if (tests[k](pose ? placed(pose, point, home) : point)) return walls[k];
      }
      return undefined;
    };
  };
}
