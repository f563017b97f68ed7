import {
  createParticles,
  mass,
  matrixField,
  position,
  rowsOf,
  subsetOf,
  valuesOf,
  velocity,
  view,
  withFields,
  withoutSome,
} from '@spume/core';
import { wendlandC2 } from '@spume/kernels';
import { pointProbe } from '@spume/measure';
import { findNeighbours, updateNeighbours } from '@spume/neighbours';
import ndarray from 'ndarray';
import { expect, test } from 'vitest';

const rows = [
  [0, 10],
  [1, 11],
  [5, 15],
];
/** The same points, with a row for each axis. */
const byAxis = () => ndarray(Float32Array.of(0, 1, 5, 10, 11, 15), [2, 3]);
const state = (fields: object = {}) => createParticles(2, { fluid: { position: rows, mass: 2, ...fields } });

test('any view of an ndarray is taken as an array, and what view gives can be passed back', () => {
  const points = byAxis().transpose(1, 0);
  const made = state({ position: points, velocity: points.step(-1, 1), mass: byAxis().pick(1, null) });
  expect(rowsOf(made, position)).toEqual(rows);
  expect(rowsOf(made, velocity)).toEqual(rows.toReversed());
  expect([...valuesOf(made, mass)]).toEqual([10, 11, 15]);
  expect([...valuesOf(withFields(made, { mass: view(state(), mass) }), mass)]).toEqual([2, 2, 2]);
  const stress = matrixField('stress');
  const stressed = state({ stress: ([x]: number[]) => [x, 1, 2, 3] });
  const turned = withFields(stressed, { stress: view(stressed, stress).transpose(0, 2, 1) });
  expect(rowsOf(turned, stress)[2]).toEqual([5, 2, 1, 3]);
  expect(rowsOf(subsetOf(made, 'fluid', ndarray([2, 0])), position)).toEqual([rows[2], rows[0]]);
  expect(rowsOf(withoutSome(made, 'fluid', ndarray([2, 0])), position)).toEqual([rows[1]]);
});

test('a row for each axis is refused, with the cure', () => {
  const [us, vs] = [Float64Array.of(1, 2, 3), Float64Array.of(4, 5, 6)];
  expect(() => state({ velocity: [us, vs] })).toThrow(/needs a row for each of 3 particles, but has 2.*Array.from/);
  expect(() => state({ velocity: byAxis() })).toThrow('view.transpose(1, 0)');
  expect(() => state({ position: [us, vs] })).toThrow('but has rows of 3. If each of its rows is one component');
  expect(() => state({ position: { x: us, y: vs } })).toThrow('must be an array, a typed array or an ndarray');
  expect(() => findNeighbours({ dimensions: 2, positions: byAxis(), radius: 2 })).toThrow('view.transpose(1, 0)');
});

test("a uniform field's view cannot be written, and any other writes one particle", () => {
  const shared = state({ velocity: { uniform: [1, 2] } });
  expect(() => view(shared, mass).set(1, 7)).toThrow('"mass" is uniform, so a write would change every particle');
  expect(() => view(shared, velocity).pick(null, 1).set(0, 7)).toThrow('"velocity" is uniform');
  expect([view(shared, mass).get(2), view(shared, velocity).get(2, 1)]).toEqual([2, 2]);
  const own = withFields(shared, { mass: valuesOf(shared, 'mass') });
  view(own, mass).set(1, 7);
  expect([...valuesOf(own, mass)]).toEqual([2, 7, 2]);
});

test('the search and a probe take views', () => {
  const positions = byAxis().transpose(1, 0);
  const list = findNeighbours({ dimensions: 2, positions, queries: positions.hi(1, 2), radius: 2 });
  expect([...list.index]).toEqual([0, 1]);
  expect([...updateNeighbours(list, { positions: positions.step(-1, 1) }).index].toSorted()).toEqual([1, 2]);
  const probe = pointProbe(wendlandC2, [mass]);
  const wet = state({ mass: 9, density: 1, smoothingLength: 1 });
  expect(probe(wet, positions)).toEqual(rows.map(() => ({ _tag: 'Some', value: [expect.closeTo(9, 9)] })));
});

test('a kernel takes arrays', () => {
  const peak = 7 / (4 * Math.PI);
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 14));
  expect([...wendlandC2.value([0, 1, 2], 1, 2)]).toEqual(near([peak, (3 / 16) * peak, 0]));
  expect([...wendlandC2.value(0, Float64Array.of(1, 2), 2)]).toEqual(near([peak, peak / 4]));
  const slopes = wendlandC2.derivative(byAxis().transpose(1, 0), 1, 2);
  expect([slopes.shape, slopes.get(1, 0)]).toEqual([[3, 2], expect.closeTo((-5 / 8) * peak, 14)]);
  expect(() => wendlandC2.value([0, 1, 2], [1, 1], 2)).toThrow('r and h have the shapes [3] and [2]');
});
