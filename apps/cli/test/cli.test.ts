import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { parseCase, probesOf, Simulation } from '@spume/cases';
import { cpu } from '@spume/cpu';
import { expect, test } from 'vitest';
import { cwd, exampleFolder, framesIn, save, spume, still, summaryIn } from './command.js';

test('a run writes its frames and summary, and says where', () => {
  const { status, stdout, stderr } = spume('run', save({ time: { end: 0.025, outputEvery: 0.01 } }), '--threads', '2');
  const folder = join('results', 'my case');
  expect(status).toBe(0);
  expect(stdout).toContain(folder);
  expect(stderr).toMatch(/soundSpeed 31\.32[^]*100%/);
  expect(summaryIn(folder)).toMatchObject({
    status: 'done',
    backend: 'cpu',
    precision: 'single',
    threads: 2,
    fluid: 1250,
    lost: 0,
    centreOfMass: [expect.closeTo(0.5, 4), expect.closeTo(0.25, 3)],
    case: { scheme: { kernel: 'wendland-c2' } },
  });
  // A frame is written at the first step that reaches its time, and a step is 0.8 ms.
  expect(framesIn(folder).map(({ time }) => time)).toEqual(
    [0, 0.01, 0.02, 0.025].map((time) => expect.closeTo(time + 4e-4, 3)),
  );
  expect(framesIn(folder).every(({ file }) => existsSync(join(cwd, folder, file)))).toBe(true);
});

test.each([
  ['flow-2d', 12_800, 3232],
  ['flow-3d', 20_000, 36_528],
  ['large-2d', 80_000, 8032],
  ['large-3d', 160_000, 138_948],
])('%s has the baseline’s particles', (name, fluid, wall) => {
  spume('run', name, '--steps', '0', '--out', 'out');
  expect(summaryIn('out')).toMatchObject({ fluid, wall, steps: 0, kineticEnergy: 0 });
});

const examples = readdirSync(exampleFolder).filter((file) => !file.includes('discharge'));
const WARNING = /Warning(?!.*(never got wet|is experimental))/;

test.each(examples.filter((file) => file.endsWith('.js')))('the example %s runs with no warning', (file) => {
  expect(spume('run', parse(file).name, '--steps', '2', '--out', 'out').stderr).not.toMatch(WARNING);
  expect(summaryIn('out')).toMatchObject({ backend: 'cpu', steps: 2, lost: 0 });
});

// Starting the command and drawing its report would take five times as long.
test.each(examples.filter((file) => file.endsWith('.json')))('the example %s steps with no warning', async (file) => {
  const readFile = (name) => readFileSync(join(exampleFolder, name));
  const { left, right: setup } = await parseCase(readFile(file), {
    readFile,
    spacing: file.startsWith('spheric-2') ? 0.05 : undefined,
  });
  expect(left).toBeUndefined();
  expect(setup.warnings.map(({ message }) => `Warning: ${message}`).join('\n')).not.toMatch(WARNING);
  const simulation = await Simulation.start(setup, cpu.with({ threads: 1 }));
  await simulation.solver.step(2);
  const probes = probesOf(setup);
  expect(probes.read(await simulation.read(), simulation.time)).toHaveLength(
    probes.columns.flatMap(({ titles }) => titles).length,
  );
  expect(await simulation.finish()).toEqual([]);
  simulation.dispose();
});

test('the reference back end runs a case as the cpu does', () => {
  const [found, wanted] = ['cpu', 'reference'].map((backend) => {
    spume('run', 'dam-break-2d', '--steps', '2', '--backend', backend, '--out', backend);
    return summaryIn(backend);
  });
  expect(wanted.backend).toBe('reference');
  expect(found.kineticEnergy / wanted.kineticEnergy).toBeCloseTo(1, 2);
});

test('a second run sets the first one’s files aside, and touches no others', () => {
  spume('run', 'still-water', '--until', '0.1', '--out', 'out');
  writeFileSync(join(cwd, 'out', 'frames', 'notes.txt'), 'mine');
  expect(spume('run', save({ spacing: 0 }), '--out', 'out').status).toBe(2);
  expect(framesIn('out').length).toBeGreaterThan(2);
  const first = framesIn('out');
  expect(spume('run', save({ time: { steps: 1 } }), '--out', 'out').stderr).toContain('earlier-1');
  expect(framesIn(join('out', 'earlier-1'))).toEqual(first);
  expect(first.every(({ file }) => existsSync(join(cwd, 'out', 'earlier-1', file)))).toBe(true);
  expect(readdirSync(join(cwd, 'out', 'frames')).sort()).toEqual([
    'notes.txt',
    'particles-00000.rest',
    'particles-00000.vtp',
    'particles-00001.rest',
    'particles-00001.vtp',
    'walls-00000.vtp',
    'walls-00001.vtp',
  ]);
});

