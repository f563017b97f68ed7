import { among, tangentWalls } from '@spume/boundaries';
import { particlesOf } from '@spume/cases';
import { assign, position, rowsOf, scalarField, sequence, valuesOf, velocity, withFields } from '@spume/core';
import { wendlandC2 } from '@spume/kernels';
import { findPacking, packing } from '@spume/pressure';
import { expect, test } from 'vitest';
import { largest } from '../../operators/test/sample.js';
import { box, runTo, setUp } from './tank.js';

const scheme = { name: 'isph-corrective', walls: 'mirror' };
const walls = tangentWalls(wendlandC2, { restDensity: 1000 });
const seeing = (operator, state) => sequence([walls.prepare, among(operator, [walls.contact])])(state);
const round = (solid, change = {}) =>
  setUp({
    spacing: 0.05,
    fluids: [{ fill: { level: 1.4 } }],
    walls: [{ container: box([0, 0], [1.4, 1.4]) }, { solid }],
    scheme,
    ...change,
  });

test.each([
  ['a square', box([0.5, 0.5], [0.9, 0.9]), 1e-7],
  ['a plate', box([0.65, 0], [0.75, 1.4]), 1e-7],
  ['a cylinder', { sphere: { centre: [0.7, 0.7], radius: 0.3 } }, 0.04],
])('tangents fill the kernel in a box round %s', async (_, solid, tolerance) => {
  const found = seeing(findPacking(wendlandC2, 2), particlesOf(await round(solid)));
  expect(largest(valuesOf(found, packing).map((each) => each - 1))).toBeLessThan(tolerance);
});

test.each([
  [2, 0.01, [0.8, 0.4], [0.3, 0], [0.55, 0.15]],
  [3, 0.1, [0.8, 0.8, 0.4], [0.3, 0.3, 0], [0.55, 0.55, 0.25]],
])('in %i-D, a face is a mirror only as far as its block goes', async (dimensions, tolerance, tank, ...block) => {
  const origin = tank.map(() => 0);
  const setup = await round(undefined, {
    dimensions,
    fluids: [{ fill: { level: 0.4 } }],
    walls: [{ container: box(origin, tank) }, { solid: box(...block) }],
  });
  const found = seeing(findPacking(wendlandC2, dimensions), particlesOf(setup));
  expect(largest(valuesOf(found, packing).map((each) => each - 1))).toBeLessThan(tolerance);
});

test('no pair survives across a plate that is thinner than h', async () => {
  const [side, strangers] = ['side', 'strangers'].map((name) => scalarField(name));
  const setup = await round(box([0.65, 0], [0.75, 1.4]), { scheme: { ...scheme, smoothingRatio: 2.5 } });
  const state = withFields(particlesOf(setup), { side: ([x]) => Number(x > 0.7) });
  const count = assign(strangers, (i) => i.sum((_, pair) => pair.difference(side).abs(), { support: 2 })).from('fluid');
  expect(largest(valuesOf(count(state), strangers))).toBeGreaterThan(5);
  expect(largest(valuesOf(seeing(count, state), strangers))).toBe(0);
});

test('such a plate holds two levels apart', async () => {
  const setup = await round(box([0.65, 0], [0.75, 1.4]), {
    fluids: [{ shape: box([0, 0], [0.65, 1]) }, { shape: box([0.75, 0], [1.4, 0.5]) }],
  });
  const { state, losses } = await runTo(1, setup);
  expect(losses).toEqual([]);
  expect(rowsOf(state, position).filter(([x]) => x > 0.7)).toHaveLength(130);
  expect(largest(valuesOf(state, velocity))).toBeLessThan(0.05);
});

test('a plate of one layer is refused', () =>
  expect(round(box([0.65, 0], [0.7, 1.4]))).rejects.toThrow('each side needs a layer'));
