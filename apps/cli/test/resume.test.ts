import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { cwd, framesIn, read, save, spume, start, summaryIn, write } from './command.js';
import { testSample } from '../../../tests/support/sampling.js';

/** A tank that is shaken until it spills, so that a run has every kind of state. */
function spilling(change = {}) {
  write('shake.csv', 't,x\n0,0\n0.2,0.15\n0.4,-0.1\n0.6,0.1\n9,0\n');
  return save({
    spacing: 0.025,
    fluids: [{ fill: { level: 0.25 } }],
    walls: [
      {
        name: 'tank',
        container: { box: { min: [0, 0], max: [0.6, 0.3] } },
        open: ['+y'],
        motion: { table: 'shake.csv' },
      },
    ],
    probes: [{ pressureAt: [0, 0.1], on: 'tank' }, { surfaceAt: [0.3] }, { forceOn: 'tank' }],
    output: { surface: true },
    scheme: { cfl: 0.4 },
    time: { end: 1, outputEvery: 0.05 },
    ...change,
  });
}

/** A digest of each file that does not tell how long the run took. */
const resultsIn = (folder) =>
  Object.fromEntries(
    readdirSync(join(cwd, folder), { recursive: true })
      .filter((name) => /\.(csv|pvd|vtp|rest)$/.test(name))
      .map((name) => [
        name,
        createHash('sha1')
          .update(readFileSync(join(cwd, folder, name)))
          .digest('hex'),
      ]),
  );

let whole;
const unbroken = () => (whole ??= (spume('run', spilling(), '--out', 'whole'), resultsIn('whole')));
const run = (...flags) => spume('run', 'my case.json', '--out', 'out', ...flags);

async function stopAtFrame(number, signal, ...flags) {
  const child = start('run', 'my case.json', '--out', 'out', ...flags);
  const exit = once(child, 'exit');
  while (
    !existsSync(join(cwd, 'out', 'frames', `particles-${String(number).padStart(5, '0')}.vtp`)) &&
    child.exitCode === null
  )
    await setTimeout(1);
  child.kill(signal);
  return exit;
}

