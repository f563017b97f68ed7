import { among, toSurface } from '@spume/boundaries';
import {
  acceleration,
  byPhase,
  createParticles,
  density,
  densityRate,
  lattice,
  position,
  pressure,
  rowsOf,
  sequence,
  smoothingLength,
  valuesOf,
  withFields,
} from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
import { kernels, wendlandC2 as kernel } from '@spume/kernels';
import * as multiphase from '@spume/multiphase';
import {
  aleTerms,
  antuonoDiffusion,
  artificialViscosity,
  centralViscosity,
  deltaPlusShifting,
  findCrowding,
  latticeSlope,
  latticeSum,
  shiftVelocity,
} from '@spume/operators';
import { acousticDamper, pressureAcceleration, reinitialiseDensity, riemannAcceleration, tait } from '@spume/pressure';
import { describe, expect, test } from 'vitest';
import { after, gap, imbalance, largest, rowsWhere, total, twoPhases } from './sample.js';

const { adaptiveSmoothing, withinPhase } = multiphase;
const random = randomNumbers(5);
const equations = [
  tait({ restDensity: 1000, soundSpeed: 30 }),
  tait({ restDensity: 1, soundSpeed: 340, exponent: 1.4 }),
];
const viscous = { kinematicViscosity: byPhase([1e-3, 0.1]) };
const ale = aleTerms(kernel, { conservative: true, limited: withinPhase });

test('each phase takes its own equation of state', () => {
  const state = twoPhases({ fields: { density: ([, y]) => (y > 0.5 ? 1.001 : 1010) } });
  const found = after(multiphase.phasePressure(equations), state, pressure);
  expect([found[0], found.at(-1)]).toEqual([
    expect.closeTo((9e5 / 7) * (1.01 ** 7 - 1), 6),
    expect.closeTo((340 ** 2 / 1.4) * (1.001 ** 1.4 - 1), 6),
  ]);
});

describe.each([2, 3])('in %i-D', (dimensions) => {
  const disordered = (fields) =>
    twoPhases({ dimensions, ratio: 1.5, jitter: 0.2, fields: { pressure: () => 1000 * random(), ...fields } });
  const grenier = (term) => sequence([multiphase.findPhaseDensity(kernel), term]);

  test.each(
    Object.entries({
      'Colagrossi-Landrini': pressureAcceleration(kernel),
      Riemann: riemannAcceleration(kernel),
      'artificial viscosity': artificialViscosity(kernel, { alpha: 0.1, soundSpeed: byPhase([30, 340]) }),
      'central viscosity': centralViscosity(kernel, viscous),
      'Hu-Adams pressure': multiphase.huAdamsPressure(kernel),
      'Hu-Adams viscosity': multiphase.huAdamsViscosity(kernel, viscous),
      'Grenier pressure': grenier(multiphase.grenierPressure(kernel)),
      'Grenier viscosity': grenier(multiphase.grenierViscosity(kernel, viscous)),
      sharpness: multiphase.interfaceSharpness(kernel, { sharpness: 0.08, repulsion: 10 }),
      'shifting terms': ale,
    }),
  )('%s conserves momentum, at any h', (_, term) => {
    const state = disordered({
      smoothingLength: () => (dimensions === 2 ? 0.075 : 0.15) * (1 + 0.2 * random()),
      [shiftVelocity.name]: (place) => place.map(random),
    });
    expect(imbalance(term(state))).toBeLessThan(1e-12);
  });

  test.each([pressureAcceleration, multiphase.huAdamsPressure])(
    'a uniform pressure pushes no phase of a lattice: %#',
    (force) => {
      expect(
        largest(after(force(kernel), twoPhases({ dimensions, fields: { pressure: 1e4 } }), acceleration)),
      ).toBeLessThan(1e-7);
    },
  );

  test('counting particles keeps a jump of 1,000 sharp, and so does a mean within each phase', () => {
    const state = twoPhases({ dimensions });
    const wanted = valuesOf(state, density);
    expect(gap(after(multiphase.numberDensity(kernel, 2), state, density), wanted)).toBeLessThan(1e-9);
    expect(gap(after(multiphase.findPhaseDensity(kernel), state, multiphase.phaseDensity), wanted)).toBeLessThan(1e-9);
  });

  test('diffusion leaves a density alone that is linear within each phase, and wears down a bump', () => {
    const diffusion = withinPhase(antuonoDiffusion(kernel, { soundSpeed: byPhase([30, 340]) }));
    const linear = (place) => (place.at(-1) > 0.5 ? 1 + 0.01 * place[0] : 1000 - 10 * place.at(-1));
    const rates = (bump) =>
      after(
        diffusion,
        twoPhases({
          dimensions,
          ratio: 1.3,
          periodic: false,
          fields: { density: (place, k) => linear(place) + (k === 33) * bump },
        }),
        densityRate,
      );
    expect(largest(rates(0))).toBeLessThan(1e-7);
    expect(rates(5)[33]).toBeLessThan(-1);
  });

  test("shifting's terms do not feel another phase's density", () => {
    const [light, heavy] = [1, 700].map((other) =>
      ale(
        twoPhases({
          dimensions,
          jitter: 0.2,
          densities: [1000, other],
          fields: { [shiftVelocity.name]: (place) => place.map((x) => Math.sin(9 * x)) },
        }),
      ),
    );
    const lower = (state) => rowsWhere(state, densityRate, (place) => place.at(-1) < 0.5).flat();
    expect(largest(lower(light))).toBeGreaterThan(1);
    expect(gap(lower(light), lower(heavy))).toBeLessThan(1e-9);
  });

  test('a flat interface is no cause to shift', () => {
    const shift = sequence([findCrowding(kernel), deltaPlusShifting({ speed: 1 })]);
    expect(largest(after(shift, twoPhases({ dimensions }), shiftVelocity))).toBeLessThan(1e-12);
  });

  test('phases repel', () => {
    const pushed = multiphase.interfaceSharpness(kernel, { repulsion: 1 })(twoPhases({ dimensions, periodic: false }));
    const upward = (low) =>
      total(rowsWhere(pushed, acceleration, (place) => place.at(-1) < 0.5 === low).map((a) => a.at(-1)));
    expect([Math.sign(upward(true)), Math.sign(upward(false))]).toEqual([-1, 1]);
  });
});

