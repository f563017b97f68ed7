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
  vector,
} from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
import { cubicSpline as cubic, quinticSpline as quintic, wendlandC2 as wendland } from '@spume/kernels';
import {
  findCrowding,
  findSupport,
  laplacianWeight,
  positionDivergence,
  stressViscosity,
  exposure,
  viscousStress,
  squeezeAt,
} from '@spume/operators';
import {
  correctedPressureAcceleration,
  correctedProjection,
  densityRelaxation,
  findPacking,
  packing,
  pressureAcceleration,
  pressureSweep,
  schwaigerWeight,
  solveElliptic,
  symmetricProjection,
} from '@spume/pressure';
import { describe, expect, test } from 'vitest';

const [SIDE, STEP] = [11, 0.01];
const found = scalarField('found');
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const largest = (values) => Math.max(...values.map(Math.abs));

/** A free block of unit spacing, about the origin. */
function block(dimensions, smoothingLength, { jitter = 0, ...fields } = {}) {
  const random = randomNumbers(5);
  const places = lattice(Array(dimensions).fill(SIDE), 1, Array(dimensions).fill(-SIDE / 2)).map(
    (x) => x + jitter * random(),
  );
  const velocity = { uniform: Array(dimensions).fill(0) };
  return createParticles(dimensions, {
    fluid: { position: places, mass: 1000, density: 1000, pressure: 0, velocity, smoothingLength, ...fields },
  });
}

const inStep = (...operators) => sequence([fill(timeStep, STEP), ...operators]);

/** A field down the block's axis, from the top row to the middle. */
function downTheAxis(state, field, component = 0) {
  const values = rowsOf(state, field);
  return rowsOf(state, position)
    .flatMap((place, k) => (largest(place.slice(0, -1)) < 0.4 && place.at(-1) > -0.4 ? [values[k][component]] : []))
    .toReversed();
}
const inTheMiddle = (...given) => downTheAxis(...given).at(-1);

const laplacianBy = (weight) =>
  assign(found, (i) => i.sum((j, pair) => weight(i)(j, pair).times(pair.difference(pressure))));
const morris = (kernel) => laplacianBy(() => (j, pair) => laplacianWeight(kernel, j, pair));
const schwaiger = (kernel) => sequence([findSupport(kernel), laplacianBy((i) => schwaigerWeight(kernel, i))]);
const squared = (place) => Math.hypot(...place) ** 2;
const linear = (place) => 5 + 3 * place[0] - 2 * place.at(-1);
const shrinking = (rate) => (place) => place.map((x) => -rate * x);

test.each([
  ['wendland', 2, [1.249, 1.873, 1.948]],
  ['quintic', 2, [1.216, 1.742, 2.001]],
  ['wendland', 3, [2.03, 2.876, 2.937]],
  ['quintic', 3, [1.938, 2.716, 3]],
])('∇·r of the top row, the next and the bulk, and ∇²|r|²: %s in %i-D', (name, dimensions, wanted) => {
  const [kernel, state] = [{ wendland, quintic }[name], block(dimensions, 1.3, { pressure: squared })];
  const rows = downTheAxis(findSupport(kernel)(state), positionDivergence);
  expect([rows[0], rows[1], rows.at(-1)]).toEqual(close(wanted, 2.9));
  expect(inTheMiddle(morris(kernel)(state), found)).toBeCloseTo(2 * rows.at(-1), 10);
  expect(inTheMiddle(schwaiger(kernel)(state), found)).toBeCloseTo(2 * dimensions, 10);
});

