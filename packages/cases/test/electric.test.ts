import { particlesOf } from '@spume/cases';
import { position, rowsOf, valuesOf } from '@spume/core';
import { wendlandC2 } from '@spume/kernels';
import { charge, electricField, electricForce, electricPotential, findElectricForce } from '@spume/multiphase';
import { expect, test } from 'vitest';
import { gap, largest, total } from '../../operators/test/sample.js';
import { box, setUp } from './tank.js';

const circle = (dimensions) => ({ sphere: { centre: Array(dimensions).fill(0.5), radius: 0.125 } });

/** The field in a unit box whose floor is at a potential, with the second phase in a shape. */
async function solved(shape, [a, b], { count = 30, volts = 1, dimensions = 2, degrees } = {}) {
  const [zero, one, up] = [Array(dimensions).fill(0), Array(dimensions).fill(1), 'xyz'[dimensions - 1]];
  const electrodes = [
    { face: `-${up}`, potential: volts },
    { face: `+${up}`, potential: 0 },
  ];
  const setup = await setUp({
    dimensions,
    spacing: 1 / count,
    fluids: [{ fill: { level: 1 } }, ...(shape ? [{ density: 900, shape }] : [])],
    walls: [{ container: { ...box(zero, one), degrees }, electrodes }],
  });
  const phases = [a, b ?? a].map(([permittivity, conductivity]) => ({ permittivity, conductivity }));
  const state = findElectricForce(wendlandC2, phases, { tolerance: 1e-11 })(particlesOf(setup));
  const places = rowsOf(state, position);
  return { state, places, where: (field, inside) => rowsOf(state, field).filter((_, k) => inside(places[k])) };
}

test.each([2, 3])('one fluid has a linear potential, no charge and no force in %i-D', async (dimensions) => {
  const { state, places } = await solved(undefined, [[2, 5]], { dimensions, count: 10 });
  expect(
    gap(
      valuesOf(state, electricPotential),
      places.map((place) => 1 - place.at(-1)),
    ),
  ).toBeLessThan(1e-8);
  expect(largest(rowsOf(state, electricField).map((field) => field.at(-1) - 1))).toBeLessThan(1e-7);
  expect(largest([...valuesOf(state, charge), ...valuesOf(state, electricForce)])).toBeLessThan(1e-10);
});

test('electrodes turn with their box', async () => {
  const { state, places } = await solved(undefined, [[2, 5]], { count: 10, degrees: 90 });
  expect(
    gap(
      valuesOf(state, electricPotential),
      places.map(([x]) => 1 + x),
    ),
  ).toBeLessThan(1e-8);
});

test.each([
  ['leaky', [1, 1], [3, 2], 0.05],
  ['perfect', [1, 0], [2, 0], 0.06],
])('two %s layers carry one current, and feel the jump in the stress', async (_, a, b, tolerance) => {
  const { state, where } = await solved(box([0, 0.5], [1, 1]), [a, b]);
  const [lower, upper] = [0.2, 0.8].map(
    (height) => where(electricField, ([x, y]) => Math.hypot(x - 0.5, y - height) < 0.03)[0][1],
  );
  expect(lower / upper).toBeCloseTo(2, 2);
  const force = total(rowsOf(state, electricForce).map(([, up]) => up)) / 30 ** 2;
  expect(Math.abs(force / (0.5 * (b[0] * upper ** 2 - a[0] * lower ** 2)) - 1)).toBeLessThan(tolerance);
});

test('the field in a circle is 2E/(1 + R), and a little more for the box', async () => {
  const { where } = await solved(
    circle(2),
    [
      [1, 1],
      [1, 2],
    ],
    { count: 100 },
  );
  const inner = where(electricField, ([x, y]) => Math.hypot(x - 0.5, y - 0.5) < 0.06);
  expect(largest(inner.map(([, up]) => up / ((1.017 * 2) / 3) - 1))).toBeLessThan(0.03);
});

test('with the same ratio of permittivities and of conductivities there is no charge', async () => {
  const chargeWith = async (inner) => largest(valuesOf((await solved(circle(2), [[1, 2], inner])).state, charge));
  expect(await chargeWith([3, 6])).toBeLessThan(1e-10);
  expect(await chargeWith([3, 2])).toBeGreaterThan(1);
});

test('the force goes as the square of the field, whatever the unit of conductivity', async () => {
  const forces = async (volts, unit) =>
    valuesOf(
      (
        await solved(
          circle(2),
          [
            [1, unit],
            [2, 5 * unit],
          ],
          { volts },
        )
      ).state,
      electricForce,
    );
  const [plain, changed] = [await forces(1, 1), await forces(-2, 1e-12)];
  expect(
    gap(
      changed,
      plain.map((force) => 4 * force),
    ) / largest(changed),
  ).toBeLessThan(1e-8);
});
