import { fill, rowsOf, sequence, timeStep, valuesOf, vectorField, withFields, scalarField } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import {
  correctedContinuity,
  correctedViscosity,
  findCrowding,
  findSupport,
  relativeShifting,
  shepardSum,
} from '@spume/operators';
import {
  findRhieChow,
  implicitViscosity,
  innerPressureAcceleration,
  riemannDiffusion,
  trackSurface,
} from '@spume/pressure';
import { gathering, interpolation, packParticles } from '@spume/refinement';
import { describe, expect, test } from 'vitest';
import { changed, cloud, inside, largest, nearestTo, uniform } from './clouds.js';

const apply = (state, ...terms) => gathering(sequence(terms))(state);
const PERIODIC = [
  [0, 1],
  [0, 1],
];

describe.each([2, 3])('on jittered particles of two sizes in %i-D, with linear fields', (dimensions) => {
  const state = cloud({
    dimensions,
    count: dimensions === 2 ? 12 : 6,
    ratio: dimensions === 2 ? 2 : 1.5,
    jitter: 0.1,
    pressure: ([x, y]) => 5 + 2 * x - 3 * y,
    velocity: ([x, y]) => [x + 2 * y, 3 * y - x, x].slice(0, dimensions),
  });
  const errorOf = (term, name, exact) =>
    largest(inside(apply(state, term), name, 0.3).map((value, k) => value - exact[k % exact.length]));

  test('the pressure force is exact', () =>
    expect(errorOf(innerPressureAcceleration(kernel), 'acceleration', [-2, 3, 0].slice(0, dimensions))).toBeLessThan(
      1e-10,
    ));
  test('continuity is exact', () =>
    expect(errorOf(correctedContinuity(kernel), 'densityRate', [-4])).toBeLessThan(1e-10));
  test('viscosity is zero', () =>
    expect(errorOf(correctedViscosity(kernel, { kinematicViscosity: 1 }), 'acceleration', [0])).toBeLessThan(1e-10));
  test('Riemann diffusion is zero', () => {
    const after = apply(state, riemannDiffusion(kernel, { soundSpeed: 10 }));
    expect(largest(['densityRate', 'acceleration'].flatMap((name) => inside(after, name, 0.3)))).toBeLessThan(1e-10);
  });
});

test('a head-on pair has the acoustic pressure ρcv between it, and a jump in pressure drives mass across', () => {
  const [h, r, c, v] = [0.5, 0.5, 10, 0.3];
  const pair = (fields) =>
    withFields(uniform({ count: 2, dimensions: 1, ratio: 1 }), { smoothingLength: h, ...fields });
  const [slope, term] = [-kernel.derivative(r, h, 1), riemannDiffusion(kernel, { soundSpeed: c })];
  // Without its gradients.
  const plain = (state) =>
    sequence([{ rules: term.rules.slice(2) }])(withFields(state, { pressureGradient: 0, velocityGradient: 0 }));
  const [pushed, drained] = [plain(pair({ velocity: [v, -v], pressure: 0 })), plain(pair({ pressure: [2, 0] }))];
  expect([...valuesOf(pushed, 'acceleration')]).toEqual(
    [-1, 1].map((sign) => expect.closeTo(sign * 2 * c * v * slope * 0.5, 12)),
  );
  expect([...valuesOf(drained, 'densityRate')]).toEqual(
    [-1, 1].map((sign) => expect.closeTo((sign * 2 * slope * 0.5) / c, 12)),
  );
});

test('the kernel sums to 1.0012 on a lattice at two spacings', () =>
  expect(inside(shepardSum(kernel, scalarField('sum'))(uniform()), 'sum', 0.4)[0]).toBeCloseTo(1.0012, 4));

describe('relative shifting', () => {
  const shifted = (state) => valuesOf(apply(state, relativeShifting(kernel, { speed: 100 })), 'shiftVelocity');
  const strain = ([x, y]) => [x, -y];
  test('is zero in rigid motion', () =>
    expect(largest(shifted(cloud({ jitter: 0.2, velocity: ([x, y]) => [1 + y, -x] })))).toBeLessThan(1e-12));
  test('is at most 0.8 of the relative speed', () => {
    const found = largest(shifted(uniform({ jitter: 0.3, velocity: strain })));
    expect([found > 0.1, found < 0.8 * (4 / 12)]).toEqual([true, true]);
  });
  test('leaves a lattice alone, and moves a displaced particle back', () => {
    const state = uniform({ velocity: strain });
    const k = nearestTo(state, [0.5, 0.5]);
    expect(shifted(state)[2 * k]).toBeCloseTo(0, 12);
    expect(
      shifted(withFields(state, { position: changed(state, 'position', 2 * k, (x) => x + 0.02) }))[2 * k],
    ).toBeLessThan(-0.01);
  });
});