describe.each([2, 3])('in %i-D', (dimensions) => {
  test("Schwaiger's Laplacian and the corrected force are exact for a linear pressure, up to the surface", () => {
    const state = block(dimensions, 1.3, { jitter: 0.2, pressure: linear });
    expect(largest(downTheAxis(schwaiger(wendland)(state), found))).toBeLessThan(1e-10);
    expect(largest(downTheAxis(morris(wendland)(state), found))).toBeGreaterThan(0.5);
    const pushed = sequence([findSupport(wendland), correctedPressureAcceleration(wendland)])(state);
    expect(downTheAxis(pushed, acceleration)).toEqual(close(Array(6).fill(-3e-3), 12));
  });

  const solving = ({ fix, equation }) => sequence([fix, solveElliptic(pressure, [equation], { tolerance: 1e-10 })]);
  const symmetric = (squeeze, state) =>
    inStep(
      findPacking(cubic, 1.2),
      findCrowding(cubic),
      solving(symmetricProjection(cubic, { squeeze, isSurface: (i) => i(packing).atMost(0.97) })),
    )(state);

  test.each([{}, { laplacian: 'morris' }, { blending: true }])(
    'a shrinking block gets the pressure of a Poisson equation: %o',
    (options) => {
      const state = inStep(
        findSupport(wendland),
        solving(correctedProjection(wendland, options)),
      )(block(dimensions, 1.3, { velocity: shrinking(1) }));
      // The middle of a square or a cube of side L, with ∇²p = −1, has p = 0.0737 L² or 0.0562 L².
      const exact = [0.0737, 0.0562][dimensions - 2] * (SIDE - 1) ** 2 * ((1000 * dimensions) / STEP);
      expect(downTheAxis(state, pressure)[0]).toBe(0);
      expect(Math.abs(inTheMiddle(state, pressure) / exact - 1)).toBeLessThan(0.1);
    },
  );

  test('a crowded block at rest gets a pressure in proportion to α', () => {
    const [none, some, more] = [0, 0.01, 0.02].map((alpha) =>
      inTheMiddle(
        symmetric((i) => squeezeAt(i, cubic).plus(densityRelaxation(i, alpha)), block(dimensions, 1.2, { mass: 1010 })),
        pressure,
      ),
    );
    expect([none, some > 0, more / some]).toEqual([0, true, expect.closeTo(2, 8)]);
  });

  test("for a small squeeze, the density's source and the divergence's agree", () => {
    const strain = 1e-4;
    const state = block(dimensions, 1.2, { velocity: shrinking(strain / STEP) });
    const moved = assign(position, (i) => i(position).times(1 - strain))(state);
    const [byDensity, byDivergence] = [(i) => densityRelaxation(i, 1), (i) => squeezeAt(i, cubic)].map((squeeze) =>
      inTheMiddle(inStep(findPacking(cubic, 1.2), assign(found, squeeze))(moved), found),
    );
    expect(byDensity / byDivergence).toBeCloseTo(1, 2);
    expect(
      inTheMiddle(
        symmetric((i) => squeezeAt(i, cubic), moved),
        pressure,
      ),
    ).toBeGreaterThan(0);
  });

  test('a sweep leaves an even pressure alone, and the force that follows it keeps momentum', () => {
    const sweep = inStep(pressureSweep(cubic));
    expect(
      largest([...valuesOf(sweep(block(dimensions, 1.2, { jitter: 0.2, pressure: 7 })), pressure)].map((p) => p - 7)),
    ).toBeLessThan(1e-12);
    const state = sequence([sweep, pressureAcceleration(cubic), stressViscosity(cubic, { kinematicViscosity: 1 })])(
      block(dimensions, 1.2, { jitter: 0.2, velocity: shrinking(1) }),
    );
    const pushes = rowsOf(state, acceleration).map(([x]) => x);
    expect(Math.min(...valuesOf(state, pressure))).toBeGreaterThan(0);
    expect(Math.abs(pushes.reduce((sum, x) => sum + x))).toBeLessThan(1e-11 * largest(pushes));
  });
});

test.each([
  [1.2, [0.785, 0.997]],
  [1.5, [expect.any(Number), 0.972]],
])('the density of the top two rows, at h = %f spacings', (ratio, wanted) => {
  const rows = downTheAxis(findPacking(cubic, ratio)(block(2, ratio)), packing);
  expect(rows.slice(0, 2).map((value) => Number(value.toFixed(3)))).toEqual(wanted);
});

test('a sweep turns a squeeze into the pressure ρΔx²(−∇·v)/(2.8 Δt)', () => {
  const state = block(2, 1.2, { velocity: shrinking(1) });
  const squeeze = inTheMiddle(assign(found, (i) => squeezeAt(i, cubic))(state), found);
  // The card's 2.807 has η² = 0.01h² in each denominator.
  expect((1000 * squeeze) / STEP / inTheMiddle(inStep(pressureSweep(cubic))(state), pressure)).toBeCloseTo(2.83, 1.5);
});

test('the viscous stress is μγ̇ in a shear, and nothing in a rotation', () => {
  const stressIn = (velocity) =>
    inTheMiddle(stressViscosity(cubic, { kinematicViscosity: 1e-3 })(block(2, 1.2, { velocity })), viscousStress, 1);
  expect([stressIn(([, y]) => [y, 0]), stressIn(([x, y]) => [y, -x])]).toEqual([
    expect.closeTo(1, 1.4),
    expect.closeTo(0, 12),
  ]);
});

test('a stretched lattice has no surface inside it', () => {
  const stretched = assign(position, (i) => vector([i(position).at(0).times(2), i(position).at(1).over(2)]));
  const state = sequence([stretched, findSupport(wendland), assign(found, exposure)])(block(2, 1.3));
  expect(downTheAxis(state, positionDivergence).at(-1)).toBeLessThan(1.5);
  expect([downTheAxis(state, found)[0], inTheMiddle(state, found)].map((lack) => lack > 0.5)).toEqual([true, false]);
});
