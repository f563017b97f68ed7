import { among, ghostWalls, mdbcWalls, mirrorWalls, noPenetration, toSurface } from '@spume/boundaries';
import {
  acceleration,
  createParticles,
  density,
  position,
  pressure,
  rowsOf,
  sequence,
  valuesOf,
  velocity,
} from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { linearEquationOfState, pressureAcceleration } from '@spume/pressure';
import { describe, expect, test } from 'vitest';
import { viscousVelocity } from '../src/fields.js';
import { corner, CORNERS, largest } from './corner.js';

const water = linearEquationOfState({ restDensity: 1000, soundSpeed: 100 });
const mdbc = mdbcWalls(kernel, water).state;
const errorOn = (state, field, exact) => {
  const places = rowsOf(state, position, 'wall');
  return largest(
    rowsOf(state, field, 'wall').flatMap((row, k) => row.map((x, axis) => x - [exact(places[k])].flat()[axis])),
  );
};

describe.each([2, 3])('in %i-D', (dimensions) => {
  const pad = (...values) => [...values, 0].slice(0, dimensions);
  const linear = ([x, y, z = 0]) => 1020 + 3 * x - 7 * y + 2 * z;

  test.each(Object.keys(CORNERS))('mDBC continues a linear density into a %s wall', (kind) => {
    expect(errorOn(mdbc(corner(kind, dimensions, { density: linear })), density, linear)).toBeLessThan(1e-7);
  });

  test('its error for a smooth density is of second order', () => {
    const smooth = ([x, y]) => 1020 + 10 * Math.cos(x + 2 * y);
    const [coarse, fine] = [0.02, 0.01].map((spacing) =>
      errorOn(mdbc(corner('flat', dimensions, { density: smooth }, { spacing })), density, smooth),
    );
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  test('it does not depend on where the whole stands, or how it is turned', () => {
    const turn = ([x, y, ...rest]) => [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, ...rest];
    const fields = { density: ([x, y]) => 1020 + 10 * Math.sin(5 * x + 3 * y) };
    const [plain, placed] = [{}, { turn, move: (place) => turn(place).map((x) => x + 7) }].map((pose) =>
      valuesOf(mdbc(corner('hollow', dimensions, fields, pose)), density, 'wall'),
    );
    expect(largest(placed.map((value, k) => value - plain[k]))).toBeLessThan(1e-8);
  });

  const beside = (places, own = {}) => {
    const common = {
      mass: 0.1 ** dimensions * 1000,
      density: 1000,
      pressure: 0,
      smoothingLength: 0.2,
      velocity: { uniform: pad(0, 0) },
    };
    return createParticles(dimensions, {
      fluid: { ...common, position: places, density: (_, k) => 1004 + 2 * k, ...own },
      wall: { ...common, position: [pad(0, -0.05)], [toSurface.name]: [pad(0, 0.05)] },
    });
  };

  test.each([
    ['no neighbour', [[9, 9]], 1000],
    ['one', [[0.1, 0.1]], 1004],
    [
      'two',
      [
        [-0.1, 0.1],
        [0.1, 0.1],
      ],
      1005,
    ],
    [
      'three in a line',
      [
        [-0.1, 0.1],
        [0, 0.1],
        [0.1, 0.1],
      ],
      1006,
    ],
  ])("with %s, mDBC falls back on Shepard's mean or on ρ₀", (_, places, wanted) => {
    expect(valuesOf(mdbc(beside(places.map((place) => pad(...place)))), density, 'wall')[0]).toBeCloseTo(wanted, 2);
  });

  test.each(Object.keys(CORNERS))('fixed ghosts continue a hydrostatic pressure into a %s wall', (kind) => {
    const hydrostatic = ([x, y]) => 1000 * (30 + 2 * x - 10 * y);
    const state = ghostWalls(kernel, water, { gravity: pad(2, -10) }).state(
      corner(kind, dimensions, { pressure: hydrostatic }),
    );
    expect(errorOn(state, pressure, hydrostatic)).toBeLessThan(1e-7);
  });

  test('no-slip ghosts continue a linear shear, and free-slip ones mirror it', () => {
    const shear = ([, y]) => pad(3 * y, y);
    const seen = (condition) =>
      ghostWalls(kernel, water, { condition }).state(corner('flat', dimensions, { velocity: shear }));
    expect(errorOn(seen('no-slip'), viscousVelocity, shear)).toBeLessThan(1e-11);
    expect(errorOn(seen('free-slip'), viscousVelocity, ([, y]) => pad(-3 * y, y))).toBeLessThan(1e-11);
  });

  test.each([
    ['no-slip', [-1, 2]],
    ['free-slip', [1, 2]],
  ])('a %s mDBC wall mirrors a uniform flow', (condition, wanted) => {
    const state = mdbcWalls(kernel, water, { condition }).state(
      corner('flat', dimensions, { velocity: () => pad(1, -2) }),
    );
    expect(errorOn(state, viscousVelocity, () => pad(...wanted))).toBeLessThan(1e-11);
  });

  test('a mirror pushes a lone particle as its image would', () => {
    const { state, contact } = mirrorWalls(kernel, water);
    const own = { density: 1000, pressure: 500 };
    const whole = corner('flat', dimensions, {});
    const lone = beside([pad(0.02, 0.06)], own);
    const [mirrored, paired] = [
      sequence([state, among(pressureAcceleration(kernel), [contact])])({
        ...whole,
        sets: { ...whole.sets, fluid: lone.sets.fluid },
      }),
      pressureAcceleration(kernel).from('fluid')(beside([pad(0.02, 0.06), pad(0.02, -0.06)], own)),
    ].map((each) => rowsOf(each, acceleration)[0]);
    expect(paired[1]).toBeGreaterThan(0);
    expect(mirrored).toEqual(paired.map((x) => expect.closeTo(x, 10)));
  });

  test('a clump under suction does not pull itself along a mirror', () => {
    const { state, contact } = mirrorWalls(kernel, water);
    const whole = corner('flat', dimensions, {});
    const { fluid } = beside([pad(0, 0.02), pad(0.1, 0.04)], { density: 1000, pressure: [-900, -100] }).sets;
    const pushed = sequence([state, among(pressureAcceleration(kernel), [contact])]);
    const [[first], [second]] = rowsOf(pushed({ ...whole, sets: { ...whole.sets, fluid } }), acceleration);
    expect(first).toBeGreaterThan(0.1);
    expect(first + second).toBeCloseTo(0, 10);
  });

  test('the guard sends a particle that has crept in back out', () => {
    const state = beside([pad(0, -0.02), pad(0, 0.005)], { density: 1000 });
    expect(rowsOf(noPenetration(kernel, { ejection: 0.1 })(state), velocity)).toEqual([pad(0, 0.1), pad(0, 0)]);
  });

  test('the guard stops only what is about to cross, and leaves it its sliding', () => {
    const state = beside([pad(0, 0.005), pad(0.01, 0.005), pad(0, 0.05)], {
      density: 1000,
      velocity: [pad(1, -2), pad(1, 2), pad(1, -2)],
    });
    expect(rowsOf(noPenetration(kernel)(state), velocity)).toEqual([pad(1, 0), pad(1, 2), pad(1, -2)]);
  });
});
