import {
  assign,
  createParticles,
  fill,
  IterationError,
  mass,
  position,
  reduce,
  reference,
  resume,
  scalarField,
  sequence,
  untilConverged,
  valuesOf,
  whenever,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { describe, expect, test } from 'vitest';
import { NESTED, nestedByHand } from './support/nested.js';

const global = (name) => scalarField(name, { global: true, initial: 0 });
const [root, error] = [scalarField('root', { initial: 1 }), global('error')];
const heron = sequence([
  assign(root, (i) =>
    i(root)
      .plus(i(mass).over(i(root)))
      .times(0.5),
  ),
  reduce(error, 'max', (i) => i(root).squared().minus(i(mass)).abs()),
]);
const three = createParticles(1, { fluid: { position: [0, 1, 2], mass: [1, 4, 100] } });

describe.each([reference, cpu])('on $name', (backend) => {
  test('repeats of every kind nest, also across a resume', async () => {
    const first = await backend.compile(NESTED, createParticles(1, { fluid: { position: [0] } }));
    await first.step(3);
    const solver = await resume(backend, { step: NESTED }, await first.save());
    await solver.step(4);
    const state = await solver.read();
    expect([valuesOf(state, position)[0], state.globals.total[0]]).toEqual(nestedByHand(7));
    await expect(solver.step()).rejects.toThrow(IterationError);
    for (const each of [first, solver]) each.dispose();
  });
});

test('an iteration stops at the first round that is within the tolerance', () => {
  // Heron's errors for 100 are 2450, 588, 126, 17.5 and 0.65.
  expect(untilConverged(error, heron, { tolerance: 20 })(three).globals.error[0]).toBeCloseTo(17.5, 1);
  expect([...valuesOf(untilConverged(error, heron, { tolerance: 1e-13 })(three), root)]).toEqual([1, 2, 10]);
});

test('one that runs out of rounds fails, or leaves its error to be read', () => {
  const options = { tolerance: 1e-6, mostRounds: 2 };
  expect(() => untilConverged(error, heron, options)(three)).toThrow(
    '"error" is still 589 after 2 rounds, and should be within 0.000001.',
  );
  expect(untilConverged(error, heron, { ...options, mustConverge: false })(three).globals.error[0]).toBeCloseTo(
    588.5,
    0,
  );
});

test.each([
  [error, heron, undefined, 'needs a { tolerance }'],
  [error, heron, { tolerance: 1, mostRounds: 0 }, 'mostRounds must be a whole number'],
  [error, heron, { tolerance: 1, maxIterations: 3 }, 'has no option "maxIterations"'],
  [root, heron, { tolerance: 1 }, 'needs a global field'],
  [global('other'), heron, { tolerance: 1 }, 'needs rules that write "other"'],
])('a faulty iteration is refused', (field, rules, options, message) =>
  expect(() => untilConverged(field, rules, options)).toThrow(message),
);

test('a checkpoint keeps what an outer `whenever` wrote before an inner one', async () => {
  const [count, isFirst, cached] = [global('count'), global('isFirst'), scalarField('cached')];
  const step = sequence([
    assign(count, (i) => i(count).plus(1)),
    assign(isFirst, (i) => i(count).equals(1).select(1, 0)),
    whenever(isFirst, sequence([fill(cached, 5), whenever(isFirst, fill(root, 2))])),
    assign(mass, (i) => i(mass).plus(i(cached))),
  ]);
  const first = await reference.compile(step, three);
  await first.step();
  const solver = await resume(reference, { step }, await first.save());
  await solver.step();
  expect([...valuesOf(await solver.read(), mass)]).toEqual([11, 14, 110]);
});
