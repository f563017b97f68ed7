import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cwd, spume, start, write } from './command.js';

test('the server gives the app and the files of its run, and nothing else', async () => {
  mkdirSync(join(cwd, 'out', 'frames'), { recursive: true });
  for (const file of ['private.txt', 'out/particles.pvd', 'out/notes.txt', 'out/frames/particles-00000.vtp'])
    write(file, file);
  symlinkSync(join(cwd, 'private.txt'), join(cwd, 'out', 'probes.csv'));
  const command = start('studio', 'out/particles.pvd', '--no-open', '--port', '0');
  try {
    const { hostname, port } = new URL(String(await once(command.stdout, 'data')));
    const ask = async (path, options) => {
      const [response] = await once(request({ hostname, port, path, ...options }).end(), 'response');
      return [response.statusCode, String(Buffer.concat(await response.toArray()))];
    };
    expect(hostname).toBe('127.0.0.1');
    expect(await ask('/?x')).toEqual([200, expect.stringContaining('name="results" content="results/"')]);
    expect(await ask('/results/frames/particles-00000.vtp')).toEqual([200, 'out/frames/particles-00000.vtp']);
    for (const path of ['/results/probes.csv', '/results/totals.csv']) expect(await ask(path)).toEqual([204, '']);
    for (const path of [
      '/results/notes.txt',
      '/results/../private.txt',
      '/results/frames/../../private.txt',
      '/results/%2e%2e/private.txt',
      '/../package.json',
      '/results/',
      '/%',
    ])
      expect(await ask(path), path).toEqual([404, '']);
    expect(await ask('/', { headers: { host: 'other.example' } })).toEqual([403, '']);
    expect(await ask('/', { method: 'POST' })).toEqual([405, '']);
    expect(spume('studio', '--no-open', '--port', port)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it is in use'),
    });
  } finally {
    command.kill();
  }
});

test.each([
  [['nowhere'], 'Cannot read nowhere: there is no such file or folder'],
  [['.'], 'is not the folder of a run'],
  [['--port', '70000'], 'from 0 to 65535'],
])('studio %j is refused', (args, message) =>
  expect(spume('studio', '--no-open', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);
