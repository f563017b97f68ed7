import { particlesOf, planOf } from '@spume/cases';
import { SCHEME_BY_NAME } from '@spume/cases/internal';
import { density, scalarField, valuesOf } from '@spume/core';
import { cpu } from '@spume/cpu';
import { timeStepLimit } from '@spume/integrators';
import { expect, test } from 'vitest';
import { fluid, heated } from './fixtures/heat.js';
import { layered } from './fixtures/phases.js';
import { runTo, setUp } from './tank.js';

test('a scheme that stands in for the one that was named is a choice, with its reason', async () => {
  const { description, choices } = await layered({ scheme: { name: 'isph' } });
  expect(description.scheme.name).toBe('isph-corrective');
  expect(choices).toContainEqual({
    path: 'scheme.name',
    value: 'isph-corrective',
    reason: '"isph" does not go with several fluids',
  });
});

test.each(['wcsph', 'isph'])('a plain case with %s has nothing chosen for it', async (name) =>
  expect((await setUp({ scheme: { name } })).choices).toEqual([]),
);

test.each(Object.values(SCHEME_BY_NAME).map((scheme) => [scheme.name, scheme]))(
  '%s takes a free surface just if its record offers one',
  async (name, { offers }) => {
    const refusal = await setUp({ scheme: { name } }).then(() => '', String);
    expect(refusal.includes('does not go with a free surface')).toBe(!offers.includes('free surface'));
  },
);

test("set-up foresees the limit that a user's own operator carries, and the run keeps to it", async () => {
  const limit = timeStepLimit((i) => i(density).times(1e-8), 'my reaction');
  const setup = await setUp({ operators: [limit] });
  expect(setup.stepLimit).toEqual({ cause: 'my reaction', seconds: expect.closeTo(1e-5, 9) });
  const solver = await cpu.compile(planOf(setup), particlesOf(setup));
  await solver.step(3);
  expect((await solver.read()).globals.time[0]).toBeCloseTo(3e-5, 6);
});

test.each(['wcsph', 'isph', 'isph-corrective'])(
  'with %s, a flux through the free surface adds its heat',
  async (name) => {
    const setup = await heated({
      fluids: [{ ...fluid, kinematicViscosity: 1e-3, thermalConductivity: 1e-2, fill: { level: 0.5 } }],
      walls: [{ container: { box: { min: [0, 0], max: [1, 1] } } }],
      heat: { surface: { flux: 10 } },
      scheme: { name },
      probes: [{ name: 'heat', total: 'heat' }],
    });
    const [first, last] = [await runTo(0, setup), await runTo(0.1, setup)];
    expect((last.readings.heat - first.readings.heat) / (10 * last.time)).toBeCloseTo(1, 0.7);
  },
);

test.each(['wcsph', 'isph', 'isph-corrective', 'isph-three-step'])(
  'with %s, a surface that cools quickly does not pass the ambient in its first step',
  async (name) => {
    const setup = await heated({
      fluids: [{ ...fluid, kinematicViscosity: 1e-3, thermalConductivity: 1e-2, fill: { level: 0.5 } }],
      walls: [{ container: { box: { min: [0, 0], max: [1, 1] } } }],
      heat: { surface: { transferCoefficient: 1e5, ambient: 280 } },
      scheme: { name },
    });
    const coldest = Math.min(...valuesOf((await runTo(Number.MIN_VALUE, setup)).state, 'temperature'));
    expect(coldest).toSatisfy((found) => found > 280 && found < 299);
  },
);

test("a limit that reads a user's own field, which set-up cannot know, leaves the foreseen step alone", async () => {
  const own = { fields: { own: 1e-4 }, operators: [timeStepLimit((i) => i(scalarField('own')), 'my field')] };
  const [plain, limited] = [await setUp({ time: { steps: 9 } }), await setUp({ time: { steps: 9 }, ...own })];
  expect([limited.stepLimit, limited.description.time]).toEqual([plain.stepLimit, plain.description.time]);
});
