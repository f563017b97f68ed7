import { Simulation } from '@spume/cases';
import { reference, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { enthalpy } from '@spume/thermal';
import { expect, test } from 'vitest';
import { read, spume, summaryIn, write } from '../../apps/cli/test/command.js';
import { setUp } from '../../packages/cases/test/tank.js';
import { difference, run } from '../support/dam-break.js';
import { testWhere } from '../support/sampling.js';

const box = (min, max) => ({ box: { min, max } });

/** Warm water enters a duct with a hot roof. */
function warmDuct(dimensions, change) {
  const point = (x, z) => (dimensions === 2 ? [x, z] : [x, z, z]);
  const openings = [
    { face: '-x', velocity: 0.2, temperature: 320 },
    { face: '+x', pressure: 0 },
  ];
  const material = {
    kinematicViscosity: 0.01,
    thermalConductivity: 2e4,
    heatCapacity: 4000,
    expansion: 1e-3,
    activationEnergy: 1e4,
  };
  return {
    dimensions,
    spacing: 0.1,
    fluids: [{ ...material, temperature: 300, velocity: point(0.2, 0), fill: { level: 0.7 } }],
    walls: [
      {
        container: box(point(0, 0), point(1, 0.7)),
        heat: [{ face: '+y', temperature: 340 }],
        openings: change.heat ? [] : openings,
      },
    ],
    ...change,
  };
}

const CHANGES = [
  { scheme: { name: 'delta-plus' } },
  { scheme: { name: 'isph-incremental', kernel: 'wendland-c2', tolerance: 1e-12 } },
  { heat: { only: true } },
];

testWhere(
  CHANGES.flatMap((change) => [2, 3].map((dimensions) => [dimensions, change])),
  ([dimensions], k) => dimensions === 2 || k > CHANGES.length,
)('cpu follows the reference in %i-D: %j', async (...given) => {
  const setup = setUp(warmDuct(...given));
  const [wanted, found] = [await run(reference, setup, 3), await run(cpu.with({ precision: 'double' }), setup, 3)];
  const gained = (state) => valuesOf(state, enthalpy).map((each) => each - 300 * 4000);
  expect(difference(gained(found), gained(wanted))).toBeLessThan(1e-6);
  expect(difference(valuesOf(found, velocity), valuesOf(wanted, velocity))).toBeLessThan(1e-6);
});

test.each(CHANGES)('a run that is read and resumed has the bits of an unbroken one: %j', async (change) => {
  const setup = await setUp(warmDuct(2, change));
  const steps = async (simulation) => (await simulation.solver.step(60), simulation);
  const [whole, first] = [
    await steps(await steps(await Simulation.start(setup, cpu))),
    await steps(await Simulation.start(setup, cpu)),
  ];
  await first.read();
  const second = await steps(await Simulation.start(setup, cpu, structuredClone(await first.save())));
  expect(valuesOf(await second.read(), enthalpy)).toEqual(valuesOf(await whole.read(), enthalpy));
  for (const each of [whole, first, second]) each.dispose();
});

test('a report draws the temperature', () => {
  write('duct.json', JSON.stringify({ ...warmDuct(2, {}), time: { steps: 2 } }));
  expect(spume('run', 'duct.json', '--out', 'out').stderr).toContain('Only buoyancy feels gravity');
  expect(read('out', 'report.html')).toContain('Temperature');
});

test('the grid model runs from a case file, and reports the rise and its rate', () => {
  expect(spume('run', 'thermal-discharge', '--until', '520', '--out', 'out').status).toBe(0);
  const { greatestRise, greatestRate, inflow, outflow } = summaryIn('out');
  expect(greatestRise).toSatisfy((rise) => rise > 3 && rise < 305.37 - 297.04);
  expect(greatestRate).toBeGreaterThan(greatestRise / 20);
  expect(outflow / inflow).toBeCloseTo(1, 2);
  expect(read('out', 'probes.csv')).toMatch(/^time,near.rise,near.rate,/);
  expect(read('out', 'frames/grid-00000.vts')).toContain('WholeExtent="0 9 0 6 0 4"');
  expect(spume('run', 'thermal-discharge', '--resume', '--out', 'out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--resume is for particles'),
  });
});
