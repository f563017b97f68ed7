import { pistonShift } from '@spume/boundaries/internal';
import type { Particles } from '@spume/core';
import type { Point, Pose } from '@spume/geometry';
import { along, centreOf, distanceTest, placed, sizeOf, undone } from '@spume/geometry/internal';
import { shortestWay } from '@spume/neighbours';
import { poseNear } from '../run/structure-probes.js';
import { memberOf } from '../structures/plan.js';
import type { Setup } from './setup.js';
import type { BuiltWall } from './walls.js';

/** Each moving wall's pose at a time, with the shift of a piston that absorbs waves. */
export function posesOf(walls: readonly BuiltWall[], time: number, state?: Particles): (Pose | undefined)[] {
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

/** The same in a run, where a rigid body is wherever the state has it. Nothing is found inside a structure that bends. */
export function obstacleFinder(
  setup: Setup,
  depth: number,
): (time: number, state: Particles) => (point: Point) => BuiltWall | undefined {
  const { layers, spacing, periodic = [] } = setup.layout.scene;
  const finder = wallFinder(
    setup.walls.filter(({ isStructure }) => !isStructure),
    depth,
    layers * spacing,
  );
  const bodies = setup.structures.flatMap((each) => {
    const { wall, body } = each;
    const { bounds } = wall.rest.shape;
    const [middle, reach] = [centreOf(bounds), Math.hypot(...sizeOf(bounds)) / 2];
    return body
      ? [
          {
            wall,
            middle,
            reach,
            readingOf: memberOf(setup, each).readingOf,
            isInside: distanceTest(wall.rest.shape, -Infinity, -depth),
          },
        ]
      : [];
  });
  return (time, state) =>
    bodies.reduce(
      (wallAt: (point: Point) => BuiltWall | undefined, { wall, middle, reach, readingOf, isInside }) => {
        const back = undone(poseNear(readingOf(state), middle));
        const isFar = (x: number, axis: number): boolean => !periodic[axis] && Math.abs(x - back.pivot[axis]) > reach;
        const homeOf = (point: Point): Point =>
          placed(back, along(back.pivot, shortestWay(along(point, back.pivot, -1), periodic), 1));
        return (point) => (!point.some(isFar) && isInside(homeOf(point)) ? wall : wallAt(point));
      },
      finder(time, state),
    );
}
