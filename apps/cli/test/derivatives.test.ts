import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { lacksMpi, launch } from '../../../tests/mpi/launch.js';
import { FLOWS } from '../../../tests/support/derivative-cases.js';
import { testSample } from '../../../tests/support/sampling.js';
import { cwd, program, read, spume, write } from './command.js';

const VISCOSITY = 'fluids[0].kinematicViscosity';
const decay = () =>
  write('decay.json', JSON.stringify({ ...FLOWS['a viscous decay'], time: { end: 0.1, probeEvery: 0.02 } }));
const run = (out, ...more) => ['run', decay(), '--out', out, '--precision', 'double', ...more];
const lastRowIn = (out) =>
  Papa.parse(read(out, 'probes.csv'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data.at(-1);

test('--derivative adds a column for each probe, which a resumed run goes on with', () => {
  expect(spume(...run('whole', '--derivative', VISCOSITY)).status).toBe(0);
  expect(spume(...run('out', '--derivative', VISCOSITY, '--until', '0.04')).status).toBe(0);
  const without = spume(...run('out', '--resume'));
  expect([without.status, without.stderr]).toEqual([2, expect.stringContaining(VISCOSITY)]);
  expect(spume(...run('out', '--derivative', VISCOSITY, '--resume')).status).toBe(0);
  const row = lastRowIn('whole');
  expect(lastRowIn('out')).toEqual(row);
  // Stokes's first problem: the drag is 2ρUL √(ν/πt), so ν ∂F/∂ν is half of it.
  expect((0.05 * row[`d(force.x)/d(${VISCOSITY})`]) / row['force.x']).toBeCloseTo(0.5, 1);
});

test.skipIf(lacksMpi())('ranks give the derivatives of one process', async () => {
  expect(spume(...run('one', '--derivative', VISCOSITY)).status).toBe(0);
  const args = ['--no-opt', program, ...run('two', '--derivative', VISCOSITY, '--mpi')];
  expect((await launch('MPICH', 2, args, { cwd })).status).toBe(0);
  expect(Object.values(lastRowIn('two'))).toEqual(Object.values(lastRowIn('one')).map((x) => expect.closeTo(x, 3)));
});

test.each([
  ['spacing', 'sets where the particles are made'],
  ['fluids[0].viscosty', 'is no key that the case has'],
  ['gravity', 'as in gravity[0]'],
  ['gravity[0]', 'Give it a small value'],
])('a derivative with respect to %s is refused', (key, cure) => {
  const { status, stderr } = spume(...run('out', '--derivative', key));
  expect([status, stderr]).toEqual([2, expect.stringContaining(cure)]);
});

test('a derivative that overflows is blamed, and not the flow', () => {
  const stretching = `import { accumulate, rateField, scalarField, velocity } from '@spume/core';
    import decay from './decay.json' with { type: 'json' };
    const phase = scalarField('phase of a ripple');
    const chaos = accumulate(rateField(phase), (i) => i(phase).times(1e6).sin().times(1e3).plus(i(velocity).at(0)));
    export default { ...decay, fields: { [phase.name]: 1 }, operators: [chaos] };`;
  decay();
  const { status, stderr } = spume('run', write('chaos.js', stretching), '--derivative', VISCOSITY);
  expect([status, stderr]).toEqual([3, expect.stringContaining('A derivative grows without bound')]);
});

const HEIGHTS = [0, 0.2, 0.4, 0.6, 0.8];
const shape = { box: { min: [0, -1], max: [0.8, 1] } };
const channel = (fluid) =>
  write(
    'channel.json',
    JSON.stringify({
      dimensions: 2,
      spacing: 0.1,
      gravity: [1, 0],
      periodic: ['x'],
      fluids: [{ density: 1, shape, ...fluid }],
      walls: [{ container: shape }],
      probes: HEIGHTS.map((y, k) => ({ name: `u${k}`, velocityAt: [0.4, y] })),
      time: { end: 6 },
    }),
  );

/** Between plates at ±1 under a unit force, with a plastic viscosity of 0.5. Bird, Armstrong and Hassager (1987). */
const profile = (yieldStress) =>
  write(
    'measured.csv',
    `time,${HEIGHTS.map((_, k) => `u${k}.x`)}\n6,${HEIGHTS.map((y) => (1 - yieldStress) ** 2 - Math.max(0, y - yieldStress) ** 2)}\n`,
  );

// The creep of a fluid with a yield stress must be slight, which takes short steps.
testSample(
  [
    [VISCOSITY, { kinematicViscosity: 1 }, 0, 0.5],
    [
      'fluids[0].rheology.herschelBulkley.yieldStress',
      { rheology: { herschelBulkley: { yieldStress: 0.2, consistency: 0.5 } } },
      0.3,
      0.3,
    ],
  ],
  2,
)('fit recovers %s from the exact profile', (key, fluid, yieldStress, wanted) => {
  const { status, stdout } = spume('fit', channel(fluid), '--vary', key, '--to', profile(yieldStress), '--json');
  expect(status).toBe(0);
  expect(Math.abs(JSON.parse(stdout).values[key] / wanted - 1)).toBeLessThan(0.02);
});

test.each([
  ['time,speed\n1,2', 'no column has the title of a probe\'s, such as "u0.x"'],
  ['time,u0.x\n0.2,1\n0.1,2', 'line 3: the times must rise'],
  ['time,u0.x\n0,0\n0,0', 'The readings cannot tell'],
])('fit refuses the table %j', (table, cause) => {
  const file = channel({ kinematicViscosity: 1 });
  const { status, stderr } = spume('fit', file, '--vary', VISCOSITY, '--to', write('measured.csv', table));
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
