import * as spume from '@spume/all';
import { sharedOptions, tait, wendlandC2 as kernel } from '@spume/all';
import { basinStepper } from '@spume/discharge';
import { expect, test } from 'vitest';

const water = { restDensity: 1000, soundSpeed: 10 };
const equationOfState = tait(water);

test.each([
  [
    'tait() has no option "gamma". It takes "backgroundPressure", "exponent", "restDensity", "soundSpeed".',
    () => tait({ ...water, gamma: 1.4 }),
  ],
  ['tait() has no option "gamma"', () => tait({ ...equationOfState, gamma: 1.4 })],
  ['linearEquationOfState() has no option "exponent"', () => spume.linearEquationOfState({ ...water, exponent: 7 })],
  ['wcsph() has no option "alpha"', () => spume.wcsph({ kernel, equationOfState, alpha: 0.1 })],
  ['wcsph() has no option "soundSpeed"', () => spume.wcsph({ kernel, equationOfState, soundSpeed: 20 })],
  ['has no option "solver.tol". "solver" takes', () => spume.isph({ kernel, speed: 1, solver: { tol: 1e-3 } })],
  [
    'has no option "phases.viscosity"',
    () => spume.twoClockSph({ kernel, phases: [{ equationOfState, viscosity: 1 }] }),
  ],
  ['xsph() has no option "eps"', () => spume.xsph(kernel, { ...sharedOptions({ other: 1 }), eps: 1 })],
  ['xsph() got a number where it takes an object with keys among "epsilon".', () => spume.xsph(kernel, 0.5)],
  ['continuity() takes 1 argument, but got 2.', () => spume.continuity(kernel, { renormalised: true })],
  ['scalarField() has no option "inital"', () => spume.scalarField('own', { inital: 1 })],
  ['createParticles() has no option "period"', () => spume.createParticles(1, {}, { period: [[0, 1]] })],
  ['box() has no option "radius"', () => spume.box({ min: [0, 0], max: [1, 1], radius: 0.1 })],
  ['sphere() takes 2 arguments, but got 3.', () => spume.sphere([0, 0], 1, { hollow: true })],
  ['container() has no option "opened"', () => spume.container(spume.sphere([0, 0], 1), { opened: [] })],
  [
    'findNeighbours() has no option "period"',
    () => spume.findNeighbours({ dimensions: 1, positions: [0], radius: 1, period: [[0, 9]] }),
  ],
  ['defineKernel() has no option "radius"', () => spume.defineKernel({ name: 'own', radius: 2 })],
  ['writeVtkGrid() has no option "spacing"', () => spume.writeVtkGrid({ spacing: 1 }, () => {})],
  ['checkCase() has no option "dx"', () => spume.checkCase({}, { dx: 0.1 })],
  ['fit() has no option "runs"', () => spume.fit({}, [], {}, spume.cpu, { runs: 3 })],
  ['basinStepper() has no option "jet.angle"', () => basinStepper({ jet: { angle: 30 } })],
  ['automatic() has no option "least"', () => spume.automatic({ otherwise: spume.cpu, least: 1 })],
  ['cpu.with() has no option "thread"', () => spume.cpu.with({ thread: 1 })],
  ['native.with() has no option "double"', () => spume.native.with({ double: true })],
  ['gpu.with() has no option "device"', () => spume.gpu.with({ device: 'any' })],
])('%s', (message, make) => expect(make).toThrow(message));

test('a whole material, shared options and the arguments of `map` are let through', () => {
  const oil = { ...water, kinematicViscosity: 0.02 };
  expect(tait(oil).soundSpeed).toBe(10);
  for (const material of [oil, equationOfState, { ...equationOfState, delta: 0.2 }])
    expect(spume.molteniDiffusion(kernel, material).rules).toHaveLength(1);
  expect(spume.xsph(kernel, sharedOptions({ epsilon: 0.1, other: 1 })).rules).toHaveLength(1);
  expect(['a', 'b'].map(spume.scalarField).map(({ name }) => name)).toEqual(['a', 'b']);
});
