import { kineticEnergy, rowsOf, velocity } from '@spume/core';
import { expect, test } from 'vitest';
import { box, runTo, setUp } from '../../packages/cases/test/tank.js';
import { mean, named } from '../../packages/cases/test/fixtures/incompressible.js';

const PROJECTIONS = ['isph', 'isph-relaxed', 'isph-lo-shao'];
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
