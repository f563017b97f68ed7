import {
  assign,
  createParticles,
  lattice,
  position,
  reference,
  rowsOf,
  scalar,
  scalarField,
  valuesOf,
  volume,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { wendlandC2 as kernel } from '@spume/kernels';
import { ConvergenceError, jacobi, poisson, solveElliptic, unconvergedCount } from '@spume/pressure';
import { describe, expect, test } from 'vitest';

const [unknown, conductivity] = ['potential', 'conductivity'].map((name) => scalarField(name));
const along = (i) => i(position).at(0);
const worst = (state, exact) =>
  Math.max(...rowsOf(state, position).map((place, k) => Math.abs(valuesOf(state, unknown)[k] - exact(place))));

/** A bar from 0 to 1 along x, and periodic across. */
function bar(dimensions, count, { closed = false, ...fields } = {}) {
  const counts = [count, 6, 6].slice(0, dimensions);
  const fluid = {
    position: lattice(counts, 1 / count),
    mass: count ** -dimensions,
    density: 1,
    smoothingLength: 1.5 / count,
    ...fields,
  };
  return createParticles(
    dimensions,
    { fluid },
    { periodic: counts.map((n, axis) => (axis > 0 || closed ? [0, n / count] : null)) },
  );
}

describe.each([2, 3])('in %i-D', (dimensions) => {
  test('a closed box has the solution with a mean of zero, whatever constant is in the source', () => {
    const source = (i) =>
      along(i)
        .times(2 * Math.PI)
        .sin()
        .times(-4 * Math.PI ** 2)
        .plus(7);
    const solved = poisson(kernel, unknown, { source })(bar(dimensions, 40, { closed: true }));
    expect(worst(solved, ([x]) => Math.sin(2 * Math.PI * x))).toBeLessThan(0.02);
  });

  test('the flux is the same either side of a jump in the coefficient', () => {
    const exact = ([x]) => (x < 0.5 ? 10 * x : 5 + (x - 0.5)) / 5.5;
    const state = bar(dimensions, 80, {
      conductivity: ([x]) => (x < 0.5 ? 1 : 10),
      potential: (place) => (Math.abs(place[0] - 0.5) > 0.45 ? exact(place) : 0),
    });
    const dirichlet = { where: (i) => along(i).minus(0.5).abs().greaterThan(0.45), value: (i) => i(unknown) };
    expect(
      worst(poisson(kernel, unknown, { source: () => 0, coefficient: conductivity, dirichlet })(state), exact),
    ).toBeLessThan(0.01);
  });

  test('a flux through one end sets the slope', () => {
    const count = 40;
    const neumann = (i) =>
      along(i)
        .greaterThan(1 - 1 / count)
        .select(i(volume).times(3 * count), 0);
    const values = rowsOf(
      poisson(kernel, unknown, { source: () => 0, neumann, dirichlet: { where: (i) => along(i).lessThan(0.1) } })(
        bar(dimensions, count),
      ),
      unknown,
    );
    const at = (x) => values[rowsOf(bar(dimensions, count), position).findIndex(([place]) => place > x)][0];
    expect((at(0.75) - at(0.25)) / 0.5).toBeCloseTo(3, 1);
  });

  test('absorption alone balances a uniform source', () => {
    expect(
      worst(
        poisson(kernel, unknown, { source: () => -6, absorption: () => 2, tolerance: 1e-10 })(bar(dimensions, 10)),
        () => 3,
      ),
    ).toBeLessThan(1e-8);
  });
});

describe.each([reference, cpu])('a solve that does not converge on $name', (backend) => {
  const options = {
    source: () => 1,
    dirichlet: { where: (i) => along(i).lessThan(0.1) },
    preconditioner: jacobi,
    maxIterations: 2,
  };

  test('stops the run, with its history', async () => {
    const solver = await backend.compile(poisson(kernel, unknown, options), bar(2, 40));
    const error = await solver.step().catch((cause) => cause);
    solver.dispose();
    expect(error).toBeInstanceOf(ConvergenceError);
    expect([error.message, error.convergence.history.length]).toEqual([
      expect.stringMatching(/"potential" did not converge.* after 2 iterations/),
      3,
    ]);
  });

  test('or is counted', async () => {
    const solver = await backend.compile(poisson(kernel, unknown, { ...options, onFailure: 'warn' }), bar(2, 40));
    await solver.step(3);
    expect(solver.global(unconvergedCount)).toBe(3);
    solver.dispose();
  });
});

test('neighbours in a set with no equation keep their values, and hold the rest', async () => {
  const ends = { position: [-0.1, 1.1], potential: [2, 2], smoothingLength: 0.15 };
  const state = createParticles(1, { fluid: { position: lattice([10], 0.1), smoothingLength: 0.15 }, ends });
  const operator = solveElliptic(unknown, [
    { coupling: (i) => i.sum((_, pair) => pair.weight(kernel)), source: () => 0 },
  ]);
  const solver = await cpu.compile(operator, state);
  await solver.step();
  for (const solved of [operator(state), await solver.read()]) expect(worst(solved, () => 2)).toBeLessThan(1e-5);
  solver.dispose();
});

test.each([
  [(i) => i.sum((_, pair) => pair.weight(kernel)).times(along(i)), 'no plain sum over neighbours'],
  [
    (i) => ((total) => i.sum((_, pair) => pair.weight(kernel).over(total)))(i.sum((_, pair) => pair.weight(kernel))),
    'uses another sum',
  ],
  [() => scalar(0), 'couples "fluid" to no neighbour'],
])('a coupling that is no matrix is refused: %#', (coupling, message) => {
  expect(() => solveElliptic(unknown, [{ coupling, source: () => 0 }])(assign(unknown, () => 0)(bar(2, 8)))).toThrow(
    message,
  );
});