test('packing leaves a lattice alone, and cuts the disorder of a jittered one fivefold', () => {
  const disorder = (state) => largest(valuesOf(findCrowding(kernel)(state), 'concentrationGradient'));
  const [even, jittered] = [0, 0.2].map((jitter) => uniform({ jitter, ratio: 1.5, periodic: PERIODIC }));
  expect(disorder(packParticles(kernel, { iterations: 3 })(even))).toBeLessThan(1e-12);
  expect(disorder(packParticles(kernel)(jittered))).toBeLessThan(disorder(jittered) / 5);
});

describe('interpolation', () => {
  const f = scalarField('f');
  const errorOf = (exact, options) => {
    const isBuffered = ([x, y]) => Math.abs(x - 0.5) < 0.5 / options.count && Math.abs(y - 0.5) < 0.1;
    const state = cloud({
      jitter: 0.2,
      ...options,
      role: (place) => Number(isBuffered(place)),
      f: (place) => (isBuffered(place) ? 9 : exact(place)),
    });
    // Heavy neighbours fill the kernel, as active particles do where levels overlap.
    const heavier = withFields(state, { mass: valuesOf(state, 'mass').map((mass) => 4 * mass) });
    const values = valuesOf(interpolation(kernel, [f])(heavier), f);
    return largest(
      rowsOf(state, 'position').flatMap((place, k) =>
        place.every((x) => Math.abs(x - 0.5) < 0.3) ? [values[k] - exact(place)] : [],
      ),
    );
  };
  test('gives back a quadratic', () =>
    expect(errorOf(([x, y]) => 1 + x - y + 3 * x * x - 2 * x * y + y * y, { count: 16 })).toBeLessThan(1e-9));
  test('is of third order at least', () => {
    const [coarse, fine] = [16, 32].map((count) => errorOf(([x, y]) => Math.sin(3 * x + 2 * y), { count }));
    expect(Math.log2(coarse / fine)).toBeGreaterThan(2.7);
  });
  test('keeps a value where there is no active fluid', () =>
    expect(
      largest(valuesOf(interpolation(kernel, [f])(uniform({ role: () => 1, f: () => 7 })), f).map((x) => x - 7)),
    ).toBe(0));
});

describe("Rhie and Chow's term", () => {
  const termOf = (fields) =>
    largest(
      valuesOf(
        apply(cloud({ ratio: 1.3, ...fields }), fill(timeStep, 1), findSupport(kernel), findRhieChow(kernel)),
        'rhieChowSqueeze',
      ),
    );
  test('is zero for a quadratic pressure', () =>
    expect(
      termOf({
        jitter: 0.2,
        pressure: ([x, y]) => x * x - 3 * x * y,
        pressureGradient: ([x, y]) => [2 * x - 3 * y, -3 * x],
      }),
    ).toBeLessThan(1e-10));
  test('is not for a checkerboard', () =>
    expect(termOf({ pressure: (_, k) => k % 2, pressureGradient: () => [0, 0] })).toBeGreaterThan(10));
});

test('only the top row is of the surface, also across sizes', () => {
  const state = cloud({ ratio: 1.3, periodic: [[0, 1], null] });
  const after = apply(state, findSupport(kernel), trackSurface(kernel));
  const wanted = rowsOf(state, 'position').map(([, y], k) =>
    Number(Math.min(y, 1 - y) < 0.6 / (12 << valuesOf(state, 'level')[k])),
  );
  expect([...valuesOf(after, 'surfaceColour')]).toEqual(wanted);
});

test('implicit viscosity damps a wave by 1/(1 + νk²Δt), far past the explicit limit', () => {
  const change = vectorField('change');
  const state = uniform({
    count: 24,
    ratio: 1.5,
    periodic: PERIODIC,
    change: ([, y]) => [Math.sin(2 * Math.PI * y), 0],
  });
  const after = sequence([fill(timeStep, 0.05), implicitViscosity(kernel, change, 2, 1)])(state);
  expect(largest(valuesOf(after, change)) * (1 + 0.05 * 4 * Math.PI ** 2)).toBeCloseTo(1, 1);
});
