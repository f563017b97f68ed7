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
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  type Centre,
  type KernelShape,
  type LimitCause,
  type Operator,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { timeStepLimit } from '@spume/integrators';
import { gradientAt, stressAcceleration } from '@spume/operators';
import { findColour, findCurvature, interfaceOf } from './colour.js';

export interface Capillarity {
  /** σ, in N/m. */
  readonly coefficient: Property;
  /** What each particle adds to it, such as `linearVariation` with its temperature. The sum stops at 0. */
  readonly variation?: Property;
}

export const tensionAt = (i: Particle, { coefficient, variation }: Capillarity): Scalar =>
  variation === undefined
    ? propertyOf(i, coefficient)
    : propertyOf(i, coefficient).plus(propertyOf(i, variation)).max(0);

/** σκδn + δ (∇σ − (∇σ·n) n), in N/m³, from δn and κ. The second part is Marangoni's. */
export function capillaryForce(
  i: Centre,
  kernel: KernelShape,
  tension: Capillarity,
  way: Vector,
  curvature: Scalar,
): Vector {
  const { variation } = tension;
  const normal = way.times(curvature.times(tensionAt(i, tension)));
  if (variation === undefined) return normal;
  const slope = gradientAt(i, kernel, (j) => propertyOf(j, variation), { renormalised: true });
  return normal.plus(slope.minus(way.unit().times(slope.dot(way.unit()))).times(way.norm()));
}

export interface Tension extends Capillarity {
  /** The numbers of two phases. */
  readonly between: readonly [number, number];
  readonly coefficient: ScalarLike;
}

/**
 * dv/dt = σκ∇C/ρ, and Marangoni's force where σ varies. The `inertia` ρ is each particle's own density by default, which suits a pressure force that holds p_i +
 * p_j. With one that weighs pressures by density, give the mean of the two phases. Brackbill, Kothe and Zemach (1992), J.
 * Comput. Phys. 100, 335.
 */
export function curvatureTension(kernel: KernelShape, tension: Tension, inertia: Property = density): Operator {
  const fields = interfaceOf(...tension.between);
  return sequence([
    findColour(kernel, fields),
    findCurvature(kernel, fields),
    accumulate(acceleration, (i) =>
      capillaryForce(i, kernel, tension, i(fields.colourGradient), i(fields.curvature)).over(propertyOf(i, inertia)),
    )
      .from(FLUID)
      .named('surface tension'),
  ]);
}

/**
 * dv/dt = ∇·T/ρ, with T = σ|∇C|(I − n⊗n) − σ ((d − 1)/d) max|∇C| I. It conserves momentum, and the last term keeps it from
 * pulling particles into clumps. Szewc (2013), PhD thesis, Université de Lorraine, after Morris (2000).
 */
export function stressTension(kernel: KernelShape, tension: Tension): Operator {
  const { between, coefficient } = tension;
  const fields = interfaceOf(...between);
  const stress = matrixField(`surfaceStress ${between.join('-')}`);
  const steepest = scalarField(`steepest ${fields.colour.name}`, { global: true });
  return sequence([
    findColour(kernel, fields),
    reduce(steepest, 'max', (i) => i(fields.colourGradient).norm()),
    assign(stress, (i) => {
      const [gradient, d] = [i(fields.colourGradient), i.dimensions];
      return identity(d)
        .times(gradient.norm())
        .minus(gradient.outer(gradient.unit()))
        .times(tensionAt(i, tension))
        .minus(
          identity(d).times(
            i(steepest).times(
              scalar(coefficient)
                .times(d - 1)
                .over(d),
            ),
          ),
        );
    }),
    stressAcceleration(kernel, stress),
  ]).named('surface stress');
}

/** Δt ≤ 0.25 √(ρ̄h³/2πσ), the longest step that follows the shortest capillary wave. Brackbill, Kothe and Zemach (1992). */
export const capillaryTimeStep = (
  coefficient: ScalarLike,
  meanDensity: ScalarLike,
  cause: LimitCause = 'surface tension',
): Operator =>
  timeStepLimit(
    (i) =>
      i(smoothingLength)
        .pow(3)
        .sqrt()
        .times(
          scalar(meanDensity)
            .over(scalar(coefficient).times(2 * Math.PI))
            .sqrt()
            .times(0.25),
        ),
    cause,
  );
