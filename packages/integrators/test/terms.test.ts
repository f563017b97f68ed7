import {
  acceleration,
  accumulate,
  assign,
  createParticles,
  density,
  densityRate,
  fill,
  mass,
  position,
  rateField,
  reference,
  scalarField,
  sumOverNeighbours,
  timeStep,
  valuesOf,
  vector,
  vectorField,
  velocity,
  type Field,
  type Plan,
  type Rules,
} from '@spume/core';
import { kickDriftKick, rungeKutta4, symplectic, twoClocks, verlet, type Integrator } from '@spume/integrators';
import { describe, expect, test } from 'vitest';

const options = { maxTimeStep: 0.25 };
const x = scalarField('x');

/** The first particle's fields at t = 1. */
async function after(plan: Plan, ...fields: Field[]) {
  const fluid = { position: [0, 1], velocity: 0, mass: [1, 2], density: 50, smoothingLength: 1, heat: 0 };
  const solver = await reference.compile(plan, createParticles(1, { fluid }));
  await solver.step(4);
  const state = await solver.read();
  return fields.map((field) => valuesOf(state, field)[0]);
}

const push = (rate: typeof acceleration, size: number) => accumulate(rate, () => vector([size]));
const summed = (field: typeof x) => sumOverNeighbours(field, (_, j) => j(mass), { support: 2 });
const slowly: Integrator = (terms, more) => twoClocks(terms)([], more);

describe.each(Object.entries({ symplectic, verlet, kickDriftKick, rungeKutta4, slowly }))('%s', (_, integrator) => {
  const run = (terms: Rules[], ...fields: Field[]) => after(integrator(terms, options), ...fields);

  test('adds up all rates of one field, whatever their names', async () => {
    const terms = [push(acceleration, 1), push(rateField(velocity), 2), push(rateField(velocity, 'drag'), 5)];
    expect(await run(terms, velocity, position)).toEqual([expect.closeTo(8, 12), expect.closeTo(4, 12)]);
    for (const rate of [rateField(velocity, 'drag'), vectorField('acceleration')])
      expect(await run([push(rate, 2)], position)).toEqual([expect.closeTo(1, 12)]);
    const heat = scalarField('heat');
    const sources = [accumulate(rateField(heat, 'heating'), () => 1), accumulate(rateField(heat), () => 2)];
    expect(await run(sources, heat)).toEqual([expect.closeTo(3, 12)]);
  });

  test('starts a sum into a field that is no rate from zero', async () => {
    expect(await run([summed(density), summed(x), summed(x)], density, x)).toEqual([3, 6]);
    expect(await run([fill(x, 4), summed(x), accumulate(x, () => 1)], x)).toEqual([8]);
    const observed = integrator([summed(density)], { ...options, observe: summed(density) });
    expect(await after(observed, density)).toEqual([3]);
  });

  test('refuses a sum that nothing resets', async () => {
    await expect(run([accumulate(x, () => 1)])).rejects.toThrow('adds to "x", which is no rate, so it would grow');
    await expect(run([accumulate(scalarField('all', { global: true }), () => 1)])).rejects.toThrow('use reduce()');
    await expect(run([summed(density), fill(densityRate, 1)])).rejects.toThrow('which the integrator advances');
  });
});

test('a running peak and a tally are kept', async () => {
  const peak = accumulate(x, (i) => i(velocity).at(0).negate(), 'max');
  const count = scalarField('count', { initial: 0 });
  const terms = [push(acceleration, 1), peak, assign(count, (i) => i(count).plus(1))];
  expect(await after(verlet(terms, options), x, count)).toEqual([-0, 4]);
});

test("a step's increment counts once, or is refused", async () => {
  const age = accumulate(x, (i) => i({ ...timeStep, initial: 0 }));
  expect(await after(verlet([age], options), x)).toEqual([0.75]);
  await expect(after(symplectic([age], options))).rejects.toThrow('For a total over time, add to its rateField()');
});
