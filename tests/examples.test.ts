import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { lacksMpi } from './mpi/launch.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
const run = (name) => JSON.parse(node(`examples/${name}.js`));

test('one package serves alone', () => {
  const { peak, total } = run('one-package');
  expect(peak).toBeCloseTo(7 / (4 * Math.PI * 0.02 ** 2), 8);
  expect(total).toBeCloseTo(1, 2);
});

test('a new force in a custom solver damps a wave as theory says', () => {
  const { energyLeft, exact } = run('custom-solver');
  expect(exact).toBeCloseTo(Math.exp(-0.08 * Math.PI ** 2), 2);
  expect(Math.abs(energyLeft / exact - 1)).toBeLessThan(0.03);
});

test('that force is verified alone', () => {
  const { order, conservation, invariance, cpu } = run('verify-term');
  expect(order.lattice).toBeGreaterThan(1.5);
  expect(Object.keys(conservation)).toEqual(['momentum', 'angularMomentum']);
  expect(Math.max(...Object.values({ ...conservation, ...invariance }))).toBeLessThan(1e-12);
  expect(cpu.pass).toBe(true);
});

const pages = ['README.md', ...readdirSync(`${root}/docs`).map((name) => `docs/${name}`)];
const programs = pages.flatMap((page) =>
  [...readFileSync(`${root}/${page}`, 'utf8').matchAll(/```js\r?\n(import [^]*?)```/g)].map(([, code], k) => [
    `${page} ${k + 1}`,
    code,
  ]),
);

test.each(programs.filter(([, code]) => !(code.includes('@spume/mpi') && lacksMpi())))(
  'the program in %s runs, and prints what its comments say',
  (_, code) => {
    const promised = [...code.matchAll(/console\.log\(.*\/\/ (.*)/g)].map(([, text]) => text.trim());
    expect(promised.length).toBeGreaterThan(0);
    expect(node('--input-type=module', '-e', code).trim().split('\n')).toEqual(promised);
  },
);
