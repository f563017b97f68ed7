import { determinant, eigenvalues, identity, inverse, matrix, solve, vector, zeroVector } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const numbers = ({ components }) => components.map(valueOfConstant);
const close = (values) => values.map((value) => expect.closeTo(value, 9));
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const entry = fc.integer({ min: -9, max: 9 });

test('a pivoted solve recovers the solution, up to 10 by 10', () => {
  const systems = fc
    .integer({ min: 1, max: 10 })
    .chain((n) => fc.tuple(list(list(entry, n), n), list(entry, n), fc.nat(n - 1)));
  fc.assert(
    fc.property(systems, ([rows, x, turn]) => {
      // One large entry in each row makes it regular. Off the diagonal, it calls for pivoting.
      const a = matrix(rows.map((row, k) => row.with((k + turn) % row.length, 100)));
      expect(numbers(solve(a, a.times(vector(x)), { least: 1e-9, fallback: zeroVector(x.length) }))).toEqual(close(x));
    }),
    { seed: 3, numRuns: 50 },
  );
});

test('an inverse undoes its matrix', () => {
  const a = matrix([
    [0, 2, 1],
    [3, 1, -1],
    [1, 0, 4],
  ]);
  expect(valueOfConstant(determinant(a))).toBe(-27);
  expect(a.times(inverse(a, { least: 1e-9, fallback: identity(3) })).rows.flatMap(numbers)).toEqual(
    close([1, 0, 0, 0, 1, 0, 0, 0, 1]),
  );
});

test('singular matrices give the fallback', () => {
  const a = matrix([
    [1, 2],
    [2, 4],
  ]);
  expect(inverse(a, { least: 1e-9, fallback: identity(2) }).rows.flatMap(numbers)).toEqual([1, 0, 0, 1]);
  expect(numbers(solve(a, vector([1, 1]), { least: 1e-9, fallback: vector([7, 8]) }))).toEqual([7, 8]);
});

test('eigenvalues come least first, repeated ones too', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(2, 3).chain((n) => fc.tuple(list(entry, n), list(entry, n))),
      ([values, axis]) => {
        const n = vector(axis.with(0, axis[0] || 1));
        const mirror = identity(n.size).minus(n.outer(n).times(2).over(n.squaredNorm()));
        const diagonal = matrix(values.map((value, row) => values.map((_, column) => (row === column ? value : 0))));
        expect(numbers(eigenvalues(mirror.times(diagonal).times(mirror)))).toEqual(
          close(values.toSorted((a, b) => a - b)),
        );
      },
    ),
    { seed: 4, numRuns: 200 },
  );
});

test('mismatched shapes, and JavaScript arithmetic, are refused', () => {
  expect(() => vector([1, 2]).plus(vector([1, 2, 3]))).toThrow('Cannot combine a vector of 2 with a vector of 3');
  expect(() =>
    vector([1, 2])
      .at(0)
      .plus(vector([1, 2])),
  ).toThrow('Expected a scalar');
  expect(() => vector([1, 2]).at(0) + 1).toThrow('use .plus()');
});
