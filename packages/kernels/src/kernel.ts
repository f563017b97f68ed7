import { scalar, type KernelShape, type Scalar } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { pow } from '@spume/elementary';

/** What defines a kernel W(r, h) = σ w(q)/hᵈ, with q = r/h. */
export interface KernelDefinition extends KernelShape {
  readonly name: string;
  /** w''(q). */
  readonly curvature: (q: Scalar, dimensions: number) => Scalar;
}

/** A kernel, for operators to use or to evaluate on plain numbers. */
export interface Kernel extends KernelDefinition {
  /** W(r, h). */
  value(r: number, h: number, dimensions: number): number;
  /** ∂W/∂r. */
  derivative(r: number, h: number, dimensions: number): number;
  /** ∂²W/∂r². */
  secondDerivative(r: number, h: number, dimensions: number): number;
}

/** Completes a kernel. Its functions of numbers come from the same formulas that operators compile. */
export function defineKernel(definition: KernelDefinition): Kernel {
  const { shape, slopeOverQ, curvature, normalisation } = definition;
  const numeric =
    (order: number, formula: KernelShape['shape']): Kernel['value'] =>
    (r, h, dimensions) => {
      if (![1, 2, 3].includes(dimensions)) throw new RangeError(`dimensions must be 1, 2 or 3, not ${dimensions}`);
      if (!(h > 0)) throw new RangeError(`The smoothing length must be above 0, not ${h}`);
      const value = valueOfConstant(formula(scalar(Math.abs(r) / h), dimensions));
      return (pow(Math.sign(r), order % 2) * value * normalisation(dimensions)) / pow(h, dimensions + order) + 0;
    };
  return {
    ...definition,
    value: numeric(0, shape),
    derivative: numeric(1, (q, dimensions) => slopeOverQ(q, dimensions).times(q)),
    secondDerivative: numeric(2, curvature),
  };
}

/** The size of the unit sphere's surface, so that ∫ f dV = surface · ∫ f r^(d−1) dr. */
export const unitSurface = (dimensions: number): number => [2, 2 * Math.PI, 4 * Math.PI][dimensions - 1];
