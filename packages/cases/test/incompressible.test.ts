import { wetness } from '@spume/boundaries/internal';
import { particlesOf, planOf } from '@spume/cases';
import { kineticEnergy, position, pressure, rowsOf, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { expect, test } from 'vitest';
import { box, runTo, setUp, tank, warningsOf } from './tank.js';

const PROJECTIONS = ['isph', 'isph-relaxed', 'isph-lo-shao'];
const named = [{ ...tank.walls[0], name: 'tank' }];
const mean = (values) => values.reduce((sum, x) => sum + x) / values.length;

test.each([
  [{ scheme: { name: 'isph', solver: 'cg' } }, '"cg" needs a symmetric matrix'],
  [{ scheme: { name: 'isph', kernel: 'sixth-order' } }, 'goes negative'],
  [{ scheme: { name: 'isph', tolerance: 2 } }, 'tolerance'],
  [{ scheme: { name: 'isph-three-step', wallCondition: 'free-slip' } }, 'must be "zero-velocity"'],
  [{ walls: [{ ...named[0], friction: { manning: 0.02, viscosity: 1 } }] }, 'friction'],
  [
    { walls: [{ ...named[0], friction: { manning: 0.02 } }], fluids: [{ ...tank.fluids[0], kinematicViscosity: 0 }] },
    'needs a "kinematicViscosity" above 0',
  ],
  [{ probes: [{ runUpOn: 'beach' }] }, 'beach'],
])('choices that do not go together are refused: %#', (change, message) =>
  expect(setUp(change)).rejects.toThrow(message),
);

test("another scheme's keys are named in a warning, and its speed of sound gives the speed", async () => {
  const setup = await setUp({ scheme: { name: 'isph', soundSpeed: 40, xsph: 0.1 } });
  expect(warningsOf(setup)).toEqual([expect.stringContaining('"isph" has no use for "xsph"')]);
  expect(setup.description.scheme.speed).toBe(4);
});

test.each(PROJECTIONS)('with %s, a tank that speeds up carries the weight and inertia of its water', async (name) => {
  const setup = await setUp({
    spacing: 0.025,
    walls: [{ ...named[0], motion: { at: (time) => ({ translate: [0, time ** 2] }) } }],
    scheme: { name },
    probes: [{ forceOn: 'tank' }],
  });
  const { readings, losses } = await runTo(0.3, setup);
  // The pressure is zero at the centres of the top row, so half of that row is not felt.
  expect(Object.values(readings)[1] / (-487.5 * 11.81)).toBeCloseTo(1, 1.3);
  expect(losses).toEqual([]);
});

test('still water stays still, and wets just the wall below its level', async () => {
  const setup = await setUp({ spacing: 0.05, scheme: { name: 'isph' } });
  const solver = await cpu.compile(planOf(setup), particlesOf(setup));
  await solver.step(200);
  const state = await solver.read([wetness, velocity]);
  expect(Math.max(...valuesOf(state, velocity).map(Math.abs))).toBeLessThan(1e-3);
  expect([...valuesOf(state, wetness, 'wall')]).toEqual(
    rowsOf(state, position, 'wall').map(([, y]) => Number(y < 0.5)),
  );
});

test('the three-step scheme finds the pressure of still water from zero', async () => {
  const { state } = await runTo(
    2,
    await setUp({ spacing: 0.05, fields: { pressure: 0 }, scheme: { name: 'isph-three-step', speed: 8 } }),
  );
  expect(mean(valuesOf(state, pressure)) / (9810 * 0.25)).toBeCloseTo(1, 1.2);
  expect(mean(rowsOf(state, position).map(([, y]) => y)) / 0.25).toBeCloseTo(1, 1.7);
});

test.each(PROJECTIONS)('with %s, a vortex in a closed domain decays as exp(−8π²νt)', async (name) => {
  const { sin, cos, PI } = Math;
  const setup = await setUp({
    gravity: [0, 0],
    periodic: ['x', 'y'],
    walls: [],
    spacing: 1 / 64,
    fluids: [{ shape: box([0, 0], [1, 1]), density: 1, kinematicViscosity: 0.01 }],
    fields: { velocity: ([x, y]) => [sin(2 * PI * x) * cos(2 * PI * y), -cos(2 * PI * x) * sin(2 * PI * y)] },
    scheme: { name, speed: 1 },
  });
  const { state, time } = await runTo(1, setup);
  expect(Math.log(kineticEnergy(state) / 0.25) / (2 * time) / (-0.08 * PI ** 2)).toBeCloseTo(1, 1);
});

test.each(['isph', 'wcsph'])('with %s, a rough bed slows a stream by about u_τ²/d', async (name) => {
  const setup = await setUp({
    spacing: 0.01,
    periodic: ['x'],
    fluids: [{ shape: box([0, 0], [0.1, 0.1]), velocity: [1, 0] }],
    walls: [{ container: box([0, 0], [0.1, 0.2]), open: ['+y'], friction: { roughness: 0.002 } }],
    scheme: { name },
  });
  const { state, time } = await runTo(0.02, setup);
  expect((1 - mean(rowsOf(state, velocity).map(([u]) => u))) / time / (0.10985 ** 2 / 0.1)).toBeCloseTo(1, 0.8);
});

test('the run-up is the level of still water, whatever spray lies above it', async () => {
  const fluids = [...tank.fluids, { shape: box([0, 0.8], [0.05, 0.9]) }];
  const { readings } = await runTo(
    0,
    await setUp({ spacing: 0.05, fluids, walls: named, probes: [{ runUpOn: 'tank' }] }),
  );
  expect(Object.values(readings)).toEqual([expect.closeTo(0.5, 6)]);
});
