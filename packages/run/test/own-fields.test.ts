import { checkCase, describeProblem } from '@spume/cases';
import { frameFieldsOf } from '@spume/cases/internal';
import { accumulate, assign, mass, rateField, reduce, reference, scalarField, time, untilConverged } from '@spume/core';
import { Run } from '@spume/run';
import { expect, test } from 'vitest';

const [salt, heaviest] = [scalarField('salt'), scalarField('heaviest', { global: true })];
const salty = (keys) =>
  checkCase({
    dimensions: 2,
    spacing: 0.1,
    gravity: [0, 0],
    fluids: [{ shape: { box: { min: [0, 0], max: [0.8, 0.8] } } }],
    scheme: { name: 'wcsph', soundSpeed: 10 },
    operators: [accumulate(rateField(salt), () => 2), reduce(heaviest, 'max', (i) => i(mass))],
    fields: { salt: ([x]) => x, dye: ([x, y]) => [y, 3 * x] },
    time: { end: 0.01 },
    ...keys,
  });

test('probes and frames take fields by name', async () => {
  const { right: setup } = await salty({
    output: { fields: ['salt', 'dye', 'mass'] },
    probes: [
      { name: 'salt', field: 'salt', fieldAt: [0.3, 0.4] },
      { name: 'dye', field: 'dye', fieldAt: [0.3, 0.4] },
      { name: 'all salt', totalOf: 'salt' },
      { name: 'all dye', totalOf: 'dye' },
      { name: 'heaviest', totalOf: 'heaviest' },
    ],
  });
  expect(frameFieldsOf(setup).map((field) => [field.name, ...field.shape(2)])).toEqual(
    expect.arrayContaining([['salt'], ['dye', 2], ['mass']]),
  );
  let last;
  const run = await Run.start(setup, reference, { row: (table, row) => table === 'probes' && (last = row) });
  await run.toEnd();
  run.dispose();
  const [now, ...values] = last;
  expect(now).toBeGreaterThan(0.009);
  const wanted = [0.3 + 2 * now, 0.4, 0.9, 640 * (0.4 + 2 * now), 640 * 0.4, 640 * 1.2, 10];
  expect(values).toEqual(wanted.map((value) => expect.closeTo(value, 6)));
});

test.each([
  [{ output: { fields: ['slat'] } }, /output.fields\[0\].*not "slat". Did you mean "salt"\?/],
  [{ output: { fields: ['heaviest'] } }, /"heaviest" is a global field/],
  [{ probes: [{ totalOf: 'dyes' }] }, /probes\[0\].totalOf.*Did you mean "dye"\?/],
  [{ probes: [{ fieldAt: [0, 0] }] }, /probes\[0\].field.*is missing/],
  [{ probes: [{ fieldAt: [0, 0], field: 'heaviest' }] }, /"totalOf"/],
])('a wrong name is refused: %j', async (keys, message) =>
  expect((await salty(keys)).left.map(describeProblem).join()).toMatch(message),
);

test('an iteration that does not converge stops a run with its cause', async () => {
  const stuck = assign(heaviest, (i) => i(time));
  const { right: setup } = await salty({ operators: [untilConverged(heaviest, stuck, { tolerance: 0.005 })] });
  const run = await Run.start(setup, reference, {});
  expect(await run.toEnd()).toMatchObject({
    cause: 'iteration',
    error: expect.stringContaining('"heaviest" is still'),
  });
  run.dispose();
});
