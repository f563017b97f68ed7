import { frictionVelocity, implicitWalls, toSurface, wallFunction, wallViscosity } from '@spume/boundaries';
import {
  acceleration,
  assign,
  createParticles,
  fill,
  lattice,
  position,
  pressure,
  rowsOf,
  scalarField,
  sequence,
  timeStep,
  valuesOf,
} from '@spume/core';
import { cubicSpline as cubic, wendlandC2 } from '@spume/kernels';
import { solveElliptic } from '@spume/pressure';
import { describe, expect, test } from 'vitest';
import { corner, CORNERS, largest } from './corner.js';

const SPACING = 0.01;

/** Water sliding at 1 m/s over three rows of a periodic bed. */
function bed(dimensions) {
  const along = (first, last) => [first, 0, last].toSpliced(1, 3 - dimensions);
  const rows = (count, from, speed) => ({
    position: lattice([...Array(dimensions - 1).fill(8), count], SPACING, along(0, from * SPACING)),
    mass: 1000 * SPACING ** dimensions,
    density: 1000,
    smoothingLength: 1.2 * SPACING,
    velocity: { uniform: along(speed, 0) },
  });
  const wall = { ...rows(3, -3, 0), [toSurface.name]: (place) => along(0, -place.at(-1)) };
  const periodic = along(0, 0).map((_, axis) => (axis < dimensions - 1 ? [0, 8 * SPACING] : null));
  return createParticles(dimensions, { fluid: rows(4, 0, 1), wall }, { periodic });
}

const dragByRow = (state) =>
  rowsOf(state, acceleration).flatMap(([x], k, all) => (k % (all.length / 4) === 0 ? [x] : []));

test('wall viscosity drags the first row by 0.9 k v/(ρΔx²), and none beyond its reach', () => {
  const rows = dragByRow(wallViscosity(cubic, { viscosity: 0.1 })(bed(2)));
  // The card's 0.895 has η² = 0.01h² in each denominator.
  expect(rows).toEqual([expect.closeTo(-0.9, 1.6), expect.toSatisfy((x) => x < 0), 0, 0]);
});

test.each([
  [1, 0, 0.05315],
  [1, 0.002, 0.10985],
  [1, 0.32, 2 / (Math.log(2) / 0.41 + 5.2)],
  [1e-3, 0, Math.sqrt(1e-9 / 0.005)],
  [0, 0, 0],
])('5 mm from a wall, at %f m/s with a roughness of %f m, u_τ is %f m/s', (speed, roughness, wanted) => {
  const found = scalarField('found');
  const state = assign(found, () => frictionVelocity(speed, 0.005, roughness, 1e-6))(bed(2));
  expect(valuesOf(state, found)[0]).toBeCloseTo(wanted, 5);
});

describe.each([2, 3])('in %i-D', (dimensions) => {
  test('the wall function puts the stress ρu_τ² on the first row alone', () => {
    const rows = dragByRow(wallFunction(cubic, { roughness: 0.002, kinematicViscosity: 1e-6 })(bed(dimensions)));
    expect(rows).toEqual([-(0.10985 ** 2) / SPACING, 0, 0, 0].map((value) => expect.closeTo(value, 3)));
  });

  test('no friction turns the flow round in a step', () => {
    const state = sequence([fill(timeStep, 0.5), wallViscosity(cubic, { viscosity: 1e6 })])(bed(dimensions));
    expect(dragByRow(state)[0]).toBeCloseTo(-2, 9);
  });

  test.each(Object.keys(CORNERS))('the rows of a %s wall continue a hydrostatic pressure, as its rule does', (kind) => {
    const isOutOfReach = ([x, y]) => kind === 'hollow' && Math.max(x, y) < -0.2;
    const hydrostatic = ([, y]) => 1e4 * (2 - y);
    const walls = implicitWalls(wendlandC2, {
      restDensity: 1000,
      gravity: [0, -10, 0].slice(0, dimensions),
      freeSurface: false,
    });
    const state = walls.prepare(corner(kind, dimensions, { pressure: hydrostatic }));
    for (const operator of [walls.extrapolate, solveElliptic(pressure, [walls.equation], { tolerance: 1e-12 })]) {
      const [found, places] = [valuesOf(operator(state), pressure, 'wall'), rowsOf(state, position, 'wall')];
      expect(largest(places.map((place, k) => (isOutOfReach(place) ? 0 : found[k] - hydrostatic(place))))).toBeLessThan(
        1e-6,
      );
    }
  });
});
