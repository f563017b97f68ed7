import {
  centreOfMass,
  kineticEnergy,
  matrixField,
  pressure,
  rowsOf,
  valuesOf,
  vectorField,
  velocity,
  withFields,
} from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
import { wendlandC2 as kernel } from '@spume/kernels';
import { massOf, momentumOf } from '@spume/measure';
import { findOversized, gathering, groupsRound, merged, split } from '@spume/refinement';
import { describe, expect, test } from 'vitest';
import { cloud, largest, nearestTo, uniform } from './clouds.js';

const everyOne = (state) => [...valuesOf(state, 'mass').keys()];
const totalsOf = (state) => [massOf(state), ...centreOfMass(state), ...momentumOf(state, centreOfMass(state)).total];
const closeTo = (values) => values.map((value) => expect.closeTo(value, 12));
const plane = ([x, y]) => 1 + 2 * x - 3 * y;

describe.each([
  [2, 4],
  [2, 3],
  [3, 8],
])('in %i-D, with %i children', (dimensions, children) => {
  const random = randomNumbers(5);
  const before = uniform({
    count: 4,
    dimensions,
    jitter: 0.2,
    velocity: (place) => place.map(random),
    pressure: plane,
    slope: (place) => place.map((_, axis) => [2, -3, 0][axis]),
    shear: () => Array.from({ length: dimensions ** 2 }, random),
  });
  const slopes = [[pressure, vectorField('slope')]];
  const after = split(before, everyOne(before), { children, slopes });

  test('a split keeps mass, momentum, angular momentum and energy, and a linear pressure', () => {
    const all = (state) => [
      ...totalsOf(state),
      ...momentumOf(state, [0, 0, 0].slice(-dimensions)).moment,
      kineticEnergy(state),
    ];
    expect(all(after)).toEqual(closeTo(all(before)));
    expect([...valuesOf(after, pressure)]).toEqual(closeTo(rowsOf(after, 'position').map(plane)));
    expect(new Set(valuesOf(after, 'id')).size).toBe(children * before.sets.fluid.count);
  });

  test('so does one along the gradient of velocity keep momentum, and a merge of any groups', () => {
    const sheared = split(before, everyOne(before), { children, slopes: [[velocity, matrixField('shear')]] });
    const groups = groupsRound(sheared, everyOne(sheared), {
      size: children,
      spacing: 0.13,
      isFree: () => true,
      isOverdue: () => false,
    });
    expect(groups.length).toBeGreaterThan(0.7 * before.sets.fluid.count);
    for (const state of [sheared, merged(sheared, groups)]) expect(totalsOf(state)).toEqual(closeTo(totalsOf(before)));
  });

  test('merging the families restores their parents', () => {
    const families = everyOne(before).map((k) => Array.from({ length: children }, (_, n) => k * children + n));
    const back = merged(after, families, children ** (1 / dimensions));
    for (const name of ['position', 'mass', 'smoothingLength', 'level', 'pressure', 'velocity'])
      expect([...valuesOf(back, name)]).toEqual(closeTo([...valuesOf(before, name)]));
  });

  test('children lie half a spacing apart', () => {
    const [a, b] = rowsOf(after, 'position');
    expect(Math.hypot(...a.map((x, axis) => x - b[axis]))).toBeCloseTo(0.125, 12);
  });
});

const sorted = (state) =>
  rowsOf(state, 'position')
    .map((place) => place.map((x) => x.toFixed(9)).join())
    .sort();

test.each([2, 3])('a lattice splits into a lattice, and merges back into itself, in %i-D', (dimensions) => {
  const coarse = uniform({ count: 4, dimensions });
  const fine = split(coarse, everyOne(coarse));
  expect(sorted(fine)).toEqual(sorted(uniform({ count: 8, dimensions })));
  const groups = groupsRound(fine, everyOne(fine), {
    size: 2 ** dimensions,
    spacing: 1 / 8,
    isFree: () => true,
    isOverdue: () => false,
  });
  expect(groups).toHaveLength(coarse.sets.fluid.count);
  expect(massOf(merged(fine, groups))).toBeCloseTo(1, 12);
});

test('a lone fine particle waits, and then joins a coarse one', () => {
  const state = cloud({ count: 4, isFine: ([x, y]) => Math.hypot(x - 0.4375, y - 0.4375) < 0.01 });
  const grouped = (isOverdue) => groupsRound(state, [16], { size: 4, spacing: 1 / 8, isFree: () => true, isOverdue });
  expect(grouped(() => false)).toEqual([]);
  const after = merged(
    state,
    grouped(() => true),
  );
  expect([after.sets.fluid.count, largest(valuesOf(after, 'level'))]).toEqual([16, 0]);
  expect(totalsOf(after)).toEqual(closeTo(totalsOf(state)));
});

test('five children are refused', () =>
  expect(() => split(uniform(), [0], { children: 5 })).toThrow('splits into 3 or 4, not 5'));

describe('a particle is too large', () => {
  const flagged = (state) =>
    [...valuesOf(gathering(findOversized(kernel))(state), 'oversized')].flatMap((flag, k) => (flag ? [k] : []));
  test('never on a lattice, nor at a straight interface', () =>
    expect([flagged(uniform()), flagged(cloud())]).toEqual([[], []]));
  test('alone among finer ones', () =>
    expect(flagged(cloud({ count: 9, isFine: (place) => place.some((x) => Math.abs(x - 0.5) > 1 / 18) }))).toEqual([
      0,
    ]));
  test('beside one that is two levels finer', () => {
    const state = uniform();
    const [small, near, far] = [
      [0.5, 0.5],
      [0.6, 0.6],
      [0, 0],
    ].map((point) => nearestTo(state, point));
    const found = flagged(withFields(state, { smoothingLength: (_, k) => (k === small ? 1 / 24 : 1 / 6) }));
    expect([small, near, far].map((k) => found.includes(k))).toEqual([false, true, false]);
  });
});
