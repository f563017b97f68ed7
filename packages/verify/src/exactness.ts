import { position, rowsOf, valuesOf, withFields, type Field, type Rules } from '@spume/core';
import { widthOf, randomNumbers } from '@spume/core/internal';
import { applied, norm, relativeError, resultOf } from './measure.js';
import { plainParticles, type Sample } from './sample.js';

/** The derivative of a polynomial's component by the given axes: `d(0)` is its value, and `d(0, 1, 1)` is ∂²/∂y². */
export type Derivative = (component: number, ...axes: readonly number[]) => number;

type Expectation = (d: Derivative, axes: readonly number[], components: readonly number[]) => readonly number[];

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

const EXPECTATIONS = {
  value: (d, _, components) => components.map((c) => d(c)),
  gradient: (d, axes, components) => components.flatMap((c) => axes.map((a) => d(c, a))),
  divergence: (d, axes) => [sum(axes.map((a) => d(a, a)))],
  curl: (d, axes) =>
    (axes.length === 3
      ? [
          [1, 2],
          [2, 0],
          [0, 1],
        ]
      : [[0, 1]]
    ).map(([a, b]) => d(b, a) - d(a, b)),
  laplacian: (d, axes, components) => components.map((c) => sum(axes.map((a) => d(c, a, a)))),
} satisfies Record<string, Expectation>;

export interface ExactnessOptions extends Omit<Sample, 'periodic'> {
  /** The field that takes the polynomials. */
  readonly input: Field;
  /** What the operator should give: a name, or a formula of the polynomial's derivatives. */
  readonly expected:
    'value' | 'gradient' | 'divergence' | 'curl' | 'laplacian' | ((d: Derivative) => number | readonly number[]);
  /** The field to compare. By default the last that the operator writes. */
  readonly output?: Field;
}

export interface Exactness {
  /** The highest degree, up to 3, to which the result is exact at every particle; −1 if not even for constants. */
  readonly degree: number;
  /** The error for each degree from 0: relative, or the root mean square where zero is expected. */
  readonly errors: readonly number[];
}

const DEGREES = [0, 1, 2, 3];
const ROUNDING = 1e-8;

/** The exponents of every monomial up to a degree. */
const monomials = (dimensions: number, degree: number): number[][] =>
  dimensions === 0
    ? [[]]
    : DEGREES.slice(0, degree + 1).flatMap((n) => monomials(dimensions - 1, degree - n).map((rest) => [n, ...rest]));

const differentiated = (x: number, n: number, times: number): number =>
  times === 0 ? x ** n : n && n * differentiated(x, n - 1, times - 1);

/** Tries an operator on random polynomials, on jittered particles with free edges. */
export function polynomialExactness(operator: Rules, options: ExactnessOptions): Exactness {
  const { input, expected, output = resultOf(operator), seed = 1 } = options;
  const particles = plainParticles(options);
  const [axes, components] = [particles.dimensions, widthOf(input, particles.dimensions)].map((length) => [
    ...Array(length).keys(),
  ]);
  const random = randomNumbers(seed + 1);
  const errors = DEGREES.map((degree) => {
    const terms = components.map(() =>
      monomials(axes.length, degree).map((powers) => ({ powers, coefficient: random() })),
    );
    const at =
      (place: readonly number[]): Derivative =>
      (component, ...by) =>
        sum(
          terms[component].map(({ powers, coefficient }) =>
            powers.reduce(
              (product, n, axis) => product * differentiated(place[axis], n, by.filter((a) => a === axis).length),
              coefficient,
            ),
          ),
        );
    const result = applied(
      operator,
      withFields(particles, { [input.name]: (place) => components.map((c) => at(place)(c)) }),
    );
    const wanted = rowsOf(particles, position).flatMap((place) =>
      typeof expected === 'string' ? EXPECTATIONS[expected](at(place), axes, components) : expected(at(place)),
    );
    return relativeError(valuesOf(result, output), wanted) / (norm(wanted) > 0 ? 1 : Math.sqrt(wanted.length));
  });
  return { degree: [...errors, Infinity].findIndex((error) => !(error < ROUNDING)) - 1, errors };
}
