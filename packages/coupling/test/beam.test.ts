import * as coupling from '@spume/coupling';
import { randomNumbers } from '@spume/core/internal';
import { expect, test } from 'vitest';
import { largest } from '../../operators/test/sample.js';

const {
  advanceBeam,
  beamSolver,
  deflectionOf,
  internalForceOf,
  massesOfBeam,
  nodalLoadOf,
  startOfBeam,
  strainEnergyOf,
} = coupling;
const beam = {
  from: [1, 2],
  to: [1.6, 2.8],
  supports: ['clamped', 'free'],
  elements: 20,
  thickness: 0.1,
  density: 1000,
  modulus: 1.2e7,
};
const [BENDING, SIZE] = [1000, 63];
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const atTip = (load) => [...Array(SIZE - 3).fill(0), ...load];
const random = randomNumbers(1);
const bent = Array.from({ length: SIZE }, () => 0.02 * random());
const sum = (values) => values.reduce((a, b) => a + b, 0);

test.each([0.3, 3, -7])('a rigid turn by %f rad strains nothing', (angle) => {
  const q = Array.from({ length: 21 }, (_, k) => [0.03 * k, 0.04 * k]).flatMap(([x, y]) => [
    5 + x * Math.cos(angle) - y * Math.sin(angle) - x,
    x * Math.sin(angle) + y * Math.cos(angle) - y,
    angle,
  ]);
  expect(largest(internalForceOf(beam, q))).toBeLessThan(1e-6);
});

test('the force is the slope of the energy, and the stiffness that of the force', () => {
  const stiffness = bent.map(() => bent.map(() => 0));
  const force = internalForceOf(beam, bent, (row, column, value) => (stiffness[column][row] += value));
  for (const k of [0, 4, 8, 31, 62]) {
    const [before, after] = [-1e-7, 1e-7].map((change) => bent.with(k, bent[k] + change));
    const slopes = internalForceOf(beam, after).map((own, n) => (own - internalForceOf(beam, before)[n]) / 2e-7);
    expect(largest(slopes.map((slope, n) => slope - stiffness[k][n])) / largest(slopes)).toBeLessThan(1e-7);
    expect((strainEnergyOf(beam, after) - strainEnergyOf(beam, before)) / 2e-7 / force[k]).toBeCloseTo(1, 5);
  }
});

test('a small load bends the tip by PL³/3EI, and a pinned span by PL³/48EI', () => {
  expect([...deflectionOf(beam, atTip([-0.08, 0.06, 0]))].slice(-3, -1).map((x) => (x * 3 * BENDING) / 0.1)).toEqual(
    close([-0.8, 0.6], 3),
  );
  const span = { ...beam, to: [2, 2], supports: ['pinned', 'pinned'] };
  expect((deflectionOf(span, atTip([0, 0, 0]).with(31, 0.1))[31] * 48 * BENDING) / 0.1).toBeCloseTo(1, 5);
});

test('an end moment of 2πEI/L rolls the beam into a circle', () =>
  expect([...deflectionOf(beam, atTip([0, 0, 2 * Math.PI * BENDING]))].slice(-3)).toEqual(
    close([-0.6, -0.8, 2 * Math.PI], 8),
  ));

const after = (model, first, count, step, load = atTip([0, 0, 0])) =>
  Array.from({ length: count }).reduce((state) => advanceBeam(model, state, load, step), first);
const energyOf = ({ displacement, velocity }) =>
  strainEnergyOf(beam, displacement) + sum(massesOfBeam(beam).map((m, k) => (m * velocity[k] ** 2) / 2));

test("Newmark's rule keeps the energy of all modes, and HHT damps the high ones", () => {
  const first = startOfBeam(
    beam,
    bent.map((x) => 1e-3 * x),
  );
  const [kept, damped] = [0, -0.3].map(
    (alpha) => energyOf(after({ ...beam, alpha }, first, 100, 0.01)) / energyOf(first),
  );
  expect(kept).toBeCloseTo(1, 5);
  expect(damped).toBeLessThan(0.3);
});

test.each([{ alpha: 0 }, { alpha: -0.2, damping: 3 }])('the error is of second order in the step: %j', (change) => {
  const model = { ...beam, ...change, elements: 1, thickness: 0.3, modulus: 1e5 };
  const tips = [100, 200, 400].map(
    (count) => after(model, startOfBeam(model), count, 0.4 / count, [0, 0, 0, -0.8, 0.6, 0]).displacement[3],
  );
  expect((tips[0] - tips[1]) / (tips[1] - tips[2])).toBeCloseTo(4, 0);
});

test('loads on points reach the nodes with their sum and their moment, and a free beam takes their impulse', () => {
  const free = { ...beam, supports: ['free', 'free'] };
  const solver = beamSolver(free);
  const state = [...bent, ...solver.start.slice(SIZE)];
  const loads = Array.from({ length: 9 }, (_, k) => ({
    place: [1.03 + 0.06 * k, 2 + 0.08 * k],
    force: [random(), random()],
  }));
  const nodal = nodalLoadOf(free, bent, loads);
  const totalOf = (values, axis) => sum(values.filter((_, k) => k % 3 === axis));
  const wanted = [0, 1].map((axis) => sum(loads.map(({ force }) => force[axis])));
  const momentOf = ([x, y], force) => x * force[1] - y * force[0];
  const onNodes = Array.from({ length: 21 }, (_, k) =>
    momentOf([1 + 0.03 * k + bent[3 * k], 2 + 0.04 * k + bent[3 * k + 1]], nodal.slice(3 * k)),
  );
  expect([totalOf(nodal, 0), totalOf(nodal, 1)]).toEqual(close(wanted, 12));
  expect(sum(onNodes) + totalOf(nodal, 2)).toBeCloseTo(
    sum(loads.map(({ place, force }) => momentOf(solver.pointAt(state, place).position, force))),
    12,
  );
  const pushed = solver.advance(solver.advance(solver.start, loads, 0.01), [], 0.02);
  const momenta = massesOfBeam(free).map((m, k) => m * pushed[SIZE + k]);
  expect([totalOf(momenta, 0), totalOf(momenta, 1)]).toEqual(
    close(
      wanted.map((force) => 0.01 * force),
      9,
    ),
  );
});

test('a beam that has settled under its weight has the stress and the reaction of statics', () => {
  const solver = beamSolver({ ...beam, to: [2, 2], damping: 20 }, [0, -0.1]);
  const state = Array.from({ length: 200 }).reduce((now) => solver.advance(now, [], 0.01), solver.start);
  expect(solver.reactionOf(state)).toEqual(close([0, 10], 3));
  expect(solver.pointAt(state, [1.5, 2.05]).stress[0]).toBeCloseTo((1.25 * 6) / 0.1 ** 2, 0);
});

test("a failure of Newton's method names the beam and a remedy", () => {
  const soft = { ...beam, name: 'flag' };
  expect(() => advanceBeam(soft, startOfBeam(soft), atTip([1e9, 0, 1e14]), 1)).toThrow(
    /did not converge for "flag".*"youngsModulus"/,
  );
});
