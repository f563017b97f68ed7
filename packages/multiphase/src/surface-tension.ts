import {
  acceleration,
  accumulate,
  assign,
  density,
  FLUID,
  identity,
  matrixField,
  propertyOf,
  reduce,
  scalarField,
  sequence,
  smoothingLength,
  type KernelShape,
  type Operator,
  type Property,
} from '@spume/core';
import { timeStepLimit } from '@spume/integrators';
import { stressAcceleration } from '@spume/operators';
import { findColour, findCurvature, interfaceOf } from './colour.js';

export interface Tension {
  /** The numbers of two phases. */
  readonly between: readonly [number, number];
  /** σ, in N/m. */
  readonly coefficient: number;
}

/**
 * dv/dt = σκ∇C/ρ. The `inertia` ρ is each particle's own density by default, which suits a pressure force that holds p_i +
 * p_j. With one that weighs pressures by density, give the mean of the two phases. Brackbill, Kothe and Zemach (1992), J.
 * Comput. Phys. 100, 335.
 */
export function curvatureTension(
  kernel: KernelShape,
  { between, coefficient }: Tension,
  inertia: Property = density,
): Operator {
  const fields = interfaceOf(...between);
  return sequence([
    findColour(kernel, fields),
    findCurvature(kernel, fields),
    accumulate(acceleration, (i) =>
      i(fields.colourGradient).times(i(fields.curvature).times(coefficient).over(propertyOf(i, inertia))),
    )
      .from(FLUID)
      .named('surface tension'),
  ]);
}

/**
 * dv/dt = ∇·T/ρ, with T = σ|∇C|(I − n⊗n) − σ ((d − 1)/d) max|∇C| I. It conserves momentum, and the last term keeps it from
 * pulling particles into clumps. Szewc (2013), PhD thesis, Université de Lorraine, after Morris (2000).
 */
export function stressTension(kernel: KernelShape, { between, coefficient }: Tension): Operator {
  const fields = interfaceOf(...between);
  const stress = matrixField(`surfaceStress ${between.join('-')}`);
  const steepest = scalarField(`steepest ${fields.colour.name}`, { global: true });
  return sequence([
    findColour(kernel, fields),
    reduce(steepest, 'max', (i) => i(fields.colourGradient).norm()),
    assign(stress, (i) => {
      const [gradient, d] = [i(fields.colourGradient), i.dimensions];
      return identity(d)
        .times(gradient.norm().minus(i(steepest).times((d - 1) / d)))
        .minus(gradient.outer(gradient.unit()))
        .times(coefficient);
    }),
    stressAcceleration(kernel, stress),
  ]).named('surface stress');
}

/** 0.25 √(ρ̄h³/2πσ), the longest step that follows the shortest capillary wave. Brackbill, Kothe and Zemach (1992). */
export const capillaryStep = (coefficient: number, meanDensity: number, h: number): number =>
  0.25 * Math.sqrt((meanDensity * h ** 3) / (2 * Math.PI * coefficient));

/** Keeps the step under `capillaryStep`. */
export const capillaryTimeStep = (coefficient: number, meanDensity: number): Operator =>
  timeStepLimit((i) =>
    i(smoothingLength)
      .pow(3)
      .sqrt()
      .times(capillaryStep(coefficient, meanDensity, 1)),
  );
