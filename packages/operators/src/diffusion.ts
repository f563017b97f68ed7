import {
  density,
  densityRate,
  propertyOf,
  scalar,
  sequence,
  sumOverNeighbours,
  vector,
  vectorField,
  type Field,
  type KernelShape,
  type Operator,
  type Pair,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { steadyGradient } from './derivatives.js';
import { laplacianWeight } from './laplacian.js';

export const DEFAULT_DELTA = 0.1;

export interface DensityDiffusion {
  readonly soundSpeed: Property;
  /** δ, 0.1 by default. */
  readonly delta?: ScalarLike;
}
export interface HydrostaticDiffusion extends DensityDiffusion {
  readonly restDensity: Property;
  readonly gravity: readonly ScalarLike[];
}

/** Diffuses the part of ρ_i − ρ_j that `smooth` does not explain. */
const diffusion = (
  kernel: KernelShape,
  { soundSpeed, delta = DEFAULT_DELTA }: DensityDiffusion,
  smooth: (pair: Pair, i: Particle) => Scalar,
): Operator =>
  sumOverNeighbours(densityRate, (i, j, pair) =>
    pair
      .difference(density)
      .minus(smooth(pair, i))
      .times(laplacianWeight(kernel, j, pair))
      .times(pair.smoothingLength.times(propertyOf(i, soundSpeed).times(delta))),
  );

/**
 * dρ_i/dt = 2δhc Σ_j V_j (ρ_i − ρ_j) r_ij·∇W_ij/r². It wears away a hydrostatic profile at a free surface. Molteni and
 * Colagrossi (2009), Comput. Phys. Commun. 180, 861.
 */
export const molteniDiffusion = (kernel: KernelShape, options: DensityDiffusion): Operator =>
  diffusion(kernel, options, () => scalar(0)).named('Molteni diffusion');

const hydrostaticPart = (
  { offset }: Pair,
  i: Particle,
  { gravity, restDensity, soundSpeed }: HydrostaticDiffusion,
): Scalar => offset.dot(vector(gravity).times(propertyOf(i, restDensity).over(propertyOf(i, soundSpeed).squared())));

/**
 * Molteni's term on ρ_i − ρ_j − ρ₀ g·r_ij/c², which leaves still water alone. The hydrostatic part is the paper's, to
 * first order in g·r_ij/c². Fourtakas, Domínguez, Vacondio and Rogers (2019), Comput. Fluids 190, 346.
 */
export const fourtakasDiffusion = (kernel: KernelShape, options: HydrostaticDiffusion): Operator =>
  diffusion(kernel, options, (pair, i) => hydrostaticPart(pair, i, options)).named('Fourtakas diffusion');

/** ∇ρ, as the diffusions of second order find it. */
export const densityGradient: Field<Vector> = vectorField('densityGradient');

const findDensityGradient = (kernel: KernelShape): Operator => steadyGradient(kernel, density, densityGradient);

const linearPart = (pair: Pair): Scalar => pair.mean(densityGradient).dot(pair.offset);

/**
 * Molteni's term on ρ_i − ρ_j − ½(∇ρ_i + ∇ρ_j)·r_ij, with renormalised gradients, which leaves any linear profile
 * alone. It takes a second pass, and `.from('fluid')` where there are walls. Antuono, Colagrossi, Marrone and Molteni
 * (2010), Comput. Phys. Commun. 181, 532.
 */
export const antuonoDiffusion = (kernel: KernelShape, options: DensityDiffusion): Operator =>
  sequence([findDensityGradient(kernel), diffusion(kernel, options, linearPart)]).named('Antuono diffusion');

/** A pair whose densities differ from still water's by these fractions of ρ₀ is calm, or in an impact. */
const [CALM, IMPACT] = [0.003, 0.006];

/**
 * Antuono's term for calm pairs and Molteni's in an impact: the gradients count β times, where β falls from 1 to 0 as
 * |ρ_i − ρ_j − ρ₀ g·r_ij/c²| grows from 0.3 to 0.6 % of ρ₀. Aristodemo, Meringolo and Veltri (2016), Coastal Eng. Proc.
 */
export const hybridDiffusion = (kernel: KernelShape, options: HydrostaticDiffusion): Operator =>
  sequence([
    findDensityGradient(kernel),
    diffusion(kernel, options, (pair, i) => {
      const jump = pair
        .difference(density)
        .minus(hydrostaticPart(pair, i, options))
        .abs()
        .over(propertyOf(i, options.restDensity));
      return linearPart(pair).times(
        scalar(IMPACT)
          .minus(jump)
          .over(IMPACT - CALM)
          .min(1)
          .max(0),
      );
    }),
  ]).named('hybrid diffusion');

export interface GodunovDiffusion {
  readonly soundSpeed: Property;
  /** κ. The acoustic Riemann solution gives 1, the default. */
  readonly strength?: ScalarLike;
}

/** Van Albada's mean of two slopes, sΔ (s + Δ)/(s² + Δ²), which falls to 0 as they come to differ in sign. */
function limitedSlope(slope: Scalar, jump: Scalar): Scalar {
  const agreement = slope.times(jump);
  return agreement
    .greaterThan(0)
    .select(agreement.times(slope.plus(jump)).over(slope.squared().plus(jump.squared())), 0);
}

/**
 * dρ_i/dt = 2κc Σ_j V_j ρ_i (ρ_L − ρ_R)/(ρ_L + ρ_R) W'(r), with both densities carried to the midpoint by limited
 * gradients. It has no constant to tune. Green, Vacondio and Peiró (2019), Comput. Fluids 179, 632.
 */
export const godunovDiffusion = (kernel: KernelShape, { soundSpeed, strength = 1 }: GodunovDiffusion): Operator =>
  sequence([
    findDensityGradient(kernel),
    sumOverNeighbours(densityRate, (i, j, pair) => {
      const jump = pair.difference(density);
      const [own, other] = [i, j].map((each) => limitedSlope(each(densityGradient).dot(pair.offset), jump).times(0.5));
      const contrast = jump
        .minus(own)
        .minus(other)
        .over(i(density).plus(j(density)).minus(own).plus(other));
      return contrast
        .times(laplacianWeight(kernel, j, pair))
        .times(pair.distance)
        .times(i(density).times(propertyOf(i, soundSpeed).times(strength)));
    }),
  ]).named('Godunov diffusion');
