// Two ways to keep the particles of a closed, incompressible flow evenly spread. Each sets `shiftDistance`.
import {
  assign,
  fill,
  FLUID,
  reduce,
  scalar,
  scalarField,
  sequence,
  spacing,
  timeStep,
  velocity,
  volume,
  within,
  type KernelShape,
  type Operator,
  type Pair,
  type PairTerm,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { gradientAt, shiftDistance, weightedMean } from '@spume/operators';
import { cappedShift } from '@spume/operators/internal';
import { conjugateGradients, findPacking, packing, poisson, type EllipticOptions } from '@spume/pressure';

/** 1, but falling to 0 over the outer quarter of the support. A sharp end would jolt a particle as each neighbour came in. */
const fading = ({ distance, smoothingLength }: Pair, support: number): Scalar =>
  scalar(1)
    .minus(distance.over(smoothingLength.times(support)))
    .times(4)
    .min(1)
    .max(0);

const fastest = scalarField('fastest speed', { global: true });

/**
 * δr_i = β v_max Δt r₀² Σ_j r_ij/r³, with r₀ the mean distance to the neighbours and β = 0.03 by default, and at most a
 * tenth of a spacing. Shadloo, Zainali, Sadek and Yildiz (2011), Comput. Methods Appl. Mech. Eng. 200, 1008.
 */
export const particleDisplacement = (
  { support }: KernelShape,
  { strength = 0.03 }: { readonly strength?: ScalarLike } = {},
): Operator =>
  sequence([
    reduce(fastest, 'max', (i) => i(velocity).norm()),
    assign(shiftDistance, (i) => {
      const near = within(i, { support });
      const share: PairTerm<Scalar> = (j, pair) =>
        pair.squaredDistance.greaterThan(0).select(j(volume).over(i(volume)).times(fading(pair, support)), 0);
      const reach = weightedMean(near, share, (_, pair) => pair.distance);
      const push = near.sum((j, pair) =>
        pair.direction.times(share(j, pair).over(pair.squaredDistance.max(i(spacing).times(0.01).squared()))),
      );
      return cappedShift(i, push.times(reach.squared().times(i(fastest)).times(i(timeStep)).times(strength)));
    }),
  ]).named('artificial particle displacement');

const crowdingPotential = scalarField('crowdingPotential');

/**
 * δr = −∇χ, where ∇²χ = 1 − ρ/ρ₀ for the summed density: the displacement that undoes the density's error. Pozorski and
 * Wawreńczuk (2002), J. Theor. Appl. Mech. 40, 917.
 */
export const densityCorrection = (kernel: KernelShape, smoothingRatio: number, solver?: EllipticOptions): Operator =>
  sequence([
    findPacking(kernel, smoothingRatio),
    fill(crowdingPotential, 0),
    poisson(kernel, crowdingPotential, {
      method: conjugateGradients,
      ...solver,
      source: (i) => scalar(1).minus(i(packing)),
    }).from(FLUID),
    assign(shiftDistance, (i) => cappedShift(i, gradientAt(i, kernel, crowdingPotential).negate())),
  ]).named('density correction');
