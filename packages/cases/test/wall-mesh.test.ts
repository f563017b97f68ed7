import { wallMeshOf } from '@spume/cases';
import { boundsOf } from '@spume/geometry/internal';
import { expect, test } from 'vitest';
import { box, runTo, setUp } from './tank.js';

const rowsOf = (points) => Array.from({ length: points.length / 3 }, (_, k) => [...points.subarray(3 * k, 3 * k + 3)]);
const near = (numbers, digits = 3) => numbers.map((x) => expect.closeTo(x, digits));

test('an open tank has five faces', async () => {
  const setup = await setUp({
    dimensions: 3,
    fluids: [{ fill: { level: 0.2 } }],
    walls: [{ container: box([0, 0, 0], [1, 0.5, 0.4]), open: ['+z'] }],
  });
  const { corners, moves, pointsAt } = wallMeshOf(setup);
  const points = rowsOf(pointsAt({ globals: {} }, 0));
  let area = 0;
  for (let k = 0; k < corners.length; k += 3) {
    const { min, max } = boundsOf([...corners.subarray(k, k + 3)].map((corner) => points[corner]));
    const [, a, b] = max.map((high, axis) => high - min[axis]).sort((x, y) => x - y);
    area += (a * b) / 2;
  }
  expect([area, moves]).toEqual([expect.closeTo(0.5 + 2 * 0.4 + 2 * 0.2, 3), false]);
});

test('walls go where their motion takes them, and bodies where they fall', async () => {
  const setup = await setUp({
    fluids: [{ fill: { level: 0.2 } }],
    walls: [
      { solid: box([0.1, 2], [0.5, 2.4]), structure: { density: 500 } },
      { solid: box([0.6, 1], [1, 1.4]), motion: { steady: { velocity: [0, 1] } } },
      { container: box([0, 0], [1.2, 3]) },
    ],
  });
  const [{ labels, pointsAt }, { state }] = [wallMeshOf(setup), await runTo(0.2, setup)];
  const [time] = state.globals.time;
  const boxOf = (wall) => boundsOf(rowsOf(pointsAt(state, time)).filter((_, k) => labels.wall[k] === wall));
  expect(boxOf(0).min).toEqual(near([0.1, 2 - 4.905 * time ** 2, 0], 2));
  expect(boxOf(1).max).toEqual(near([1, 1.4 + time, 0]));
  expect(boxOf(2).min).toEqual(near([-0.15, -0.15, 0]));
  expect([0, 1, 2].map((wall) => labels.kind[labels.wall.indexOf(wall)])).toEqual([2, 1, 0]);
});
