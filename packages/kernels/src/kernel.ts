import type { Entrywise, KernelShape, Scalar } from '@spume/core';
import { entrywise, numericOf } from '@spume/core/internal';
import { pow } from '@spume/elementary';

/** What defines a kernel W(r, h) = σ w(q)/hᵈ, with q = r/h. */
export interface KernelDefinition extends KernelShape {
  readonly name: string;
  /** w''(q). */
  readonly curvature: (q: Scalar, dimensions: number) => Scalar;
}

/** A kernel, for operators to use or to evaluate on plain numbers. Given arrays for r or h, it gives an array, or an `ndarray` for one. */
export interface Kernel extends KernelDefinition {
  /** W(r, h). */
  readonly value: Entrywise<[dimensions: number]>;
  /** ∂W/∂r. */
  readonly derivative: Entrywise<[dimensions: number]>;
  /** ∂²W/∂r². */
  readonly secondDerivative: Entrywise<[dimensions: number]>;
}

/** Completes a kernel. Its functions of numbers come from the same formulas that operators compile. */
export function defineKernel(definition: KernelDefinition): Kernel {
  const { shape, slopeOverQ, curvature, normalisation } = definition;
  function numeric(order: number, formula: KernelShape['shape']): Kernel['value'] {
    const byDimensions: ((r: number, h: number) => number)[] = [];
    const inDimensions = (dimensions: number): ((r: number, h: number) => number) => {
      if (![1, 2, 3].includes(dimensions)) throw new RangeError(`dimensions must be 1, 2 or 3, not ${dimensions}`);
      const [at, sigma] = [numericOf((q) => formula(q, dimensions)), normalisation(dimensions)];
      return (r, h) => {
        if (!(h > 0)) throw new RangeError(`The smoothing length must be above 0, not ${h}`);
        return (pow(Math.sign(r), order % 2) * at(Math.abs(r) / h) * sigma) / pow(h, dimensions + order) + 0;
      };
    };
    return entrywise(['r', 'h'], (dimensions: number) => (byDimensions[dimensions] ??= inDimensions(dimensions)));
  }
  return {
    ...definition,
    value: numeric(0, shape),
    derivative: numeric(1, (q, dimensions) => slopeOverQ(q, dimensions).times(q)),
    secondDerivative: numeric(2, curvature),
  };
}

/** The size of the unit sphere's surface, so that ∫ f dV = surface · ∫ f r^(d−1) dr. */
export const unitSurface = (dimensions: number): number => [2, 2 * Math.PI, 4 * Math.PI][dimensions - 1];
