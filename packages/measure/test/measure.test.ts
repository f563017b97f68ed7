import { createParticles, lattice, pressure, withFields } from '@spume/core';
import { wendlandC2 } from '@spume/kernels';
import { convergenceOf, freeSurface, pointProbe, surfaceGauge } from '@spume/measure';
import { none, some } from 'fp-ts/lib/Option.js';
import { expect, test } from 'vitest';

const SPACING = 0.04;

/** The lattice points of the unit square or cube that pass a test. */
function fluidWhere(dimensions, holds) {
  const flat = [...lattice(Array(dimensions).fill(25), SPACING)];
  const all = Array.from({ length: flat.length / dimensions }, (_, k) =>
    flat.slice(k * dimensions, (k + 1) * dimensions),
  );
  const fluid = { mass: SPACING ** dimensions, density: 1, smoothingLength: 1.5 * SPACING };
  return createParticles(dimensions, {
    fluid: { ...fluid, position: all.filter(holds), pressure: ([x, y]) => 3 * x - y },
  });
}

test('a point probe is exact for a linear field, and gives nothing in the air', () => {
  const state = fluidWhere(2, ([, y]) => y < 0.4);
  expect(pointProbe(wendlandC2, [pressure])(state, [[0.31, 0.39], [0.31, 0.45]])).toEqual([some([expect.closeTo(0.54, 9)]), none]); // prettier-ignore
});

test('with a steepest slope it stays exact, and does not magnify noise at an edge', () => {
  const probe = pointProbe(wendlandC2, [pressure], { steepest: 4 });
  const state = fluidWhere(2, () => true);
  const noisy = withFields(state, { pressure: ([, y]) => (y < SPACING ? 100 : -100) });
  expect(probe(state, [[0.31, 0]])[0].value).toEqual([expect.closeTo(0.93, 9)]);
  expect(pointProbe(wendlandC2, [pressure])(noisy, [[0.31, 0]])[0].value[0]).toBeGreaterThan(150);
  expect(Math.abs(probe(noisy, [[0.31, 0]])[0].value[0])).toBeLessThan(100);
});

test('a gauge passes over spray', () => {
  const state = fluidWhere(2, ([, y]) => y < 0.4 || (y > 0.72 && y < 0.84));
  expect(surfaceGauge(wendlandC2)(state, [0.5, 0], [0.5, 1])).toEqual(some(expect.closeTo(0.4, 2)));
});

test('the surface of a drop is closed, faces the air and has its radius', () => {
  const state = fluidWhere(3, (point) => Math.hypot(...point.map((x) => x - 0.5)) < 0.4);
  const { points, corners } = freeSurface(state);
  const edges = new Set();
  let volume = 0;
  for (let k = 0; k < corners.length; k += 3) {
    const [a, b, c] = [0, 1, 2].map((n) => points.subarray(3 * corners[k + n]));
    for (const n of [0, 1, 2]) {
      volume += (a[n] * (b[(n + 1) % 3] * c[(n + 2) % 3] - b[(n + 2) % 3] * c[(n + 1) % 3])) / 6;
      edges.add(`${corners[k + n]} ${corners[k + ((n + 1) % 3)]}`);
    }
  }
  expect([...edges].filter((edge) => !edges.has(edge.split(' ').toReversed().join(' '))).length).toBe(0);
  expect(Math.abs(Math.cbrt(volume / ((4 / 3) * Math.PI)) - 0.4)).toBeLessThan(SPACING / 4);
});

const history = (error, count) => {
  const times = Array.from({ length: count + 1 }, (_, k) => k / count);
  return { times, values: [times.map((t) => (t < 0.2 ? NaN : t + error))] };
};

test.each([1, 1.5, 2])('an error of order %d is found, from runs with unlike times and gaps', (order) => {
  const found = convergenceOf(...[4, 2, 1].map((h, k) => history(0.01 * h ** order, 11 + 6 * k)), 2);
  expect(found.order).toBeCloseTo(order, 9);
  expect(found.error).toBeCloseTo(1.25 * 0.01, 9);
});

test('runs that drift apart have an order below 0, and equal runs have none', () => {
  expect(convergenceOf(history(0, 9), history(0.1, 9), history(0.3, 9), 2).order).toBeCloseTo(-1, 9);
  expect(convergenceOf(history(0, 9), history(0, 9), history(0, 9), 2)).toMatchObject({ order: NaN, error: 0 });
});

test('with no fluid, of whatever size, every point is dry', () => {
  const state = createParticles(2, { fluid: { position: [], smoothingLength: [], mass: 1, density: 1, pressure: 0 } });
  expect(pointProbe(wendlandC2, [pressure])(state, [[0, 0]])).toEqual([none]);
});
