import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cwd, read, spume, summaryIn } from '../../apps/cli/test/command.js';
import { lacksDriver, SOFTWARE_DRIVER } from './places.js';

afterEach(() => vi.unstubAllEnvs());

function preload(source) {
  const file = join(cwd, 'preload.mjs');
  writeFileSync(file, source);
  vi.stubEnv('NODE_OPTIONS', `--import ${pathToFileURL(file)}`);
}

/** Makes the command fail to load the GPU's libraries. */
function forbidLibraries() {
  const hook = `export const resolve = (name, context, next) => {
    if (name === 'webgpu' || name.endsWith('gpu-js-library.js')) throw new Error('forbidden ' + name);
    return next(name, context);
  };`;
  preload(
    `import { register } from 'node:module'; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});`,
  );
}

test('a small run says why it chose the cpu, and loads no GPU library', () => {
  forbidLibraries();
  const { status, stderr } = spume('run', 'still-water', '--steps', '1');
  expect(stderr).toMatch(/cpu back end.*too short to repay .* a trial of a GPU/);
  expect(status).toBe(0);
  expect(spume('run', 'still-water', '--backend', 'gpu')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('package did not load: forbidden webgpu'),
  });
});

test('double precision on the GPU is refused', () => {
  expect(spume('run', 'still-water', '--backend', 'gpu', '--precision', 'double')).toMatchObject({
    status: 2,
    stderr: 'A GPU has only single precision, and not double. Use the cpu back end (--backend cpu).\n',
  });
});

describe.skipIf(lacksDriver())('with a software adapter', () => {
  const useDriver = (change) =>
    Object.entries({ ...SOFTWARE_DRIVER, ...change }).forEach(([name, value]) => vi.stubEnv(name, value));

  test('a run says what it ran on', () => {
    useDriver();
    expect(spume('run', 'still-water', '--gpu', 'swift shader', '--steps', '3', '--out', 'out').stderr).toMatch(
      /gpu back end.*webgpu on .*software/,
    );
    expect(summaryIn('out')).toMatchObject({ backend: 'gpu', steps: 3, device: { software: true } });
  });

  test('a GPU that is not there is refused, with the names of those that are', () => {
    useDriver();
    expect(spume('run', 'still-water', '--gpu', 'H100')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/There is no GPU called "H100" here.*"SwiftShader Device/),
    });
    expect(spume('run', 'still-water', '--gpu', 'H100', '--backend', 'cpu').stderr).toContain(
      '--gpu is for the gpu back end',
    );
  });

  test('a device that is lost while a checkpoint is taken leaves the last one whole', () => {
    useDriver();
    const run = (...more) =>
      spume(
        'run',
        'still-water',
        '--set',
        'scheme.name=wcsph',
        '--spacing',
        '0.05',
        '--backend',
        'gpu',
        '--steps',
        '9',
        '--out',
        'out',
        ...more,
      );
    const dawn = JSON.stringify(import.meta.resolve('webgpu'));
    preload(`import { existsSync } from 'node:fs';
      const { GPUDevice, GPUBuffer } = (await import(${dawn})).globals;
      const [{ createBuffer }, { mapAsync }] = [GPUDevice.prototype, GPUBuffer.prototype];
      let device;
      GPUDevice.prototype.createBuffer = function (...given) { device = this; return createBuffer.apply(this, given); };
      GPUBuffer.prototype.mapAsync = function (mode, start, size) {
        if (size > 4096 && existsSync('out/checkpoint-before.spume')) device.destroy();
        return mapAsync.call(this, mode, start, size);
      };`);
    expect(run('--checkpoint-every', '0')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('The GPU was lost'),
    });
    vi.stubEnv('NODE_OPTIONS', '');
    expect(run('--resume')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/Resuming at .* in step [1-8]\n/),
    });
  });

  test("the card's benchmark writes each shader's time, and no speed for software", () => {
    useDriver();
    const program = fileURLToPath(new URL('../../apps/bench/dist/card/main.js', import.meta.url));
    for (const [only, result] of [
      ['wcsph', { pass: true, repeats: true }],
      [
        'baseline scheme, 1 m',
        { shaders: { 'pass 1.2': { launchesPerStep: 1, millisecondsPerStep: expect.any(Number) } } },
      ],
    ]) {
      expect(spawnSync(process.execPath, [program, '--scale', '1e-4', '--only', only], { cwd }).status).toBe(0);
      expect(Object.values(JSON.parse(read('gpu-bench.json')).results)).toMatchObject([result]);
      expect(read('gpu-bench.json')).not.toContain('PerSecond');
    }
  });

  test('the benchmark gives counts, and no speed', () => {
    useDriver();
    const figures = JSON.parse(spume('bench', 'flow-2d', '--backend', 'gpu', '--steps', '1', '--json').stdout);
    expect(figures.map(({ metric }) => metric).join()).not.toMatch(/speed|second/);
    expect(figures.filter(({ metric }) => metric.startsWith('launches')).map(({ value }) => value)).toEqual([10, 11]);
  });

  test('with the driver hidden, there is no adapter', () => {
    useDriver({ VK_ICD_FILENAMES: join(cwd, 'none.json') });
    expect(spume('run', 'still-water', '--backend', 'gpu')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('There is no GPU adapter here. Use the cpu'),
    });
  });
});
