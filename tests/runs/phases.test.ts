import { Simulation } from '@spume/cases';
import { reference, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { expect, test } from 'vitest';
import { read, spume, summaryIn, write } from '../../apps/cli/test/command.js';
import { setUp } from '../../packages/cases/test/tank.js';
import { difference, run } from '../support/dam-break.js';
import { BRICK, chargedDrop, PHASE_SCHEMES, stirredDuct } from '../support/phases.js';
import { testSample } from '../support/sampling.js';

const GRID = { scheme: { name: 'isph-pps', projectOn: 'grid' }, tension: 0 };

test.each([
  ...PHASE_SCHEMES.flatMap((scheme) => [2, 3].map((dimensions) => ({ scheme, dimensions }))),
  GRID,
  { ...GRID, dimensions: 3 },
  { scheme: { name: 'isph-corrective', walls: 'mirror' } },
])('cpu follows the reference on a charged drop: %j', async ({ scheme, ...rest }) => {
  const setup = setUp(chargedDrop({ ...rest, scheme: { ...scheme, tolerance: 1e-12 } }));
  const [wanted, found] = [await run(reference, setup, 3), await run(cpu.with({ precision: 'double' }), setup, 3)];
  // The second solve of isph-pps stops at a loose tolerance.
  expect(difference(valuesOf(found, velocity), valuesOf(wanted, velocity))).toBeLessThan(
    scheme.name === 'isph-pps' ? 1e-4 : 1e-6,
  );
});

test.each([...PHASE_SCHEMES.map((scheme) => ({ scheme })), GRID])(
  'a charged drop resumes with the same bits: %j',
  async (options) => {
    const setup = await setUp(chargedDrop(options));
    const steps = async (simulation) => (await simulation.solver.step(12), simulation);
    const first = await steps(await Simulation.start(setup, cpu));
    const saved = structuredClone(await first.save());
    const ends = [await steps(first), await steps(await Simulation.start(setup, cpu, saved))];
    expect(valuesOf(await ends[1].read(), velocity)).toEqual(valuesOf(await ends[0].read(), velocity));
    for (const each of ends) each.dispose();
  },
);

testSample(['isph', 'riemann'], 2)(
  'with %s, two phases pass an inlet, a moving mesh and an outlet, across a resume',
  (name) => {
    write('brick.obj', BRICK);
    write('duct.json', JSON.stringify(stirredDuct({ name })));
    const whole = spume('run', 'duct.json', '--out', 'whole');
    expect([whole.status, whole.stderr]).toEqual([0, expect.stringContaining('The step is about')]);
    spume('run', 'duct.json', '--out', 'parts', '--until', '0.3');
    expect(spume('run', 'duct.json', '--out', 'parts', '--resume').status).toBe(0);
    expect(read('parts', 'probes.csv')).toBe(read('whole', 'probes.csv'));
    const rows = read('whole', 'probes.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    for (const column of [1, 2]) expect(rows.at(-1)[column] / rows[0][column]).toBeCloseTo(1, 0.8);
    expect(summaryIn('whole')).toMatchObject({ lost: 0, warnings: [] });
    expect(read('whole', 'report.html')).toContain('density of oil (phase 1)');
  },
);
