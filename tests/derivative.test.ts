import {
  accumulate,
  assign,
  createParticles,
  derivativeIn,
  derivativeOf,
  mass,
  parameter,
  position,
  reference,
  resume,
  valuesOf,
  withDerivatives,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { wendlandC2 } from '@spume/kernels';
import { poisson } from '@spume/pressure';
import { describe, expect, test } from 'vitest';
import { a, derivativeError, PLANS, result, row } from './support/derivative-plans.js';

const double = cpu.with({ precision: 'double' });

async function after(plan, state, steps = 1) {
  const solver = await double.compile(plan, state);
  await solver.step(steps);
  return solver.read().finally(() => solver.dispose());
}

describe.each([reference, double])('on $name', (backend) => {
  test.each(Object.keys(PLANS))('the derivative of %s is exact', async (name) =>
    expect(await derivativeError(name, backend)).toBeLessThan(1e-5),
  );
});

test('a solve with its parameter in the matrix alone has the derivative of its solution', async () => {
  // a∇²y = 1 with y = 0 at the ends gives y ∝ 1/a.
  const where = (i) => i(position).at(0).minus(0.5).abs().greaterThan(0.35);
  const plan = poisson(wendlandC2, result, {
    source: () => 1,
    coefficient: () => a,
    dirichlet: { where, value: () => 0 },
  });
  const state = await after(withDerivatives(plan, [a]), row);
  expect(valuesOf(state, result)[10]).toBeLessThan(-0.05);
  expect([...valuesOf(state, derivativeOf(result, a))]).toEqual(
    Array.from(valuesOf(state, result), (y) => expect.closeTo(-y / 0.7, 5)),
  );
});

describe('a growth by m → a m + b', () => {
  const b = parameter('b', 3);
  const step = assign(mass, (i) => i(mass).times(a).plus(b));
  const [plan, one] = [withDerivatives(step, [a, b]), createParticles(1, { fluid: { position: [0], mass: 2 } })];
  const slopesIn = (state) => [a, b].map((by) => valuesOf(state, derivativeOf(mass, by))[0]);
  // m = 2a³ + b(a² + a + 1)
  const exact = [6 * 0.49 + 3 * 2.4, 2.19].map((each) => expect.closeTo(each, 12));

  test('has both derivatives after three steps, and after a resume', async () => {
    expect(slopesIn(await after(plan, one, 3))).toEqual(exact);
    const first = await double.compile(plan, one);
    await first.step(2);
    const second = await resume(double, plan, await first.save());
    await second.step();
    expect(slopesIn(await second.read())).toEqual(exact);
    for (const solver of [first, second]) solver.dispose();
  });

  test('gives the derivative of any measure of the state', async () => {
    const state = await after(plan, one);
    expect(derivativeIn(state, a, (each) => valuesOf(each, mass)[0] ** 2)).toBeCloseTo(2 * 4.4 * 2, 7);
    expect(() => derivativeIn(one, a, () => 0)).toThrow('The state has no derivative with respect to "a"');
  });

  test('refuses a parameter that is named twice, or that it does not have', async () => {
    expect(() => withDerivatives(step, [a, a])).toThrow('asked for twice');
    const other = withDerivatives(
      accumulate(mass, () => b),
      [a],
    );
    await expect(after(other, one)).rejects.toThrow('"a"');
  });
});