test('the damper leaves a gas alone', () => {
  const damper = withinPhase(acousticDamper(kernel, { soundSpeed: 30, strength: byPhase([10, 0]) }));
  const state = damper(twoPhases({ jitter: 0.2 }));
  expect(largest(rowsWhere(state, acceleration, ([, y]) => y > 0.5).flat())).toBe(0);
  expect(largest(valuesOf(state, acceleration))).toBeGreaterThan(1);
});

test('reinitialising sums the density of a gas, and keeps that of a liquid at its surface', () => {
  const state = twoPhases({ fields: { density: ([, y]) => (y > 0.5 ? 1.2 : 1000) } });
  const reinitialise = reinitialiseDensity(kernel, {
    restDensity: byPhase([1000, 1]),
    smoothingRatio: 2,
    confined: byPhase([0, 1]),
  });
  expect(gap(after(reinitialise, state, density), valuesOf(twoPhases(), density))).toBeLessThan(1e-9);
});

test('a wall gives each phase of still water under air its own hydrostatic pressure', () => {
  const still = ([, y]) => 9.81 * (0.5 - y) * (y < 0.5 ? 1000 : 1);
  const { sets } = twoPhases({ periodic: false, fields: { pressure: still } });
  const wall = {
    position: lattice([4, 20], 0.05, [-0.2, 0]),
    mass: 2.5,
    density: 1000,
    velocity: { uniform: [0, 0] },
    smoothingLength: 0.1,
  };
  const walled = createParticles(2, { wall });
  const walls = multiphase.phaseWalls(kernel, equations, { gravity: [0, -9.81], suction: true });
  const found = walls.state({ ...walled, sets: { ...sets, ...walled.sets } });
  const near = rowsOf(found, position, 'wall').flatMap(([x, y], k) =>
    x > -0.05 && Math.abs(y - 0.5) < 0.1 ? [[k, y]] : [],
  );
  expect(near).toHaveLength(4);
  for (const [number, rho] of [1000, 1].entries())
    for (const [k, y] of near)
      expect(valuesOf(found, `pressure for phase ${number}`, 'wall')[k]).toBeCloseTo(9.81 * rho * (0.5 - y), 8);
  // The air beside the wall is pushed by no more than its own weight, though water touches the same wall particles.
  const fromWall = among(pressureAcceleration(kernel), [walls.contact], [])(found);
  expect(largest(rowsWhere(fromWall, acceleration, ([, y]) => y > 0.5 && y < 0.6).flat())).toBeLessThan(30);
});

