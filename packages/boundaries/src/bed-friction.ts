// The drag of a rough bed whose boundary layer is not resolved. Hejazi, Ghavami and Aslani, "Numerical modeling of
// breaking solitary wave run up in surf zone using incompressible smoothed particle hydrodynamics (ISPH)".
import {
  acceleration,
  accumulate,
  density,
  FLUID,
  propertyOf,
  scalar,
  spacing,
  timeStep,
  velocity,
  WALL,
  type Centre,
  type KernelShape,
  type Operator,
  type PairTerm,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { pow } from '@spume/elementary';
import { laplacianWeight, volumeWeight, weightedMean } from '@spume/operators';
import { wallNormal } from './fields.js';
import { gap } from './guard.js';
import type { WallSets } from './walls.js';

/** −rate · v, but never so hard as to turn v round within a step. */
const drag = (i: Particle, rate: Scalar, relative: Vector): Vector =>
  relative.times(rate.over(rate.times(i({ ...timeStep, initial: 0 })).max(1)).negate());

const onFluid = (formula: (i: Centre) => Vector, { wall = WALL, fluids = [FLUID] }: WallSets): Operator =>
  accumulate(acceleration, formula)
    .on(...fluids)
    .from(wall)
    .named('bed friction');

/** dv_i/dt = (k_f/ρ) Σ_w 2V_w F_iw (v_i − v_w), with k_f in Pa s. The bed's stress is then about 0.9 k_f v/Δx. */
export const wallViscosity = (kernel: KernelShape, options: WallSets & { readonly viscosity: Property }): Operator =>
  onFluid((i) => {
    const weight: PairTerm<Scalar> = (j, pair) =>
      laplacianWeight(kernel, j, pair).times(propertyOf(j, options.viscosity)).negate();
    return drag(
      i,
      i.sum(weight).over(i(density)),
      weightedMean(i, weight, (_, pair) => pair.difference(velocity)),
    );
  }, options);

const [KARMAN, LOG_OFFSET, SUBLAYER] = [0.41, 5.2, 11.63];
/** Each gains most of a digit. */
const ITERATIONS = 8;

/** u_τ of the log law, U/u_τ = ln(y⁺/(1 + k⁺/2))/κ + 5.2. Under the top of the roughness that fails, so the speed is carried up to there by Strickler's U ∝ y^(1/6). */
function logLaw(
  speed: ScalarLike,
  distance: ScalarLike,
  roughness: ScalarLike,
  kinematicViscosity: ScalarLike,
): Scalar {
  const y = scalar(distance).max(roughness);
  const u =
    roughness === 0
      ? scalar(speed)
      : y
          .over(distance)
          .pow(1 / 6)
          .times(speed);
  let turbulent = u.over(SUBLAYER);
  for (let k = 0; k < ITERATIONS; k++) {
    const length = scalar(kinematicViscosity).over(turbulent).plus(scalar(roughness).times(0.5));
    turbulent = u.over(y.over(length).max(1).log().over(KARMAN).plus(LOG_OFFSET));
  }
  return turbulent;
}

/** u_τ, from the speed at a distance y: √(νU/y) in the viscous sublayer, and else by the log law with a roughness k. */
export function frictionVelocity(
  speed: ScalarLike,
  distance: ScalarLike,
  roughness: ScalarLike,
  kinematicViscosity: ScalarLike,
): Scalar {
  const laminar = scalar(speed).times(kinematicViscosity).over(distance).sqrt();
  return laminar
    .times(distance)
    .greaterThan(scalar(kinematicViscosity).times(SUBLAYER))
    .select(logLaw(speed, distance, roughness, kinematicViscosity), laminar);
}

/** The Uy/ν about which the log law takes over. With it the blend is within a few per cent of Spalding's law. */
const BUFFER_LAYER = 70;

/**
 * The stress on a wall over μU/y, for the speed U at a distance y. It is 1 in the viscous sublayer, and goes smoothly over to the log
 * law. Spalding (1961), J. Appl. Mech. 28, 455.
 */
export function wallLawGain(
  speed: ScalarLike,
  distance: ScalarLike,
  roughness: ScalarLike,
  kinematicViscosity: ScalarLike,
): Scalar {
  const moving = scalar(speed).max(1e-12);
  const reynolds = moving.times(distance).over(kinematicViscosity);
  const turbulent = logLaw(moving, distance, roughness, kinematicViscosity).over(moving).squared().times(reynolds);
  const share = scalar(1).over(scalar(BUFFER_LAYER).over(reynolds).squared().plus(1));
  return turbulent.times(share).squared().plus(1).sqrt();
}

export interface WallFunction extends WallSets {
  /** k_s, in m. A wall particle with a negative one has no friction. */
  readonly roughness: Property;
  /** ν, in m²/s. */
  readonly kinematicViscosity: ScalarLike;
  /** a. The default of π/4 balances the forces on a particle. The paper fitted 0.00316. */
  readonly factor?: ScalarLike;
}

/** In spacings. The guard stops a particle there. */
const LEAST_DISTANCE = 0.1;

/** |dv/dt| = a u_τ²/(πΔx/4) against the sliding, for a particle within a spacing of the wall. */
export const wallFunction = (kernel: KernelShape, options: WallFunction): Operator =>
  onFluid((i) => {
    const weight: PairTerm<Scalar> = (j, pair) =>
      propertyOf(j, options.roughness).lessThan(0).select(0, volumeWeight(kernel)(j, pair));
    const normal = weightedMean(i, weight, wallNormal).unit();
    const relative = weightedMean(i, weight, (_, pair) => pair.difference(velocity));
    const sliding = relative.minus(normal.times(relative.dot(normal)));
    const distance = weightedMean(i, weight, gap).max(i(spacing).times(LEAST_DISTANCE));
    const roughness = weightedMean(i, weight, (j) => propertyOf(j, options.roughness));
    const stress = frictionVelocity(sliding.norm(), distance, roughness, options.kinematicViscosity).squared();
    const rate = stress
      .times(scalar(options.factor ?? Math.PI / 4).over(Math.PI / 4))
      .over(i(spacing).times(sliding.norm()));
    return drag(i, distance.lessThan(i(spacing)).and(sliding.norm().greaterThan(0)).select(rate, 0), sliding);
  }, options);

/** Strickler's k_s = (21.1 n)⁶, in m, from Manning's n. */
export const roughnessOfManning = (n: number): number => pow(21.1 * n, 6);
