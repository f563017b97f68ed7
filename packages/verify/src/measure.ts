import { operatorOf, valuesOf, type Field, type Particles, type Rules } from '@spume/core';
import { setsOf } from '@spume/core/internal';

export const norm = (values: ArrayLike<number>): number =>
  Math.sqrt(Float64Array.from(values).reduce((sum, x) => sum + x * x, 0));

/** |actual − expected| / |expected| in the L2 norm, or |actual| where nothing is expected. */
export function relativeError(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (actual.length !== expected.length) {
    throw new RangeError(`The operator gives ${actual.length} numbers in all, but ${expected.length} are expected.`);
  }
  return norm(Float64Array.from(actual, (x, k) => x - expected[k])) / (norm(expected) || 1);
}

export const applied = ({ rules }: Rules, particles: Particles): Particles => operatorOf(rules)(particles);

/** A field that an operator writes, and the set that it writes it for. */
export interface Output {
  readonly field: Field;
  readonly set: string;
}

export function outputsOf({ rules }: Rules): Output[] {
  if (rules.length === 0) throw new RangeError('The operator writes nothing, so there is nothing to check.');
  return rules
    .filter(({ hidden }) => !hidden)
    .flatMap((rule) => setsOf(rule).map((set) => ({ field: rule.target, set })));
}

/** The field that an operator writes last. */
export const resultOf = (operator: Rules): Field => (outputsOf(operator).at(-1) as Output).field;

/** The greatest relative difference between two states in what an operator writes. */
export function greatestDifference(operator: Rules, actual: Particles, expected: Particles): number {
  const errors = outputsOf(operator).map(({ field, set }) => {
    const [a, b] = [actual, expected].map((state) =>
      field.global ? state.globals[field.name] : valuesOf(state, field, set),
    );
    return relativeError(a, b);
  });
  return Math.max(...errors);
}
