import {
  acceleration,
  accumulate,
  assign,
  createParticles,
  lattice,
  mass,
  position,
  reference,
  resume,
  scalarField,
  sequence,
  subsetOf,
  time,
  valuesOf,
  vector,
  whenever,
  type Particles,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { symplectic } from '@spume/integrators';
import { wendlandC2 } from '@spume/kernels';
import { bodyForce, continuity } from '@spume/operators';
import { pressureAcceleration, tait } from '@spume/pressure';
import { describe, expect, test } from 'vitest';

describe.each([cpu, reference])('on $name', (backend) => {
  const [cached, first] = ['cached', 'first'].map((name) => scalarField(name));
  const isDue = scalarField('is due', { global: true });
  const plan = {
    start: assign(first, (i) => i(mass).times(3)),
    step: sequence([
      assign(isDue, (i) => i(time).equals(0).select(1, 0)),
      whenever(
        isDue,
        assign(cached, (i) => i(mass).times(2)),
      ),
      assign(time, (i) => i(time).plus(1)),
    ]),
  };
  const pair = createParticles(1, { fluid: { position: [0, 1], mass: [1, 5] } });
  const held = (state: Particles) => [cached, first].map((field) => valuesOf(state, field).join());

  test('a field that not every step writes outlasts a resume', async () => {
    const solver = await backend.compile(plan, pair);
    await solver.step(2);
    const resumed = await resume(backend, plan, await solver.save());
    await resumed.step();
    expect(held(await resumed.read())).toEqual(['2,10', '3,15']);
  });

  test('and a renewal', async () => {
    const renewal = { every: 2, sets: ['fluid'], work: (state: Particles) => subsetOf(state, 'fluid', [1]) };
    const solver = await backend.compile({ ...plan, renewal }, pair);
    await solver.step(3);
    expect(held(await solver.read())).toEqual(['10', '15']);
  });

  const root = scalarField('root');
  const depth = assign(root, (i) => i(position).at(0).minus(0.1).sqrt()).named('depth');
  const drag = accumulate(acceleration, (i) => vector([i(root), 0])).named('drag');
  const repulsion = accumulate(acceleration, (i) =>
    i.sum((_, { offset, distance }) => offset.over(distance), { support: 1 }),
  ).named('repulsion');

  test.each([
    ['repulsion', [repulsion]],
    ['depth', [depth, drag]],
  ])('a NaN among fused terms names "%s"', async (name, own) => {
    const water = tait({ restDensity: 1000, soundSpeed: 10 });
    const terms = [water, continuity(wendlandC2), pressureAcceleration(wendlandC2), ...own, bodyForce([0, -1])];
    const fields = { velocity: { uniform: [0, 0] }, density: 1000, mass: 10, smoothingLength: 0.15 };
    const particles = createParticles(2, { fluid: { position: lattice([4, 4], 0.1), ...fields } });
    const solver = await backend.compile(symplectic(terms, { maxTimeStep: 1e-3 }), particles);
    await expect(solver.step()).rejects.toThrow(`in step 1. It came from the operator "${name}".`);
  });
});
