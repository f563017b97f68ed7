import { runNow } from '@spume/core/linear';
import {
  aggregationMultigrid,
  biCgStab,
  cellMultigrid,
  conjugateGradients,
  gmres,
  jacobi,
  mis2Aggregates,
  sequentialAggregates,
  solveSparse,
} from '@spume/pressure';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellLevels } from '../src/elliptic/cells.js';
import { sparseSystem } from '../src/elliptic/sparse.js';
import { cloud, direct, dot, gap, product, sparseOf, sum, times, transposed, unit } from './systems.js';

const PAPER = { sweeps: 4, smoothing: 'additive', damping: 1, overcorrection: 1 };
const METHODS = { cg: conjugateGradients, bicgstab: biCgStab, gmres: gmres(), 'gmres(4)': gmres({ restart: 4 }) };
const PRECONDITIONERS = {
  jacobi,
  cells: cellMultigrid(),
  'MGCG(2,4)': cellMultigrid({ ...PAPER, levels: 2 }),
  'cells, smoothed after': cellMultigrid({ smoothing: 'after' }),
  amg: aggregationMultigrid(),
  mis2: aggregationMultigrid({ aggregate: mis2Aggregates }),
};
const SYSTEMS = {
  'odd counts in 3-D': cloud([3, 4, 5]),
  'two bodies with empty cells between': cloud([17, 6], { keep: ([x]) => x < 5 || x > 12 }),
  skewed: cloud([7, 7], { skew: 0.5 }),
};
const ANSWERS = Object.fromEntries(
  Object.entries(SYSTEMS).map(([name, { dense, source }]) => [name, direct(dense, source)]),
);

/** A preconditioner's matrix. */
function denseOf(preconditioner, { sparse, source, places }) {
  const inverse = runNow(preconditioner.setUp(sparseSystem(sparse, source, { places })));
  const apply = (r) => {
    const z = new Float64Array(r.length);
    inverse(z, Float64Array.from(r));
    return [...z];
  };
  return { apply, dense: transposed(unit(source.length).map(apply)) };
}

describe.each(Object.entries(PRECONDITIONERS))('with %s', (_, preconditioner) => {
  describe.each(Object.entries(METHODS).filter(([, { needsSymmetry }]) => preconditioner.symmetric || !needsSymmetry))(
    '%s',
    (__, method) => {
      const options = { method, preconditioner, tolerance: 1e-11 };

      test.each(Object.keys(SYSTEMS).filter((name) => name !== 'skewed' || !method.needsSymmetry))(
        'matches a direct solve: %s',
        (name) => {
          const { sparse, source, places } = SYSTEMS[name];
          const { solution, history, iterations } = solveSparse(sparse, source, { ...options, places }).right;
          expect(gap([...solution], ANSWERS[name])).toBeLessThan(1e-8);
          expect([history[0], history.length]).toEqual([1, iterations + 1]);
          expect(solveSparse(sparse, source, { ...options, places, guess: solution }).right.iterations).toBe(0);
        },
      );

      test('solves a closed domain, less a multiple of the diagonal, with a mean of zero', () => {
        const { dense, sparse, source, places } = cloud([9, 8], { own: 0, skew: method.needsSymmetry ? 0 : 0.5 });
        const solution = [...solveSparse(sparse, source, { ...options, places }).right.solution];
        const rest = times(dense, solution).map((x, k) => (source[k] - x) / dense[k][k]);
        expect(Math.max(...rest) - Math.min(...rest)).toBeLessThan(1e-9);
        expect(solution.reduce((a, b) => a + b)).toBeCloseTo(0, 9);
      });

      test('a row that hardly counts does not spoil a closed domain', () => {
        const { dense, source, places } = cloud([9, 8], { own: 0 });
        const faint = [...dense.map((row) => [...row, 0]), [-1e-20, ...dense.slice(1).map(() => 0), 1e-20]];
        const coordinates = places.coordinates.map((axis) => [...axis, axis[0]]);
        const { solution } = solveSparse(sparseOf(faint), [...source, 0], {
          ...options,
          places: { ...places, coordinates },
        }).right;
        const wanted = solveSparse(sparseOf(dense), source, { ...options, places }).right.solution;
        expect(solution[5] - solution[0]).toBeCloseTo(wanted[5] - wanted[0], 8);
      });

      test('gives zero for a zero source, whatever the guess, and solves lone rows', () => {
        const { sparse, source, places } = SYSTEMS.skewed;
        const zeros = source.map(() => 0);
        expect([...solveSparse(sparse, zeros, { ...options, places, guess: source }).right.solution]).toEqual(zeros);
        const lone = solveSparse(
          sparseOf([
            [2, 0],
            [0, 4],
          ]),
          [1, 1],
          { ...options, places: { radius: 1, coordinates: [[0, 1e12]] } },
        );
        expect([...lone.right.solution]).toEqual([expect.closeTo(0.5, 10), expect.closeTo(0.25, 10)]);
      });
    },
  );

  test('it is linear, and symmetric and positive if it says so', () => {
    const system = cloud([9, 8]);
    const { apply, dense } = denseOf(preconditioner, system);
    expect(gap(apply(system.source), times(dense, system.source))).toBeLessThan(1e-11);
    expect(gap(dense, transposed(dense)) < 1e-12).toBe(preconditioner.symmetric);
    const vectors = fc
      .array(fc.integer({ min: -9, max: 9 }), { minLength: 72, maxLength: 72 })
      .filter((r) => r.some(Boolean));
    fc.assert(
      fc.property(vectors, (r) => dot(r, apply(r)) > 0),
      { seed: 1 },
    );
  });
});