test('the wall penalty starts at the surface, pushes out as the square of the depth, and scales as 1/length', () => {
  const push = (height, scale = 1) => {
    const common = { mass: scale ** 2, density: 1, smoothingLength: 1.3 * scale };
    const state = createParticles(2, {
      fluid: { ...common, position: [[0, height * scale]], pressure: -50 },
      wall: { ...common, position: [[0, -0.5 * scale]], [toSurface.name]: [[0, 0.5 * scale]] },
    });
    return [...after(multiphase.wallPenalty(kernel), state, acceleration)];
  };
  expect(largest([...push(0), ...push(0.3)])).toBe(0);
  expect(push(-0.01)).toEqual([0, expect.toSatisfy((up) => up > 0)]);
  expect(push(-0.002)[1] / push(-0.001)[1]).toBeCloseTo(4, 1);
  expect(push(-0.1, 5)[1] / push(-0.1)[1]).toBeCloseTo(0.2, 10);
});

describe('the adaptive smoothing length', () => {
  const lengths = (state, options) =>
    after(adaptiveSmoothing(kernel, { smoothingLength: 0.1, ...options }), state, smoothingLength);

  test('is h₀ on a lattice, and everywhere with no sensitivity', () => {
    for (const found of [lengths(twoPhases()), lengths(twoPhases({ jitter: 0.3 }), { sensitivity: 0 })])
      expect(largest(found.map((h) => h - 0.1))).toBeLessThan(1e-12);
  });

  test('has h₀ as its geometric mean, and forgets the h that it had', () => {
    const state = twoPhases({ jitter: 0.3 });
    const found = lengths(state);
    expect(largest(found.map((h) => h - 0.1))).toBeGreaterThan(1e-3);
    expect(total(found.map(Math.log)) / found.length).toBeCloseTo(Math.log(0.1), 12);
    expect(gap(lengths(withFields(state, { smoothingLength: found.map((h) => 0.85 * h) })), found)).toBeLessThan(1e-12);
  });

  test('follows the density with the pilot of the paper', () => {
    const found = lengths(twoPhases({ count: 60, densities: [2, 1] }), { smoothingLength: 1 / 30, pilot: 'mass' });
    expect([found[900] * 30, found[2700] * 30]).toEqual([expect.closeTo(0.84, 1.5), expect.closeTo(1.19, 1.5)]);
  });
});

test("the papers' kernels have their lattice sums", () => {
  const sums = (shape, ratio) => [latticeSum, latticeSlope].map((sum) => sum(shape, ratio, 2));
  expect(sums(kernels.gaussian, 1.33)).toEqual([expect.closeTo(1, 4), expect.closeTo(0.999, 3)]);
  expect(sums(kernels.quintic, 1.6)).toEqual([expect.closeTo(1.0001, 3.7), expect.closeTo(0.9994, 3.7)]);
});

test.each([
  ['its own phase', 0, 2 * 1000 * 3 + (900 - 1000) * 5],
  ['another phase', 1, 2 * 1000 * 3],
])("shifting's terms in the density, for a neighbour of %s", (_, other, wanted) => {
  const fluid = {
    position: [
      [0, 0],
      [1, 0],
    ],
    phase: [0, other],
    density: [1000, 900],
    mass: [1000, 900],
    smoothingLength: 1,
    velocity: { uniform: [0, 0] },
    [shiftVelocity.name]: [
      [3, 0],
      [5, 0],
    ],
  };
  // |W'| of Wendland's kernel at q = 1.
  const slope = ((7 / (4 * Math.PI)) * 5) / 8;
  expect(after(ale, createParticles(2, { fluid }), densityRate)[0]).toBeCloseTo(wanted * slope, 8);
});

test("between water and air, the Riemann pressure is the air's to a thousandth of the jump", () => {
  const pushOnAir = (water) => {
    const fluid = {
      position: [
        [0, 0],
        [1, 0],
      ],
      density: [1000, 1],
      mass: [1000, 1],
      pressure: [water, 100],
      smoothingLength: 1,
    };
    return after(riemannAcceleration(kernel), createParticles(2, { fluid }), acceleration)[2];
  };
  expect((100 * pushOnAir(1100)) / pushOnAir(100) - 100).toBeCloseTo(1000 / 1001, 8);
});
