import * as spume from '@spume/all';
import { acceleration, parameter, reference, valuesOf, wendlandC2 as kernel } from '@spume/all';
import { expect, test } from 'vitest';
import { WITH_PARAMETERS } from './support/parameter-catalogue.js';
import { sample } from './support/samples.js';

const particles = sample(2, 6);

async function fieldsAfter(operator, settings = new Map(), backend = reference) {
  const solver = await backend.compile(operator, particles);
  for (const [each, value] of settings) solver.set(each, value);
  await solver.step();
  const { sets, globals } = await solver.read();
  solver.dispose();
  const fields = Object.entries(sets).flatMap(([set, own]) =>
    Object.entries(own.fields).map(([name, { values }]) => [`${name} of ${set}`, [...values]]),
  );
  return { ...Object.fromEntries(fields), timeStep: globals.timeStep ?? [] };
}

// `set` refuses a parameter that the plan lacks, and one that was frozen anywhere would keep its first value.
test.each(Object.entries(WITH_PARAMETERS))('%s gives with parameters what it gives with numbers', async (_, make) => {
  const settings = new Map();
  const settable = make((value) => {
    const each = parameter(`number ${settings.size}`, 1.25 * value);
    settings.set(each, value);
    return each;
  });
  const [wanted, found] = [await fieldsAfter(make((value) => value)), await fieldsAfter(settable, settings)];
  for (const [name, values] of Object.entries(wanted)) {
    const gaps = values.map((value, k) => Math.abs(value - found[name][k]));
    expect(Math.max(0, ...gaps), name).toBeLessThanOrEqual(1e-9 * Math.max(0, ...values.map(Math.abs)));
  }
});

test('a term whose parameter starts at 0 is in the plan', async () => {
  const [zero, equationOfState] = [parameter('zero', 0), spume.tait({ restDensity: 1000, soundSpeed: 10 })];
  const stepWith = (value) =>
    spume.deltaSph({ kernel, equationOfState, artificialViscosity: value, acousticDamper: value }).step.from('fluid');
  const [found, wanted] = [await fieldsAfter(stepWith(zero), new Map([[zero, 0.5]])), await fieldsAfter(stepWith(0.5))];
  expect(found['velocity of fluid']).toEqual(wanted['velocity of fluid'].map((value) => expect.closeTo(value, 10)));
});

test('a viscosity that is set to 0 gives no force, though its harmonic mean divides by it', async () => {
  const kinematicViscosity = parameter('viscosity', 1);
  const terms = [spume.centralViscosity, spume.newtonianViscosity].map((form) => form(kernel, { kinematicViscosity }));
  const solver = await spume.cpu.compile(spume.sequence(terms), particles);
  solver.set(kinematicViscosity, 0);
  await solver.step();
  expect(Math.max(...valuesOf(await solver.read(), acceleration).map(Math.abs))).toBe(0);
  solver.dispose();
});

const p = parameter('p', 1);
const sounding = spume.tait({ restDensity: 1000, soundSpeed: p.times(20) });
const sizes = { spacing: 0.1, smoothingLength: 0.15 };

test.each([
  ['smoothingRatio', () => spume.findPacking(kernel, p)],
  ['restartEvery', () => spume.verlet([], { maxTimeStep: 1, restartEvery: p })],
  ['solver.tolerance', () => spume.isph({ kernel, speed: 1, smoothingRatio: 1.3, solver: { tolerance: p } })],
  ['elements', () => spume.beamSolver({ elements: p })],
  ['spacing', () => spume.openBoundaries(kernel, sounding, [], { ...sizes, spacing: p })],
  ['initial', () => spume.scalarField('own', { initial: p })],
])('"%s" shapes the plan, so it refuses a parameter', (option, make) => {
  expect(make).toThrow(`needs a plain number for "${option}", so it cannot depend on the parameter "p".`);
});

test('the energy of compression takes a parameter as the state has it', () => {
  const squeezed = spume.createParticles(
    1,
    { fluid: { position: [0], mass: 1, density: 1001 } },
    { globals: { p: 2 } },
  );
  const wanted = spume.elasticEnergy(squeezed, spume.tait({ restDensity: 1000, soundSpeed: 40 }).energyAt);
  expect(spume.elasticEnergy(squeezed, sounding.energyAt)).toBeCloseTo(wanted, 15);
});

test.each([
  [{}, { globals: { own: [p] } }],
  [{ fluid: { position: [0], own: p } }],
  [{ fluid: { position: [0], own: () => p } }],
  [{ fluid: { position: [0], own: { uniform: [p] } } }],
])('a state refuses a parameter', (sets, options) => {
  expect(() => spume.createParticles(1, sets, options)).toThrow('"own" cannot be a parameter or a formula');
});
