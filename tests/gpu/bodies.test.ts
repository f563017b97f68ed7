// On WebGPU, walls that follow a motion and bodies that touch nothing step on the device.
import { cpu, gpu, parameter, resume, rigidBodies, valuesOf } from '@spume/all';
import { beforeAll, describe, expect, test } from 'vitest';
import { alone, bodyCases, wallsOf } from '../support/bodies-alone.js';
import { ON_THE_HOST } from '../support/host-parameters.js';
import { sampledIf, testSample } from '../support/sampling.js';
import { lacksDriver, SOFTWARE_DRIVER } from './places.js';

const statesIn = ({ globals }) =>
  Object.keys(globals).flatMap((name) => (name.startsWith('state of') ? globals[name] : []));

async function after(backend, [bodies, world], dimensions, stretches, between = () => {}) {
  const solver = await backend.compile(alone(rigidBodies(bodies, world)), wallsOf(dimensions, bodies.length));
  try {
    await solver.step();
    const before = solver.device?.().waits;
    for (const steps of stretches) await solver.step(steps).then(() => between(solver));
    const waits = solver.device?.().waits - before;
    return { waits, numbers: statesIn(await solver.read()), saved: await solver.save() };
  } finally {
    solver.dispose();
  }
}

/** Loads are sums of singles on a GPU. */
const nearly = (numbers) => numbers.map((value) => expect.closeTo(value, 4));

describe.skipIf(lacksDriver()).each([2, 3])('in %i-D', (dimensions) => {
  beforeAll(() => void Object.assign(process.env, SOFTWARE_DRIVER));
  const cases = bodyCases(dimensions);

  testSample(
    Object.keys(cases),
    2,
    dimensions,
  )('a body %s moves as on the host, with few waits', async (name) => {
    const [found, wanted] = [
      await after(gpu, cases[name](), dimensions, [300]),
      await after(cpu, cases[name](), dimensions, [300]),
    ];
    expect(found.numbers).toEqual(nearly(wanted.numbers));
    expect(found.waits).toBeLessThan(cases[name]()[0][0].shape ? 100 : 10);
  });

  sampledIf(dimensions === 2)(
    'a bounce has the same bits however the steps are grouped, and across a resume',
    async () => {
      const whole = await after(gpu, cases.bouncing(), dimensions, [200]);
      expect((await after(gpu, cases.bouncing(), dimensions, [7, 130, 1, 62])).numbers).toEqual(whole.numbers);
      const { saved } = await after(gpu, cases.bouncing(), dimensions, [120]);
      const solver = await resume(gpu, alone(rigidBodies(...cases.bouncing())), saved);
      await solver.step(80);
      expect(statesIn(await solver.read())).toEqual(whole.numbers);
      solver.dispose();
    },
  );

  sampledIf(dimensions === 2)('it follows a parameter', async () => {
    const doubled = (backend) => {
      const all = [];
      const given = bodyCases(dimensions, (value) => all[all.push(parameter(`p${all.length}`, value)) - 1]);
      const set = (solver) => all.forEach((each) => solver.set(each, 1.1 * each.value));
      return after(backend, given['on two hinges'](), dimensions, [30, 30], set);
    };
    expect((await doubled(gpu)).numbers).toEqual(nearly((await doubled(cpu)).numbers));
  });
});

test.skipIf(lacksDriver())("a wavemaker's table is made anew when its parameters are set", async () => {
  Object.assign(process.env, SOFTWARE_DRIVER);
  const all = [];
  const [plan, state] = ON_THE_HOST['a regular wave']((value) => all[all.push(parameter(`p${all.length}`, value)) - 1]);
  const places = [];
  for (const backend of [gpu, cpu]) {
    const solver = await backend.compile(plan, state);
    await solver.step(90);
    solver.set(all[0], 2 * all[0].value);
    await solver.step(2);
    places.push([...valuesOf(await solver.read(), 'position', 'wall')]);
    solver.dispose();
  }
  expect(places[0]).toEqual(nearly(places[1]));
});
