import { expect, test } from 'vitest';
import { box, container, fillLayout, layoutOf, sphere } from '../src/index.js';

const [spacing, layers] = [0.05, 3];
const kernel = { radius: 2.6 * spacing, gradientFactor: (r) => -3e5 * (1 - r / (2.6 * spacing)) ** 3 };

/** So long that no portion packs both of its posts. */
function channel() {
  const tank = box({ min: [0, 0], max: [30, 1] });
  const posts = [1, 29].map((x) => ({ shape: sphere([x, 0.4], 0.23) }));
  const walls = [container(tank, { spacing, layers, square: true }), ...posts];
  return layoutOf({ dimensions: 2, spacing, layers, walls, fluids: [box({ min: [0, 0], max: [30, 0.8] })] });
}

test.each([2, 3, 7])('%i portions own each particle once, and make it as the whole filling does', (count) => {
  const layout = channel();
  const whole = fillLayout(layout, kernel);
  const portions = Array.from({ length: count }, (_, number) =>
    fillLayout(layout, kernel, undefined, { number, count, margin: 5, whole: [] }),
  );
  for (const kind of ['fluids', 'walls']) {
    const owners = new Uint8Array(whole[kind].volumes.length);
    let error = 0;
    for (const { numbers, isOwn, positions, volumes } of portions.map((portion) => portion[kind])) {
      expect(numbers.length).toBeLessThan((1.3 * owners.length) / count);
      numbers.forEach((number, k) => {
        owners[number] += isOwn[k];
        const gaps = [0, 1].map((axis) => positions[2 * k + axis] - whole[kind].positions[2 * number + axis]);
        error = Math.max(error, Math.hypot(...gaps, volumes[k] - whole[kind].volumes[number]));
      });
    }
    expect(new Set(owners)).toEqual(new Set([1]));
    expect(error).toBeLessThan(1e-12);
  }
});

test('a portion makes a wall whole if it is asked to, and portions past the count of cells are empty', () => {
  const layout = channel();
  const { counts } = fillLayout(layout, kernel, undefined, { number: 0, count: 2, margin: 0, whole: [2] }).walls;
  expect(counts[2]).toBe(fillLayout(layout).walls.counts[2]);
  const pair = layoutOf({
    dimensions: 2,
    spacing,
    layers,
    walls: [],
    fluids: [box({ min: [0, 0], max: [0.1, 0.05] })],
  });
  const numbers = [0, 1, 2, 3, 4].flatMap((number) => [
    ...fillLayout(pair, kernel, undefined, { number, count: 5, margin: 5, whole: [] }).fluids.numbers,
  ]);
  expect(numbers).toEqual([0, 1]);
});
