import { valuesOf, type Field, type Particles } from '@spume/core';

export const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
export const mean = (values: readonly number[]): number => total(values) / values.length;
export const rootMeanSquare = (values: readonly number[]): number => Math.sqrt(mean(values.map((value) => value ** 2)));
export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** A field's components for each fluid particle. */
export function rowsOf(state: Particles, field: Field): number[][] {
  const values = valuesOf(state, field);
  const { count } = state.sets.fluid;
  const width = values.length / count;
  return Array.from({ length: count }, (_, k) => [...values.subarray(k * width, (k + 1) * width)]);
}