test.each([
  [
    () => ['run', save({ fluids: [{ ...still.fluids[0], density: -1 }] })],
    'my case.json: fluids[0].density: must be above 0, not -1',
  ],
  [() => ['run', 'nothing.json'], 'There is no file or example "nothing.json"'],
  [() => ['run', '.'], 'it is a folder'],
  [() => ['run', 'still-water', '--threads', 'many'], 'whole number from 1'],
  [() => ['run', 'still-water', '--spacing', '1e-7', '--backend', 'cpu'], 'the limit is 10,000,000'],
  [() => ['run', 'still-water', '--out', save({})], 'Cannot write to my case.json'],
  [() => ['run', 'still-water', '--backend', 'reference', '--precision', 'single'], 'double precision'],
  [() => ['validate', 'nothing'], 'No validation case has the name "nothing"'],
  [() => ['validate', 'cavity', '--reference', '.'], 'Cannot read cavity-ghia-1982-u.csv'],
  [() => ['bench', '--baseline', './nothing'], 'Cannot run ./nothing'],
  [() => ['fly'], "unknown command 'fly'"],
])('bad input exits with 2 and no stack trace: %#', (args, message) => {
  const { status, stderr } = spume(...args());
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
});

test.each([3, 50])('a run with cfl %i exits with 3, says where it diverged, and keeps its frames', (cfl) => {
  const { status, stderr } = spume(
    'run',
    // The damper limits the step by itself, and would keep the run stable.
    save({ scheme: { cfl, acousticDamper: 0 }, time: { end: 100, outputEvery: 1e-4 } }),
    '--out',
    'out',
  );
  expect(stderr).toMatch(/"\w+" is .* for particle \d+ of "\w+" at \([-\d.e+]+, [-\d.e+]+\) in step \d+/);
  expect([status, summaryIn('out').status]).toEqual([3, 'diverged']);
  expect(framesIn('out').length).toBeGreaterThan(0);
});

test('the generated code can be printed', () => {
  expect(spume('run', 'still-water', '--print-code').stdout).toMatch(
    /^\(module[^]*;; exact pressure force[^]*f32x4\.sqrt/,
  );
  expect(readdirSync(cwd)).toEqual([]);
});

test('validate prints JSON, and exits with 1 on a miss', () => {
  writeFileSync(join(cwd, 'dam-break-front-koshizuka-oka-1996.csv'), 'T,Z\n1,3.9\n');
  const { status, stdout } = spume('validate', 'dam-break', '--quick', '--json', '--reference', '.');
  const results = JSON.parse(stdout);
  expect(Object.keys(results[0])).toEqual([
    'case',
    'method',
    'metric',
    'value',
    'reference',
    'tolerance',
    'against',
    'defaults',
    'pass',
  ]);
  expect(results.filter(({ pass }) => !pass).map(({ metric }) => metric)).toEqual([
    'greatest lag of the front behind the experiment',
  ]);
  expect(status).toBe(1);
});

test('bench divides by what the baseline reports', () => {
  writeFileSync(
    join(cwd, 'baseline'),
    '#!/bin/sh\necho \'{"particleStepsPerSecond":500000,"kineticEnergy":1,"centreX":0.25}\'\n',
    { mode: 0o755 },
  );
  const figures = JSON.parse(spume('bench', 'flow-2d', '--baseline', './baseline', '--steps', '1', '--json').stdout);
  const value = (metric) => figures.find((figure) => figure.metric === metric).value;
  expect(value('cpu: speed over the baseline, single')).toBeCloseTo(
    2 * value('cpu: million particle steps a second, single'),
    10,
  );
  expect(value('cpu: centre of mass, % off the baseline')).toBeCloseTo(100, 2);
});

test('a solve that does not converge stops the run with its history, or warns if the case says so', () => {
  const run = (onFailure) => {
    const scheme = { name: 'isph', preconditioner: 'jacobi', maxIterations: 2, onFailure };
    return spume('run', save({ scheme, time: { steps: 3 } }), '--out', onFailure);
  };
  expect(run('stop')).toMatchObject({ status: 3, stderr: expect.stringContaining('did not converge') });
  expect(summaryIn('stop').residualHistory).toHaveLength(3);
  expect(run('warn')).toMatchObject({ status: 0, stderr: expect.stringContaining('did not converge in step 1') });
  expect(summaryIn('warn').solves).toMatchObject({ count: 3, unconverged: 3 });
});
