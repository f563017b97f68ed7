import { resume, valuesOf, withFields, withoutSome } from '@spume/core';
import { cpu } from '@spume/cpu';
import { box, sphere } from '@spume/geometry';
import { expect, test } from 'vitest';
import { around, block, drifting, turningAbout, unsifted } from './drift.js';

const backend = cpu.with({ threads: 1 });
const FIELDS = ['id', 'level', 'position', 'velocity', 'mass', 'density', 'smoothingLength'];
const fieldsOf = (state) => FIELDS.map((name) => valuesOf(state, name).join());

/** The state after some steps, and the share of the fluid that the last renewal was given. */
async function after(steps, plan, state) {
  let given = 0;
  const work = (some) => ((given = some.sets.fluid.count), plan.renewal.work(some));
  const solver = await backend.compile({ ...plan, renewal: { ...plan.renewal, work } }, state);
  try {
    await solver.step(steps);
    const last = await solver.read();
    return { last, share: given / last.sets.fluid.count };
  } finally {
    solver.dispose();
  }
}

const bar = { level: 2, shape: box({ min: [14, 13], max: [22, 15] }), poseIn: turningAbout([18, 14]) };
const disc = { level: 1, shape: sphere([26, 10], 4) };
const criteria = [around([14, 14], 2)];

test.each([
  ['regions, of which one moves', { regions: [bar, disc] }],
  ['the same, with merging', { regions: [bar, disc], merges: true }],
  ['a criterion', { criteria }],
  ['both, with three children', { regions: [disc], criteria, merges: true, ratio: Math.sqrt(3) }],
  ['a region without an end', { regions: [{ level: 1, shape: box({ min: [20, 0], max: [26, Infinity] }) }] }, 1],
  ['3-D', { finest: 1, regions: [{ level: 1, shape: sphere([8, 4, 4], 2) }], merges: true }, 0.5, [20, 9, 9]],
])('a sifted renewal gives the bits of a whole one: %s', async (_, options, most = 0.5, counts = [44, 32]) => {
  const [plan, state] = [drifting(options), block(counts)];
  const [sifted, whole] = [await after(41, plan, state), await after(41, unsifted(plan), state)];
  expect(fieldsOf(sifted.last)).toEqual(fieldsOf(whole.last));
  expect(sifted.share).toBeLessThan(most);
});

test('a lone fine particle, far from any region, finds a host', async () => {
  const own = (fine, coarse) => (_, k) => (k === 50 ? fine : coarse);
  const state = withFields(block([12, 12]), { level: own(1, 0), mass: own(0.25, 1), smoothingLength: own(0.75, 1.5) });
  const { last, share } = await after(3, drifting({ merges: true }), state);
  expect([last.sets.fluid.count, Math.max(...valuesOf(last, 'mass')), share < 0.2]).toEqual([143, 1.25, true]);
});

test('a renewal that takes out the highest id sifts together with it, and no id comes twice', async () => {
  const taken = new Set();
  const work = (state) => {
    const ids = valuesOf(state, 'id');
    taken.add(Math.max(...ids));
    return withoutSome(state, 'fluid', [ids.indexOf(Math.max(...ids))]);
  };
  const plan = drifting({ regions: [disc] }, { every: 2, sets: ['fluid'], sifts: { set: 'fluid', sieves: [] }, work });
  // Its own first rounds would never settle.
  const { last, share } = await after(21, { ...plan, resumes: { steps: 1 } }, block([44, 32]));
  const ids = valuesOf(last, 'id');
  expect(new Set([...ids, ...taken]).size).toBe(ids.length + 10);
  expect(share).toBeLessThan(0.5);
});

test('the limit counts all the fluid, and a run that it stops resumes to the same bits', async () => {
  const [plan, state] = [drifting({ criteria }), block([44, 32])];
  const { last } = await after(21, plan, state);
  const { count } = last.sets.fluid;
  const stopped = await backend.compile(drifting({ criteria, mostParticles: count - 1 }), state);
  await expect(stopped.step(21)).rejects.toThrow(`give ${count.toLocaleString('en')} fluid`);
  const resumed = await resume(backend, plan, await stopped.save());
  await resumed.step(31 - stopped.steps);
  expect(fieldsOf(await resumed.read())).toEqual(fieldsOf((await after(31, plan, state)).last));
  for (const solver of [stopped, resumed]) solver.dispose();
});
