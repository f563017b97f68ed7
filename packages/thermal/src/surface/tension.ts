import {
  acceleration,
  accumulate,
  assign,
  counting,
  density,
  FLUID,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  within,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type Scalar,
} from '@spume/core';
import { capillaryForce, type Capillarity } from '@spume/multiphase';
import { divergenceAt } from '@spume/operators';
import { meanDepth } from '@spume/operators/internal';
import { capillaryNormal, surfaceDelta } from './band.js';

/** κ = ∇·n, which is positive on a drop. */
export const surfaceCurvature: Field<Scalar> = scalarField('surfaceCurvature');

const inBand = (i: Centre): Centre => within(i, { where: i(capillaryNormal).squaredNorm().greaterThan(0) });

/**
 * Sets `surfaceCurvature`, after the band and any wetting. The divergence is renormalised over the neighbours that have a normal
 * and do not lie on a film's other face. It is at most that of a ball as wide as the kernel.
 */
export const findSurfaceCurvature = (kernel: KernelShape): Operator =>
  assign(surfaceCurvature, (i) => {
    const alike = counting(inBand(i), (j) =>
      j(capillaryNormal)
        .squaredNorm()
        .greaterThan(0)
        .and(
          j(capillaryNormal)
            .dot(i(capillaryNormal))
            .greaterThan(-1 / i.dimensions),
        ),
    );
    const most = scalar((2 * (i.dimensions - 1)) / kernel.support).over(i(smoothingLength));
    return divergenceAt(alike, kernel, capillaryNormal, { renormalised: true }).min(most).max(most.negate());
  })
    .from(FLUID)
    .named('curvature of the surface');

/** κ/(1 + κs/(d − 1)). The band lies s under the surface, so a drop's is too curved, by 10 % at 10 spacings to the radius. */
function atSurface(i: Centre, kernel: KernelShape): Scalar {
  const depth = i(smoothingLength).times(meanDepth(kernel, i.dimensions) / (i.dimensions - 1));
  return i(surfaceCurvature).over(i(surfaceCurvature).times(depth).plus(1));
}

/**
 * dv/dt = (δ/ρ)(−σκn + ∇σ − (∇σ·n) n), with no gas beyond the surface. It follows the band and any wetting, and does not conserve
 * momentum. Bierwisch (2021), Materials 14, 4530.
 */
export const freeSurfaceTension = (kernel: KernelShape, tension: Capillarity): Operator =>
  sequence([
    findSurfaceCurvature(kernel),
    accumulate(acceleration, (i) =>
      capillaryForce(
        inBand(i),
        kernel,
        tension,
        i(capillaryNormal).times(i(surfaceDelta).negate()),
        atSurface(i, kernel),
      ).over(i(density)),
    )
      .from(FLUID)
      .named('surface tension'),
  ]);
