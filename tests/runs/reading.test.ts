import { readFileSync } from 'node:fs';
import { parseCase, Simulation } from '@spume/cases';
import { assign, createParticles, mass, reference, resume, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { EXAMPLES } from '@spume/examples';
import { expect, test } from 'vitest';

test.each([reference, cpu])(
  'what observing overwrites is put back before a step or a save, on $name',
  async (backend) => {
    const plan = { step: assign(mass, (i) => i(mass).plus(1)), observe: assign(mass, (i) => i(mass).times(10)) };
    const solver = await backend.compile(plan, createParticles(1, { fluid: { position: [1, 0], mass: [1, 2] } }));
    const masses = async (from) => [...valuesOf(await from.read(), mass)];
    expect([await masses(solver), await masses(solver)]).toEqual([
      [10, 20],
      [10, 20],
    ]);
    await solver.step();
    expect(await masses(solver)).toEqual([20, 30]);
    const resumed = await resume(backend, plan, await solver.save());
    expect([await masses(resumed), await masses(solver)]).toEqual([
      [20, 30],
      [20, 30],
    ]);
  },
);

// The first sums its density when it is read. The others move before they next look for neighbours.
test.each([
  ['rising-bubble', 0.05],
  ['heated-cavity', 0.002],
  ['submerged-cylinder', 0.036],
])('reading does not change a run of %s', async (example, spacing) => {
  const setup = (await parseCase(readFileSync(new URL(`${example}.json`, EXAMPLES)), { spacing })).right;
  const velocitiesOf = async (isRead) => {
    const simulation = await Simulation.start(setup, cpu.with({ threads: 1 }));
    for (; simulation.solver.steps < 40; await simulation.step()) if (isRead) await simulation.read();
    return valuesOf(await simulation.read(), velocity);
  };
  expect(await velocitiesOf(true)).toEqual(await velocitiesOf(false));
});
