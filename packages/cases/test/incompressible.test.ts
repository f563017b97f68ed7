import { wetness } from '@spume/boundaries/internal';
import { particlesOf, planOf, Simulation } from '@spume/cases';
import { kineticEnergy, position, pressure, rowsOf, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { describe, expect, test } from 'vitest';
import { box, runTo, setUp, tank, warningsOf } from './tank.js';
import { mean, named } from './fixtures/incompressible.js';

test.each([
  [{ scheme: { name: 'isph', solver: 'cg' } }, '"cg", which needs a symmetric matrix'],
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

test('the run-up is the level of still water, whatever spray lies above it', async () => {
  const fluids = [...tank.fluids, { shape: box([0, 0.8], [0.05, 0.9]) }];
  const { readings } = await runTo(
    0,
    await setUp({ spacing: 0.05, fluids, walls: named, probes: [{ runUpOn: 'tank' }] }),
  );
  expect(Object.values(readings)).toEqual([expect.closeTo(0.5, 6)]);
});

test.each([
  'isph',
  'isph-relaxed',
  'isph-lo-shao',
  'isph-three-step',
  'isph-corrective',
  'isph-pps',
  'isph-incremental',
])(
  'with %s, a thick fluid that has a rheology loses its shear wave as exp(−8π²νt), from the first step',
  async (name) => {
    const setup = await setUp({
      spacing: 1 / 24,
      gravity: [0, 0],
      periodic: ['x', 'y'],
      fluids: [{ density: 1, rheology: { powerLaw: { consistency: 5, index: 1 } }, shape: box([0, 0], [1, 1]) }],
      walls: [],
      fields: { velocity: ([, y]) => [Math.sin(2 * Math.PI * y), 0] },
      // One kernel for all, since the error of a viscosity along pairs depends on it.
      scheme: { name, speed: 1, kernel: 'wendland-c2' },
    });
    const { state, time } = await runTo(0.001, setup);
    expect(kineticEnergy(state) / 0.25 / Math.exp(-8 * Math.PI ** 2 * 5 * time)).toBeCloseTo(1, 1);
  },
);

test.each(['isph', 'isph-rhie-chow'])(
  'with %s, a thick fluid that has a rheology slows down between walls',
  async (name) => {
    const rheology = { carreau: { restViscosity: 9e4, timeConstant: 0.01, index: 0.6 } };
    const setup = await setUp({ fluids: [{ ...tank.fluids[0], velocity: [0.3, 0], rheology }], scheme: { name } });
    const [first, last] = [await runTo(0, setup), await runTo(1e-4, setup)];
    expect(kineticEnergy(last.state)).toBeLessThan(kineticEnergy(first.state));
  },
);

describe('a body force that the walls of a full tank hold', () => {
  const shape = box([0, 0], [0.6, 0.4]);
  const full = { spacing: 0.04, walls: [{ container: shape }], fluids: [{ shape }] };
  const warm = { thermalConductivity: 1, heatCapacity: 4000, expansion: 0.01, temperature: 320 };
  const forces = {
    'a frame': { gravity: [0, 0], acceleration: { linear: [-2, 0] } },
    buoyancy: { gravity: [-10, 0], fluids: [{ shape, ...warm }], heat: { referenceTemperature: 300 } },
  };

  test.each([
    ['isph', 'a frame'],
    ['isph', 'buoyancy'],
    ['isph-corrective', 'a frame'],
    ['isph-pps', 'a frame'],
  ])('leaves the fluid of %s at rest under %s, with the pressure ρax', async (name, force) => {
    const simulation = await Simulation.start(
      await setUp({ ...full, ...forces[force], scheme: { name, speed: 1 } }),
      cpu,
    );
    await simulation.solver.step(20);
    const state = await simulation.read();
    simulation.dispose();
    const pressures = valuesOf(state, 'pressure');
    expect(Math.max(...valuesOf(state, 'velocity').map(Math.abs))).toBeLessThan(1e-4);
    expect(Math.max(...pressures) - Math.min(...pressures)).toBeCloseTo(1000 * 2 * 0.56, 0);
  });
});
