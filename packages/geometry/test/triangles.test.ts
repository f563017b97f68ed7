import { box, cylinder, difference, rotationBy, sphere, transformed, trianglesOf } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import { expect, test } from 'vitest';

/** The area of a plane shape, or the volume that a surface holds if it is closed and faces outward. */
function measureOf({ points, corners }) {
  let total = 0;
  for (let k = 0; k < corners.length; k += 3) {
    const [a, b, c] = corners.slice(k, k + 3).map((corner) => points[corner]);
    const [u, v] = [along(b, a, -1), along(c, a, -1)];
    total += ((u[0] * v[1] - u[1] * v[0]) / 2) * (a.length === 2 ? 1 : (a[2] + b[2] + c[2]) / 3);
  }
  return total;
}

const turned = (shape, degrees) =>
  transformed(shape, { pivot: shape.bounds.min, translation: shape.bounds.max, rotation: rotationBy(degrees) });
const brick = box({ min: [1, 1, 1], max: [2, 3, 1.5] });

test.each([
  ['a box', brick, undefined, 1, 1e-4],
  ['a plate thinner than the step', box({ min: [0, 0, 5], max: [1, 1, 5.001] }), 0.2, 0.001, 1e-3],
  ['a turned box', turned(brick, [10, 20, 30]), 0.1, 1, 0.005],
  ['a ball', sphere([1e6, 0, 2], 1), 0.1, (4 * Math.PI) / 3, 0.005],
  ['a bored box', difference([brick, cylinder([1.5, 2, 0], [1.5, 2, 2], 0.3)]), 0.05, 1 - 0.045 * Math.PI, 0.005],
  ['a ring', difference([sphere([0, 0], 1), sphere([0, 0], 0.5)]), 0.05, 0.75 * Math.PI, 0.002],
  ['a turned rectangle', turned(box({ min: [0, 0], max: [2, 1] }), [25]), 0.1, 2, 0.002],
])('the triangles of %s have its size', (_, shape, step, wanted, tolerance) =>
  expect(Math.abs(measureOf(trianglesOf(shape, step)) / wanted - 1)).toBeLessThan(tolerance),
);

test('a box takes few', () => expect(trianglesOf(brick).corners.length).toBeLessThanOrEqual(3 * 48));