test('a splash out of the tank is counted, with time and place', () => {
  // Without the guard, the jerk drives a particle into the rim before any has left.
  const { stderr, status } = spume(
    'run',
    spilling({ scheme: { noPenetration: true }, domain: { min: [-0.3, -0.1], max: [0.9, 0.6] } }),
    '--out',
    'out',
  );
  const [titles, ...rows] = read('out', 'lost.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const { lost, fluid } = summaryIn('out');
  expect(stderr).toMatch(
    new RegExp(`${lost} of 240 fluid particles were lost. The first left the domain at t = 0\\.\\d+ s, at \\(`),
  );
  expect([status, titles, new Set(rows.map(([, id]) => id)).size]).toEqual([0, ['time', 'id', 'x', 'y', 'wall'], lost]);
  const mass = read('out', 'totals.csv').trim().split('\n').at(-1).split(',')[4];
  expect(Number(mass)).toBeCloseTo((fluid - lost) * 0.625, 6);
});

test('a run that loses all its fluid ends in good order', () => {
  const { status } = spume(
    'run',
    spilling({ gravity: [0, 9.81], domain: { min: [-1, -1], max: [2, 0.5] } }),
    '--out',
    'out',
  );
  expect([status, summaryIn('out').lost]).toEqual([0, 240]);
});

test('Ctrl-C exits with 130, and the run resumes to the same bits on any number of threads', async () => {
  spilling();
  expect(await stopAtFrame(3, 'SIGINT')).toEqual([130, null]);
  expect(summaryIn('out')).toMatchObject({ status: 'interrupted', time: framesIn('out').at(-1).time });
  expect(run('--resume', '--threads', '2').status).toBe(0);
  expect(resultsIn('out')).toEqual(unbroken());
  expect(Object.keys(unbroken())).toHaveLength(4 * 21 + 6);
});

test('so does a run that is killed again and again as it writes', async () => {
  spilling();
  const often = ['--checkpoint-every', '0.03'];
  expect(await stopAtFrame(2, 'SIGKILL', ...often)).toEqual([null, 'SIGKILL']);
  for (const frame of [7, 12, 16]) await stopAtFrame(frame, 'SIGKILL', ...often, '--resume');
  write('out/probes.csv', `${read('out', 'probes.csv')}0.99,12`);
  write('out/checkpoint.spume.part', 'SPUME');
  expect(run('--resume').stderr).toMatch(/Resuming at t = 0\.[4-9]/);
  expect(resultsIn('out')).toEqual(unbroken());
});

test('a finished run goes further, and a damaged checkpoint falls back to the one before', () => {
  spilling();
  run('--until', '0.33');
  run('--until', '0.71', '--resume');
  const bytes = readFileSync(join(cwd, 'out', 'checkpoint.spume'));
  bytes[bytes.length >> 1] ^= 1;
  write('out/checkpoint.spume', bytes);
  expect(run('--resume').stderr).toMatch(/checksum is wrong[^]*Resuming at t = 0\.33/);
  expect(resultsIn('out')).toEqual(unbroken());
});

test('a changed case or table is refused, and the results stay as they were', () => {
  spilling();
  run('--steps', '100');
  const before = resultsIn('out');
  spilling({ spacing: 0.02, description: 'Another text does no harm.' });
  write('shake.csv', 't,x\n0,0\n9,1\n');
  const { status, stderr } = run('--resume');
  expect(stderr).toContain('the case has changed:\n  spacing was 0.025, and is 0.02\n  shake.csv has other contents\n');
  expect([status, resultsIn('out')]).toEqual([2, before]);
});

describe.runIf(existsSync('/dev/full'))('on a full disk', () =>
  testSample(['checkpoint.spume', 'frames/particles-00009.vtp', 'report.html'], 3)(
    '%s is named, and no result is lost',
    (file) => {
      spilling();
      run('--until', '0.22');
      symlinkSync('/dev/full', join(cwd, 'out', `${file}.part`));
      const { status, stderr } = run('--resume');
      expect(stderr).toMatch(/Cannot write .*: the disk is full.*--resume/);
      expect(status).toBe(2);
      rmSync(join(cwd, 'out', `${file}.part`), { force: true });
      expect(run('--resume').status).toBe(0);
      expect(resultsIn('out')).toEqual(unbroken());
    },
  ),
);

test('a folder that another run is writing to is refused', async () => {
  const child = start('run', 'still-water', '--until', '1000', '--threads', '1', '--out', 'out');
  await once(child.stderr, 'data');
  const { stderr } = spume('run', 'still-water', '--out', 'out');
  child.kill();
  await once(child, 'exit');
  expect(stderr).toContain(`Another run, process ${child.pid}, is writing to out`);
});

test('a case with no scheme goes on with the walls of its run, whose kernel was wider', () => {
  const flume = (scheme) =>
    write(
      'flume.json',
      JSON.stringify({
        dimensions: 2,
        spacing: 0.05,
        fluids: [{ shape: { box: { min: [0, 0], max: [1, 0.4] } } }],
        walls: [
          { container: { box: { min: [-0.4, 0], max: [1, 0.6] } }, open: ['+y'] },
          {
            name: 'piston',
            solid: { box: { min: [-0.25, 0], max: [0, 0.6] } },
            motion: { waves: { depth: 0.4, regular: { height: 0.1, period: 1.5 } } },
          },
        ],
        probes: [{ forceOn: 'piston' }],
        scheme,
        time: { end: 0.1 },
      }),
    );
  spume('run', flume({ name: 'wcsph' }), '--out', 'whole');
  spume('run', 'flume.json', '--out', 'parts', '--until', '0.05');
  expect(spume('run', flume(), '--out', 'parts', '--resume').status).toBe(0);
  expect(read('parts', 'probes.csv')).toBe(read('whole', 'probes.csv'));
});

test('a module is not resumed once an import has changed its operator', () => {
  const drag = (size: number) => write('drag.mjs', `export default ${size};`);
  const file = write(
    'case.mjs',
    `import { acceleration, accumulate, velocity } from 'spume';
    import drag from './drag.mjs';
    export default {
      dimensions: 2, spacing: 0.1, fluids: [{ fill: { level: 0.4 } }], time: { end: 0.01 },
      walls: [{ container: { box: { min: [0, 0], max: [1, 1] } } }],
      operators: [accumulate(acceleration, (i) => i(velocity).times(-drag))],
    };`,
  );
  const run = (...flags: string[]) => spume('run', file, '--out', 'out', '--backend', 'cpu', ...flags);
  drag(2);
  expect(run().status).toBe(0);
  drag(3);
  expect(run('--resume').stderr).toContain('the case has changed:\n  operators[0] works out something else');
  drag(2);
  expect(run('--resume', '--until', '0.02').status).toBe(0);
});
