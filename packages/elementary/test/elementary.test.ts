import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as elementary from '@spume/elementary';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourcesOf, workspaces } from '../../../scripts/workspaces.js';

// JavaScript has no factorial to compare with.
const { factorial: _, ...functions } = elementary;
const check = (property) => fc.assert(property, { seed: 1, numRuns: 2000 });
const between = (low, high) => fc.integer({ min: 0, max: 2 ** 30 }).map((k) => low + ((high - low) * k) / 2 ** 30);
const ofAnySize = between(-700, 700).map(Math.exp);
const lastPlaces = (found, wanted) => (found === wanted ? 0 : Math.abs(found / wanted - 1) / Number.EPSILON);

test.each([
  ['exp', between(-700, 700)],
  ['expm1', between(-2, 2)],
  ['log', ofAnySize],
  ['log', between(0.5, 2)],
  ['cbrt', ofAnySize],
  ['sin', between(-1e5, 1e5)],
  ['cos', between(-7, 7)],
  ['acos', between(-1, 1)],
  ['sinh', between(-3, 3)],
  ['cosh', between(-30, 30)],
  ['tanh', between(-25, 25)],
])('%s is within three in the last place of the engine’s own', (name, numbers) =>
  check(fc.property(numbers, (x) => lastPlaces(functions[name](x), Math[name](x)) <= 3)),
);

test('so is atan2, in every quadrant', () =>
  check(
    fc.property(between(-2, 2), between(-2, 2), (y, x) => lastPlaces(elementary.atan2(y, x), Math.atan2(y, x)) <= 3),
  ));

test('a power loses no more than its logarithm does', () =>
  check(
    fc.property(
      between(0.001, 1000),
      fc.oneof(between(-8, 8), fc.integer({ min: -8, max: 8 })),
      (x, y) => lastPlaces(elementary.pow(x, y), x ** y) <= 4 + 2 * Math.abs(y * Math.log(x)),
    ),
  ));

test('zeros, infinities and NaN give what the engine’s own do', () => {
  const edges = [0, Infinity, -Infinity, NaN];
  for (const [name, own] of Object.entries(functions))
    for (const args of own.length === 1
      ? edges.map((x) => [x])
      : edges.flatMap((x) => [
          [x, 2],
          [2, x],
          [x, -3],
        ]))
      expect(own(...args), `${name}(${args})`).toBe(Math[name](...args));
  expect([elementary.log(-1), elementary.pow(-8, 0.5), elementary.pow(-2, 3)]).toEqual([NaN, NaN, -8]);
  expect([elementary.cbrt(-27), elementary.pow(8, 1 / 3), elementary.exp(-745)]).toEqual([-3, 2, 5e-324]);
  expect(elementary.log(5e-324)).toBeCloseTo(-1074 * Math.LN2, 12);
});

test('nothing that a run depends on leaves a bit to the engine', () => {
  const OUTSIDE_A_RUN = ['cli', 'studio', 'bench', 'schema', 'report', 'validation', 'verify', 'gpu'];
  // Squares and whole powers of 2 are exact in every engine.
  const LOOSE = /Math\.(a?(sin|cos|tan)h?|atan2|exp|expm1|log(2|10|1p)?|pow|cbrt)\b|(?<!\b2) \*\* (?!2\b(?!\.))/;
  const lines = workspaces
    .filter((workspace) => !OUTSIDE_A_RUN.includes(basename(workspace)))
    .flatMap(sourcesOf)
    // It only times a sample.
    .filter((file) => basename(file) !== 'forecast.ts')
    .flatMap((file) => readFileSync(file, 'utf8').split('\n'));
  expect(lines.length).toBeGreaterThan(10_000);
  expect(lines.filter((line) => LOOSE.test(line) && !/^\s*(\/\/|\/?\*)/.test(line))).toEqual([]);
});
