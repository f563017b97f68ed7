import { acceleration, accumulate, reference, sequence, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { runValidation, validationCases } from '@spume/validation';
import { expect, test } from 'vitest';
import { diffractionLoad } from '../src/isph/column.js';
import { pointsOf } from '../src/tables.js';

const poiseuille = validationCases.find(({ name }) => name === 'poiseuille');

/** The cpu back end, with a fault added to each step. */
const faulty = (fault) => ({
  name: 'faulty',
  compile: (plan, particles) => cpu.compile({ ...plan, step: sequence([plan.step, fault]) }, particles),
});

test('a small loss of speed makes a case miss', async () => {
  const passes = async (backend) =>
    (await runValidation(poiseuille, { backend, quick: true })).results.map(({ pass }) => pass);
  expect(await passes(cpu)).toEqual([true, true, true]);
  expect((await passes(faulty(accumulate(velocity, (i) => i(velocity).times(-5e-4))))).at(-1)).toBe(false);
});

test('a run that diverges is a miss', async () => {
  const { results } = await runValidation(poiseuille, {
    backend: faulty(accumulate(acceleration, (i) => i(velocity).times(NaN))),
    quick: true,
  });
  expect(results).toEqual([
    expect.objectContaining({ pass: false, metric: expect.stringContaining('"acceleration" is not finite') }),
  ]);
});

const read = (text) =>
  pointsOf({ file: 'front.csv', columns: ['T', 'Z'], quoted: [] }, { backend: reference, readTable: () => text });

test.each(['T,Z\n0.5,1\n1,2.5', '\uFEFF"T","Z"\r\n0.5, 1\r\n1,2.5\r\n,\r\n\r\n', 'Z;T\n1;0,5\n2,5;1\n'])(
  'a table reads the same however it was saved: %j',
  (text) => {
    expect(read(text)).toEqual([
      [0.5, 1],
      [1, 2.5],
    ]);
  },
);

test('a table with a gap is refused', () => {
  expect(() => read('T,Z\n0.5,1\n1,')).toThrow('front.csv: line 3: the column "Z" is empty');
});

test("MacCamy and Fuchs's load on the column is that of the card", () =>
  expect(diffractionLoad()).toBeCloseTo(887.5, 0));

test('each figure says what it is compared with, and whether its case left the scheme alone', async () => {
  const kindsOf = async (name) => {
    const found = validationCases.find((each) => each.name === name);
    const { results } = await runValidation(found, { backend: cpu, quick: true });
    return results.map(({ against, defaults }) => [against, defaults]);
  };
  expect(await kindsOf('tilted-duct')).toEqual([
    ['theory', true],
    ['invariant', true],
  ]);
  // Its plan is put together by hand.
  expect((await kindsOf('poiseuille'))[0]).toEqual(['theory', false]);
});
