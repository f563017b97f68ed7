import { operatorOf } from '@spume/core';
import { cpu } from '@spume/cpu';
import { runValidation, validationCases } from '@spume/validation';
import { expect, test } from 'vitest';
import { blast, shockTube } from '../src/gas/exact.js';

test("the exact shock tube has the figures of Toro's first test", () => {
  const tube = shockTube(1.4, { density: 1, velocity: 0, pressure: 1 }, { density: 0.125, velocity: 0, pressure: 0.1 });
  const { pressure, velocity, density } = tube.at(0.5);
  expect([pressure, velocity, density, tube.at(1.5).density]).toEqual(
    [0.30313, 0.92745, 0.42632, 0.26557].map((figure) => expect.closeTo(figure, 5)),
  );
});

test("the exact blast has Kamm and Timmes's energy", () => {
  expect(blast(1.4, 3).alpha).toBeCloseTo(0.851072, 4);
  expect(blast(1.4, 2).alpha).toBeCloseTo(0.984074, 4);
});

test.each([
  ['artificial conductivity', 'greatest pressure error at the contact'],
  ['shock viscosity', 'greatest pressure error at the contact'],
])("Sod's tube misses without %s", async (label, metric) => {
  const without = ({ rules }) => operatorOf(rules.filter((rule) => rule.label !== label));
  const backend = {
    name: 'faulty',
    compile: (plan, state) => cpu.compile({ ...plan, step: without(plan.step) }, state),
  };
  const sod = validationCases.find(({ name }) => name === 'sod-tube');
  const { results } = await runValidation(sod, { backend, quick: true });
  expect(results).toContainEqual(expect.objectContaining({ metric, pass: false }));
});
