import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cwd, spume, summaryIn } from '../../apps/cli/test/command.js';
import { lacksDriver, SOFTWARE_DRIVER } from './places.js';

afterEach(() => vi.unstubAllEnvs());

/** Makes the command fail to load the GPU's libraries. */
function forbidLibraries() {
  const hook = `export const resolve = (name, context, next) => {
    if (name === 'webgpu' || name.endsWith('gpu-js-library.js')) throw new Error('forbidden ' + name);
    return next(name, context);
  };`;
  const file = join(cwd, 'forbid.mjs');
  writeFileSync(
    file,
    `import { register } from 'node:module'; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});`,
  );
  vi.stubEnv('NODE_OPTIONS', `--import ${pathToFileURL(file)}`);
}

test('a small run says why it chose the cpu, and loads no GPU library', () => {
  forbidLibraries();
  const { status, stderr } = spume('run', 'still-water', '--steps', '1');
  expect(stderr).toMatch(/cpu back end.*too few to gain from a GPU/);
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
    expect(spume('run', 'still-water', '--backend', 'gpu', '--steps', '3', '--out', 'out').stderr).toMatch(
      /gpu back end.*webgpu on .*software/,
    );
    expect(summaryIn('out')).toMatchObject({ backend: 'gpu', steps: 3, device: { software: true, bytesToDevice: 0 } });
  });

  test('the benchmark gives counts, and no speed', () => {
    useDriver();
    const figures = JSON.parse(spume('bench', 'flow-2d', '--backend', 'gpu', '--steps', '1', '--json').stdout);
    expect(figures.map(({ metric }) => metric).join()).not.toMatch(/speed|second/);
    expect(figures.find(({ metric }) => metric === 'kernel launches a step').value).toBeGreaterThan(4);
  });

  test('with the driver hidden, there is no adapter', () => {
    useDriver({ VK_ICD_FILENAMES: join(cwd, 'none.json') });
    expect(spume('run', 'still-water', '--backend', 'gpu')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('There is no GPU adapter here. Use the cpu'),
    });
  });
});
