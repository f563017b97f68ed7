import {
  acceleration,
  accumulate,
  createParticles,
  density,
  densityRate,
  fill,
  mass,
  position,
  rateField,
  reference,
  scalarField,
  time,
  timeStep,
  valuesOf,
  vector,
  velocity,
} from '@spume/core';
import { adaptiveTimeStep, kickDriftKick, rungeKutta4, symplectic, timeStepLimit, verlet } from '@spume/integrators';
import { wendlandC2 as kernel } from '@spume/kernels';
import { bodyForce } from '@spume/operators';
import { pressureAcceleration } from '@spume/pressure';
import { randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';

const heat = scalarField('heat');
const one = createParticles(1, {
  fluid: { position: [1], velocity: [0], density: [1], heat: [0], smoothingLength: 0.04 },
});
const last = (state, ...fields) => fields.map((field) => valuesOf(state, field)[0]);

async function after(steps, plan, particles = one) {
  const solver = await reference.compile(plan, particles);
  await solver.step(steps);
  return await solver.read();
}

describe.each([
  ['symplectic', symplectic, 2],
  ['verlet', (terms, options) => verlet(terms, { ...options, restartEvery: Infinity }), 2],
  ['verlet with restarts', (terms, options) => verlet(terms, { ...options, restartEvery: 3 }), 1],
  ['kickDriftKick', kickDriftKick, 2],
  ['rungeKutta4', rungeKutta4, 4],
])('%s', (_, integrator, order) => {
  test('integrates constant rates exactly, with steps of changing length', async () => {
    const limit = timeStepLimit((i) => i(time).times(0.1).plus(0.01));
    const state = await after(12, integrator([bodyForce([-3]), accumulate(rateField(heat), () => 2), limit]));
    const [t] = state.globals.time;
    expect(t).toBeCloseTo(0.1 * (1.1 ** 12 - 1), 12);
    expect(last(state, position, velocity, heat)).toEqual(
      [1 - 1.5 * t * t, -3 * t, 2 * t].map((value) => expect.closeTo(value, 12)),
    );
  });

  test(`is of order ${order} on a sound wave, with a rate that depends on time`, async () => {
    // v' = 2 − ρ and ρ' = v, so that v = sin t, ρ = 2 − cos t and r = 2 − cos t.
    const terms = [
      accumulate(acceleration, (i) => vector([i(density).negate().plus(2)])),
      accumulate(densityRate, (i) => i(velocity).at(0)),
      accumulate(rateField(heat), (i) => i(time).cos()),
    ];
    const exact = [2 - Math.cos(1.2), Math.sin(1.2), 2 - Math.cos(1.2), Math.sin(1.2)];
    const [coarse, fine] = await Promise.all(
      [24, 48].map(async (steps) => {
        const state = await after(steps, integrator(terms, { maxTimeStep: 1.2 / steps }));
        return Math.hypot(...last(state, position, velocity, density, heat).map((value, k) => value - exact[k]));
      }),
    );
    expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.15);
  });

  test('conserves momentum', async () => {
    const particles = randomParticles();
    const momentum = (state) =>
      valuesOf(state, mass).reduce((sum, m, k) => sum + m * valuesOf(state, velocity)[2 * k], 0);
    const state = await after(10, integrator([pressureAcceleration(kernel)], { maxTimeStep: 1e-3 }), particles);
    expect(valuesOf(state, velocity)).not.toEqual(valuesOf(particles, velocity));
    expect(momentum(state)).toBeCloseTo(momentum(particles), 10);
  });

  test("leaves the position to a term that writes the position's rate", async () => {
    const state = await after(4, integrator([bodyForce([1]), fill(rateField(position), 0)], { maxTimeStep: 0.25 }));
    expect(last(state, position, velocity)).toEqual([1, expect.closeTo(1, 12)]);
  });

  test('needs a time step', () => expect(() => integrator([bodyForce([1])])).toThrow('needs a time step'));
});

describe('the adaptive step', () => {
  const stepFor = async (g, options, particles) =>
    (await after(1, symplectic([bodyForce([g]), adaptiveTimeStep(kernel, options)]), particles)).globals[
      timeStep.name
    ][0];

  test('obeys sound, force and viscosity, whichever is tightest', async () => {
    expect(await stepFor(0, { soundSpeed: 10 })).toBeCloseTo(0.2 * 0.004, 14);
    expect(await stepFor(4e4, { soundSpeed: 10, cfl: 0.3 })).toBeCloseTo(0.3 * 0.001, 14);
    expect(await stepFor(0, { soundSpeed: 10, kinematicViscosity: 2 })).toBeCloseTo(1e-4, 14);
  });

  test('shortens when particles approach', async () => {
    const pair = createParticles(1, { fluid: { position: [0, 1], velocity: [10.1, 0], smoothingLength: 1 } });
    expect(await stepFor(0, { soundSpeed: 10 }, pair)).toBeCloseTo(0.2 / 20, 14);
  });
});