test('a solve that runs out of iterations is on the left, with its history and its best solution', () => {
  const { dense, sparse, source } = SYSTEMS.skewed;
  const { converged, history, residual, solution } = solveSparse(sparse, source, {
    preconditioner: jacobi,
    method: gmres(),
    maxIterations: 3,
  }).left;
  expect([converged, history.length]).toEqual([false, 4]);
  expect(Math.hypot(...times(dense, [...solution]).map((x, k) => x - source[k])) / Math.hypot(...source)).toBeCloseTo(
    residual,
    12,
  );
  expect(residual).toBeCloseTo(history[3], 12);
});

test.each(Object.entries(METHODS))(
  '%s gives up on a system with no solution, and is no worse than its start',
  (_, method) => {
    const { left } = solveSparse(
      sparseOf([
        [1, -1, 0],
        [-1, 1, 0],
        [0, 0, 1],
      ]),
      [1, 2, 3],
      { method, preconditioner: jacobi },
    );
    expect(left.residual).toBeLessThanOrEqual(1 + 1e-9);
    expect([...left.solution].every(Number.isFinite)).toBe(true);
  },
);

test.each([
  [
    { method: conjugateGradients, preconditioner: cellMultigrid({ smoothing: 'after' }) },
    '"cg" needs a symmetric preconditioner',
  ],
  [{ preconditioner: cellMultigrid() }, 'needs the places'],
  [{ guess: [1] }, 'The guess must have 49 numbers'],
  [{ tolerance: 0 }, 'tolerance must be between 0 and 1'],
])('bad options are refused: %#', (options, message) => {
  expect(() => solveSparse(SYSTEMS.skewed.sparse, SYSTEMS.skewed.source, options)).toThrow(message);
});

