import { findNeighbours, updateNeighbours, wrapPositions } from '@spume/neighbours';
import { cellCount, cellLimit, cloudOf, fitGrid } from '@spume/neighbours/internal';
import { expect, test } from 'vitest';

test('a list lasts until a pair could have crossed its skin', () => {
  const list = findNeighbours({ dimensions: 1, positions: [0, 1.21], radius: 1, skin: 0.2 });
  expect([...list.index]).toEqual([0, 1]);
  expect(updateNeighbours(list, { positions: [0.09, 1.12] })).toBe(list);
  expect([...updateNeighbours(list, { positions: [0.11, 1.1] }).index]).toEqual([0, 1, 0, 1]);
});

test('a list does not change with the array that it was built from', () => {
  const positions = Float64Array.of(0, 5);
  const list = findNeighbours({ dimensions: 1, positions, radius: 1, skin: 0.2 });
  positions[1] = 0.5;
  expect(updateNeighbours(list, { positions }).index).toHaveLength(4);
});

test('one stray point does not coarsen the grid', () => {
  const points = Array.from({ length: 10_000 }, (_, k) => [k % 100, Math.floor(k / 100)]).with(0, [1e9, -1e9]);
  const grid = fitGrid(cloudOf(points.flat(), 2), [1, 1]);
  expect(grid.cellSize).toEqual([1, 1]);
  expect(cellCount(grid)).toBeLessThanOrEqual(cellLimit(points.length));
});

test('wrapping never gives the far face', () => {
  expect([...wrapPositions([1, -1e-20, 2.25, -0.25], [[0, 1]])]).toEqual([0, 0, 0.25, 0.75]);
});

test.each([
  [{ radius: 0 }, 'radius must be above 0'],
  [{ positions: [0, 0, 1] }, 'no multiple of 2'],
  [{ positions: [0, 0, NaN, 1] }, 'point 1 has the coordinate NaN'],
  [{ periodic: [[1, 1], null] }, 'periodic[0]'],
  [{ periodic: [null] }, 'periodic has 1 axes'],
])('refuses %o', (change, message) => {
  expect(() => findNeighbours({ dimensions: 2, positions: [0, 0], radius: 1, ...change })).toThrow(message);
});
