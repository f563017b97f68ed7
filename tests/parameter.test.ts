import { describe, expect, it } from 'vitest';
import {
  accumulate,
  assign,
  createParticles,
  mass,
  parameter,
  pressure,
  reference,
  resume,
  scalarField,
  sequence,
  valuesOf,
  type Solver,
} from '@spume/core';
import { cpu } from '@spume/cpu';

const rate = parameter('rate', 2);
const plan = { step: accumulate(mass, () => rate), observe: accumulate(pressure, (i) => i(mass).times(rate)) };
const particles = createParticles(1, { fluid: { position: [0], mass: 1, pressure: 0 } });
const readings = async (solver: Solver): Promise<number[]> => {
  const state = await solver.read();
  return [mass, pressure].map((field) => valuesOf(state, field)[0]);
};

describe.each([reference, cpu])('a parameter on $name', (backend) => {
  it('changes later steps, and what was observed', async () => {
    const solver = await backend.compile(plan, particles);
    await solver.step();
    expect(await readings(solver)).toEqual([3, 6]);
    solver.set(rate, 10);
    expect(await readings(solver)).toEqual([3, 30]);
    solver.set('rate', 5);
    await solver.step();
    expect([...(await readings(solver)), solver.global(rate)]).toEqual([8, 40, 5]);
    solver.dispose();
  });

  it('is kept by a snapshot, and by a solver that outgrows its room', async () => {
    const many = createParticles(1, {
      fluid: { position: Array.from({ length: 999 }, (_, k) => k), mass: () => 1, pressure: () => 0 },
    });
    const growing = { ...plan, renewal: { every: 1, sets: ['fluid'], work: () => many } };
    const first = await backend.compile(growing, particles);
    first.set(rate, 7);
    const second = await resume(backend, growing, await first.save());
    await second.step(2);
    expect(await readings(second)).toEqual([8, 56]);
    for (const solver of [first, second]) solver.dispose();
  });
});

describe('a parameter', () => {
  it("takes the state's value before its own", () => {
    const heavier = (globals: Record<string, number[]>): number =>
      valuesOf(plan.step({ ...particles, globals }), mass)[0];
    expect([heavier({}), heavier({ rate: [4] })]).toEqual([3, 5]);
  });

  it('has one value, and a name of its own', () => {
    const field = scalarField('rate', { global: true, initial: 1 });
    const reading = assign(mass, (i) => i(field));
    expect(() => sequence([plan.step, assign(mass, () => parameter('rate', 3))])(particles)).toThrow(
      'has the parameter "rate" as 3, but elsewhere it is 2',
    );
    expect(() => sequence([plan.step, assign(field, () => 1)])(particles)).toThrow('writes a field of that name');
    expect(() => sequence([reading, plan.step])(particles)).toThrow('a global field has that name');
    expect(() => sequence([plan.step, reading])(particles)).toThrow('a parameter has that name');
  });

  it('is set only by a known name, to a finite number, between steps', async () => {
    const solver = await reference.compile(plan, particles);
    expect(() => solver.set('rat', 1)).toThrow('The plan has no parameter "rat". It has "rate".');
    expect(() => solver.set(rate, NaN)).toThrow('must be a finite number, not NaN');
    const stepping = solver.step();
    expect(() => solver.set(rate, 1)).toThrow('still busy');
    await stepping;
  });
});
