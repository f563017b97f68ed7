import { toSurface, wallAcceleration } from '@spume/boundaries';
import { particlesOf, planOf } from '@spume/cases';
import { position, reference, rowsOf, time, velocity } from '@spume/core';
import { expect, test } from 'vitest';
import { box, runTo, setUp, tank, warningsOf } from './tank.js';

const moving = (motion) => ({ walls: [{ ...tank.walls[0], name: 'tank', motion }] });
const near = (rows, digits) => rows.map((row) => row.map((x) => expect.closeTo(x, digits)));

test('a turning wall has the place, velocity, acceleration and normal of a rigid body', async () => {
  const setup = await setUp(moving({ about: [0.2, 0.1], steady: { velocity: [0.3, 0], degreesPerSecond: 90 } }));
  const [start, solver] = [particlesOf(setup), await reference.compile(planOf(setup), particlesOf(setup))];
  await solver.step(20);
  const [state, t, rate] = [await solver.read(), solver.global(time), Math.PI / 2];
  const turn = ([x, y]) => [
    x * Math.cos(rate * t) - y * Math.sin(rate * t),
    x * Math.sin(rate * t) + y * Math.cos(rate * t),
  ];
  const arms = rowsOf(start, position, 'wall').map(([x, y]) => turn([x - 0.2, y - 0.1]));
  const found = (field) => rowsOf(state, field, 'wall');
  expect(found(position)).toEqual(
    near(
      arms.map(([x, y]) => [0.2 + 0.3 * t + x, 0.1 + y]),
      10,
    ),
  );
  expect(found(velocity)).toEqual(
    near(
      arms.map(([x, y]) => [0.3 - rate * y, rate * x]),
      4,
    ),
  );
  expect(found(wallAcceleration)).toEqual(
    near(
      arms.map((arm) => arm.map((x) => -(rate ** 2) * x)),
      4,
    ),
  );
  expect(found(toSurface)).toEqual(near(rowsOf(start, toSurface, 'wall').map(turn), 10));
});

test('a sinusoid, a table and a function give the same motion', async () => {
  const wave = (t) => Math.sin(Math.PI * t);
  const rows = Array.from({ length: 1001 }, (_, k) => `${k},${100 * wave(k / 1000)},${0.1 * wave(k / 1000)}`);
  const motions = [
    { sinusoid: { period: 2, amplitude: [0.1, 0], degrees: 18 / Math.PI } },
    { table: 'm.csv' },
    { at: (t) => ({ translate: [0.1 * wave(t), 0], degrees: (18 / Math.PI) * wave(t) }) },
  ];
  for (const motion of motions) {
    const setup = await setUp(moving(motion), { 'm.csv': ['t (ms),x (mm),angle (rad)', ...rows].join('\n') });
    const { translation, rotation } = setup.walls[0].motion.at(0.5);
    expect([translation, rotation]).toEqual(near([[0.1, 0], [0.995004, -0.099833, 0.099833, 0.995004]], 5)); // prettier-ignore
    expect(warningsOf(setup)).toEqual([]);
  }
});

test('a table that ends early is reported, and one that runs backward is refused', async () => {
  const withTable = (text) => setUp(moving({ table: 'm.csv' }), { 'm.csv': text });
  expect(warningsOf(await withTable('t,x\n0,0\n0.4,0.1'))).toEqual([
    expect.stringContaining('m.csv ends at 0.4 s, before the run does at 1 s'),
  ]);
  await expect(withTable('t,x\n0,0\n2,1\n1,1')).rejects.toThrow('m.csv: line 4: the time 1 s does not come after 2 s');
});

test('a function that gives nonsense is named', async () => {
  await expect(setUp(moving({ at: () => ({ translate: [NaN, 0] }) }))).rejects.toThrow('the motion of "tank" gives');
});

test('water in a lift weighs more, and a probe rides with it', async () => {
  const lift = { at: (t) => ({ translate: [0, 2 * t * t] }) };
  const probes = [
    { name: 'p', pressureAt: [0.5, 0], on: 'tank' },
    { name: 'h', surfaceAt: [0.5], on: 'tank' },
    { name: 'f', forceOn: 'tank' },
  ];
  const setup = await setUp({ ...moving(lift), spacing: 0.025, probes, scheme: { artificialViscosity: 1 } });
  const { readings, losses } = await runTo(1, setup);
  expect(readings.p / (1000 * 13.81 * 0.5)).toBeCloseTo(1, 1);
  expect(readings['f.y'] / (-500 * 13.81)).toBeCloseTo(1, 1);
  expect(readings.h).toBeCloseTo(0.5, 1.7);
  expect(losses).toEqual([]);
});

test('a gate can lift far above everything else', async () => {
  const gate = { solid: box([0.3, 0], [0.45, 0.7]), motion: { steady: { velocity: [0, 4] } } };
  const setup = await setUp({
    spacing: 0.05,
    fluids: [{ shape: box([0, 0], [0.3, 0.4]) }],
    walls: [...tank.walls, gate],
  });
  const { state, losses } = await runTo(1.5, setup);
  expect(Math.max(...rowsOf(state, position, 'wall').map(([, y]) => y))).toBeGreaterThan(6.6);
  expect(Math.max(...rowsOf(state, position).map(([x]) => x))).toBeGreaterThan(0.9);
  expect([losses, state.sets.fluid.count]).toEqual([[], 48]);
});

test('a particle that leaves is reported with its time and place, and one that flies high is not', async () => {
  const files = { 'p.csv': 'x,y,u,v\n0.1,1.5,0,5\n0.5,2,3,0\n' };
  const { losses, state } = await runTo(1, await setUp({ fluids: [...tank.fluids, { particles: 'p.csv' }] }, files));
  expect(losses.map(({ id }) => id)).toEqual([51]);
  const [{ time: t, position: place }] = losses;
  expect([place]).toEqual(near([[0.5 + 3 * t, 2 - 4.905 * t * t]], 4));
  expect(t).toBeLessThan(0.4);
  expect(state.sets.fluid.count).toBe(51);
});