describe('the hierarchy of cells', () => {
  const sums = ({ parents, count }) =>
    Array.from({ length: count }, (_, group) => [...parents].map((parent) => Number(parent === group)));

  test('a grid of 3 × 5 × 7 cells has as many groups, and then 2 × 3 × 4', () => {
    const sites = Array.from({ length: 105 }, (_, k) => [k % 3, Math.floor(k / 3) % 5, Math.floor(k / 15)]);
    const next = cellLevels({
      coordinates: transposed(sites).map((axis) => Float64Array.from(axis)),
      radius: 1,
      periods: [],
    });
    expect([0, 1, 2, 3].map(() => next().count)).toEqual([105, 24, 4, 1]);
  });

  test('cells touch across a periodic axis', () => {
    const { parents, adjacent } = cellLevels({
      coordinates: [Float64Array.of(0, 1.1, 2.2, 3.3, NaN)],
      radius: 1,
      periods: [4.2],
    })();
    expect([[...parents], [...adjacent().columns.subarray(0, 2)]]).toEqual([
      [0, 1, 2, 3, -1],
      [3, 1],
    ]);
  });

  test('the coarse matrix is R A P, with rows of at most 3ᵈ entries that still sum to zero', () => {
    const { dense, sparse, source, places } = cloud([11, 9], { own: 0 });
    const system = sparseSystem(sparse, source, { places });
    const grouping = cellLevels(system.places())();
    const level = system.algebra.coarsen(system.matrix, grouping);
    const [R, blank] = [sums(grouping), () => new Float64Array(grouping.count)];
    const columns = unit(grouping.count).map((x) => {
      const into = blank();
      system.algebra.multiply(into, level.matrix, Float64Array.from(x));
      return [...into];
    });
    expect(gap(columns, product(R, dense, transposed(R)))).toBeLessThan(1e-12);
    expect(Math.max(...columns.map((column) => column.filter(Boolean).length))).toBe(9);
    expect(
      gap(
        times(
          columns,
          columns.map(() => 1),
        ),
        [...blank()],
      ),
    ).toBeLessThan(1e-12);
    const [restricted, prolonged] = [blank(), new Float64Array(source.length)];
    level.restrict(restricted, Float64Array.from(source));
    level.prolong(prolonged, restricted, 1);
    expect(gap([...restricted], times(R, source))).toBeLessThan(1e-12);
    expect(gap([...prolonged], times(transposed(R), [...restricted]))).toBeLessThan(1e-12);
  });

  test("MGCG(2, 4) is the paper's equations 16 and 17", () => {
    const system = cloud([9, 8]);
    const next = cellLevels(sparseSystem(system.sparse, system.source, system).places());
    const [R0, R1] = [sums(next()), sums(next())];
    const inverseDiagonal = (A) => unit(A.length).map((row, i) => row.map((x) => x / A[i][i]));
    function B(A, R) {
      const inverse = unit(A.length).map((column) => direct(A, column));
      const S = product(...Array(4).fill(sum(unit(A.length), product(inverseDiagonal(A), A), -1)));
      const smoothing = sum(inverse, product(S, inverse, transposed(S)), -1);
      return R
        ? sum(smoothing, product(S, transposed(R), B(product(R, A, transposed(R))), R, transposed(S)))
        : smoothing;
    }
    const wanted = sum(
      inverseDiagonal(system.dense),
      product(transposed(R0), B(product(R0, system.dense, transposed(R0)), R1), R0),
    );
    expect(gap(denseOf(PRECONDITIONERS['MGCG(2,4)'], system).dense, wanted)).toBeLessThan(1e-12);
  });
});

describe('aggregation', () => {
  const graphOf = (rows) => sparseOf(rows.map((row) => rows.map((_, j) => Number(row.includes(j)))));

  test("the thesis's example", () => {
    expect([...sequentialAggregates(graphOf([[0, 1], [0, 1, 2], [1, 2, 4], [3], [2, 4]]))]).toEqual([0, 0, 2, 1, 2]);
  });

  test.each([sequentialAggregates, mis2Aggregates])(
    'on any graph, every node has an aggregate and none is empty: %#',
    (aggregate) => {
      const graphs = fc.array(fc.array(fc.nat(11), { maxLength: 4 }), { minLength: 12, maxLength: 12 });
      const holds = (rows) => {
        const labels = [...aggregate(graphOf(rows))];
        return Math.min(...labels) === 0 && new Set(labels).size === Math.max(...labels) + 1;
      };
      fc.assert(fc.property(graphs, holds), { seed: 1, examples: [[[[2, 3], [2, 3], [], []]]] });
    },
  );
});
