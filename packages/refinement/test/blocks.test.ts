import { BlockGrid } from '@spume/refinement';
import { expect, test } from 'vitest';

const grid = new BlockGrid([0, 0], [1, 1], [4, 4]);

test.each([
  [[1.5, 1.5], [5]],
  [
    [1.9, 1.5],
    [5, 6],
  ],
  [
    [1.9, 1.1],
    [1, 2, 5, 6],
  ],
  [[-0.2, 0.5], [0]],
])('a cause at %j switches on the blocks %j', (point, wanted) => {
  const flags = new Uint8Array(grid.count);
  grid.flag(flags, point, 0.25);
  expect([...flags.keys()].filter((k) => flags[k])).toEqual(wanted);
});

test('there is no strip between two blocks that are on, nor at the edge of the grid', () => {
  const depthAt = grid.depthIn((block) => block === 4 || block === 5);
  expect(
    [
      [1, 1.5],
      [0.01, 1.5],
      [1.9, 1.5],
      [2.1, 1.5],
    ].map(depthAt),
  ).toEqual([0.5, 0.5, expect.closeTo(0.1, 12), -1]);
});

test('a periodic axis has no edge', () => {
  const depthAt = new BlockGrid([0, 0], [1, 1], [4, 1], [[0, 4], null]).depthIn((block) => block === 0);
  expect(depthAt([0.1, 0.5])).toBeCloseTo(0.1, 12);
});
