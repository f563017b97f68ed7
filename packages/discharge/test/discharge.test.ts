import * as model from '@spume/discharge';
import { expect, test } from 'vitest';
import { largest } from '../../operators/test/sample.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const { basinStepper, startOfBasin } = model;
const pond = {
  cells: { x: [20, 20, 15, 15, 15, 20, 20], y: [15, 15, 20, 20, 15], z: [1, 1.2, 1.5, 1.2, 1] },
  temperature: 297,
  viscosity: { horizontal: 125, vertical: 0.04 },
};
function after(basin, count, step = 0.2, first = startOfBasin(basin)) {
  const advance = basinStepper(basin);
  return Array.from({ length: count }).reduce((state) => advance(state, step), first);
}

test('the differences are exact for a quadratic on an uneven grid', () => {
  const f = (x) => 3 * x * x - 2 * x + 1;
  expect([
    model.firstDifference(f(0.3), f(1), f(3), 0.7, 2),
    model.secondDifference(f(0.3), f(1), f(3), 0.7, 2),
    model.boundaryValue(f(1), f(3), 0.7, 2, 6 * 0.3 - 2),
  ]).toEqual([4, 6, f(0.3)].map((value) => expect.closeTo(value, 12)));
});

test("water has the densities of the thesis's table", () =>
  expect([70, 90, 120].map((f) => model.waterDensity((f + 459.67) / 1.8) / 16.01846)).toEqual(
    [62.303, 62.116, 61.713].map((x) => expect.closeTo(x, 2)),
  ));

test("the step's limit on the thesis's grid is 0.4511 s", () => {
  const cells = {
    x: [65, 60, 55, 50, 50, 55, 60, 65, 70, 70],
    y: [50, 50, 55, 60, 65, 70, 70],
    z: [3.5, 4, 5, 4, 3.5],
  };
  expect(model.limitsOfBasin({ cells, viscosity: { horizontal: 1350, vertical: 0.4 } }).diffusion).toBeCloseTo(
    0.4511,
    4,
  );
});

test.each([{ form: 'published' }, {}, { hydrostatic: true, slip: true }])('still water stays still: %j', (change) => {
  const first = startOfBasin({ ...pond, ...change });
  const before = structuredClone(first.pressure.data);
  const { velocity, pressure } = after({ ...pond, ...change }, 20, 0.2, first);
  expect(largest(velocity.map(({ data }) => largest(data)))).toBeLessThan(1e-12);
  expect(pressure.get(2, 2, 0)).toBeCloseTo(model.waterDensity(297) * 9.81 * 4.9, 6);
  expect(first.pressure.data).toEqual(before);
});

test('the layer cools towards the air by itself', () => {
  const basin = {
    ...pond,
    diffusivity: { horizontal: 125, vertical: 0 },
    surface: { transferCoefficient: 2e4, ambient: 287 },
    gravity: 1e-9,
  };
  const left = (after(basin, 500).temperature.get(2, 2, 4) - 287) / 10;
  expect(left).toBeCloseTo(Math.exp((-2e4 * 100) / (997.3 * 4186.8 * 0.5)), 3);
});

test("the thesis's jet has its Froude number and its number for the surface's loss", () => {
  const [speed, width, hot] = [0.6096, 15.24, 305.37];
  const basin = {
    ...pond,
    temperature: hot,
    gravity: 9.81456,
    surface: { transferCoefficient: 23.66, ambient: hot - 1 },
  };
  const { pressure, warming, thickness } = after(basin, 1);
  const gravity = pressure.get(2, 2, 0) / (model.waterDensity(hot) * 4.9);
  expect(speed / Math.sqrt(gravity * width)).toBeCloseTo(0.04984, 5);
  expect((-1e6 * warming.get(2, 2, 4) * thickness.get(2, 2)) / speed).toBeCloseTo(9.317, 2);
});

test('without gravity, a heated wall gives the error function', () => {
  const cells = { x: Array(4).fill(1e3), y: Array(60).fill(2), z: Array(4).fill(1) };
  const basin = {
    ...pond,
    cells,
    gravity: 1e-9,
    viscosity: { horizontal: 125, vertical: 0 },
    heated: [{ min: [0, 0, 0], max: [1e4, 0, 9], temperature: 307 }],
  };
  // y/2√(Dt) is 0.5 at the tenth node.
  expect((after(basin, 640, 0.005).temperature.get(1, 10, 2) - 297) / 10).toBeCloseTo(0.4795, 2);
});

test('a pond that is heated from below keeps its volume, and turns in two mirrored cells', () => {
  const { thickness, velocity } = after(
    { ...pond, heated: [{ min: [50, 0, 0], max: [55, 99, 0], temperature: 311 }] },
    125,
  );
  const inner = (widths) => [...widths.keys()].slice(1, -1);
  const rises = inner(pond.cells.x).flatMap((i) =>
    inner(pond.cells.y).map((j) => (thickness.get(i, j) - 0.5) * pond.cells.x[i] * pond.cells.y[j]),
  );
  expect(Math.abs(sum(rises))).toBeLessThan(1e-9 * largest(rises));
  expect(velocity[2].get(3, 2, 2)).toBeGreaterThan(0);
  expect(velocity[0].get(2, 2, 1)).toBeGreaterThan(0);
  expect(velocity[0].get(4, 2, 1) / velocity[0].get(2, 2, 1)).toBeCloseTo(-1, 1);
});

test('wind drags the layer by ρ_a C W²/2ρH', () => {
  const { velocity } = after({ ...pond, surface: { wind: [-10, 0], skinCoefficient: 0.002 } }, 1);
  expect(velocity[0].get(2, 2, 4) / 0.2).toBeCloseTo((-1.222 * 0.002 * 100) / 997.3, 7);
});
