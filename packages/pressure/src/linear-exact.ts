// A continuity equation and a pressure force that are exact for linear fields on any particles, and the little that keeps them stable.
// They follow `findParticlePacking` and `findCorrections`, which need not run in every step.
import {
  acceleration,
  accumulate,
  assign,
  density,
  densityRate,
  matrixField,
  position,
  pressure,
  propertyOf,
  rateField,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  sumOverNeighbours,
  vectorField,
  velocity,
  volume,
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
import { bareness, shiftVelocity, velocityGradient } from '@spume/operators';
import {
  DEFAULT_DELTA,
  fadedInverse,
  inertialMoments,
  inertialWeight,
  missingMoments,
  momentMatrix,
} from '@spume/operators/internal';

const [divergenceCorrection, forceCorrection] = ['divergenceCorrection', 'forceCorrection'].map((name) =>
  matrixField(name),
);
/** 1 at a free surface or beside a much lighter or heavier fluid, where the sums are one-sided. */
const oneSidedness = scalarField('oneSidedness', { initial: 0 });

/** ∇p/ρ, in m/s², as `exactPressureAcceleration` last found it. */
export const pressureSlope: Field<Vector> = vectorField('pressureSlope', { initial: 0, isForce: true });

/** Of the change that the inertial weight makes to tr M. Water under air has 0.75. */
const CONTRAST = [0.15, 0.4] as const;

/**
 * The matrices B = M⁻¹ of `exactContinuity` and `exactPressureAcceleration`. The force's counts the empty part of a bare particle's
 * kernel as filled, since the pressure is known there.
 */
export const findCorrections = (kernel: KernelShape): Operator =>
  sequence([
    assign(divergenceCorrection, (i) => fadedInverse(inertialMoments(i, kernel))),
    assign(forceCorrection, (i) => fadedInverse(momentMatrix(i, kernel).plus(i(missingMoments)))),
    assign(oneSidedness, (i) =>
      inertialMoments(i, kernel)
        .minus(momentMatrix(i, kernel))
        .trace()
        .abs()
        .ramp(...CONTRAST)
        .max(i(bareness)),
    ),
  ]).named('corrections');

/** dρ_i/dt = ρ_i Σ_j V_j (2ρ_j/(ρ_i + ρ_j)) v_ij·B_i∇W_ij. Randles and Libersky (1996), Comput. Methods Appl. Mech. Eng. 139, 375. */
export const exactContinuity = (kernel: KernelShape): Operator =>
  accumulate(densityRate, (i) =>
    i
      .sum((j, pair) =>
        pair
          .difference(velocity)
          .dot(i(divergenceCorrection).times(pair.offset))
          .times(inertialWeight(kernel)(j, pair)),
      )
      .times(i(density).negate()),
  ).named('exact continuity');

const slopeWeight = (kernel: KernelShape, j: Particle, pair: Pair): Scalar =>
  pair.gradientFactor(kernel).times(j(volume)).negate();

/** (p_i − p_j)/ρ̄, which is smooth across an interface. */
const headBetween = (pair: Pair): Scalar => pair.difference(pressure).over(pair.mean(density));

export interface ExactPressure {
  /** p_o, what the surface imposes on a bare particle, such as `laplacePressure`. In Pa, and 0 by default. */
  readonly outerPressure?: Property;
}

/**
 * dv_i/dt = −B_i Σ_j V_j ((p_j − p_i)/ρ̄_ij + 2φ_i (p_i − p_o)/ρ_i) ∇W_ij, with φ the `bareness`. Under the surface a uniform pressure
 * does nothing, so particles do not resist shear as a lattice would. At the surface it is the usual symmetric sum, which sets p = p_o
 * there. It conserves momentum only as far as the particles are evenly spread. After Michel et al. (2025), Phys. Fluids 37, 122128.
 */
export const exactPressureAcceleration = (kernel: KernelShape, { outerPressure = 0 }: ExactPressure = {}): Operator =>
  sequence([
    assign(pressureSlope, (i) => {
      const outer = i(pressure).minus(propertyOf(i, outerPressure)).times(i(bareness)).times(2).over(i(density));
      return i(forceCorrection).times(
        i.sum((j, pair) =>
          pair.offset.times(
            headBetween(pair)
              .minus(outer)
              .times(slopeWeight(kernel, j, pair)),
          ),
        ),
      );
    }),
    accumulate(acceleration, (i) => i(pressureSlope).negate()),
  ]).named('exact pressure force');

export interface PressureDiffusion {
  readonly soundSpeed: Property;
  /** δ, 0.1 by default. */
  readonly delta?: ScalarLike;
}

/**
 * dρ_i/dt = (2δhρ_i/c) Σ_j V_j F_ij ((p_i − p_j)/ρ̄_ij − r_ij·∇p_i/ρ_i), with the gradient of the last force. It vanishes for a linear
 * pressure, whatever drives that. After Rhie and Chow (1983), AIAA J. 21, 1525.
 */
export const pressureDiffusion = (
  kernel: KernelShape,
  { soundSpeed, delta = DEFAULT_DELTA }: PressureDiffusion,
): Operator =>
  accumulate(densityRate, (i) =>
    i
      .sum((j, pair) =>
        headBetween(pair)
          .minus(i(pressureSlope).dot(pair.offset))
          .times(slopeWeight(kernel, j, pair)),
      )
      .times(i(smoothingLength).times(i(density)).times(scalar(delta).times(-2)).over(propertyOf(i, soundSpeed))),
  ).named('pressure diffusion');

export interface JumpDissipation {
  /** The time for which it will be held, in s. */
  readonly interval: Property;
  /** Whether only pairs that close on each other feel it, as at a wall that fluid is free to leave. No by default. */
  readonly closingOnly?: boolean;
}

/** β over the jump, and over a collision's part of it; and over √(h|∇p|/ρ), the speed of a wave one particle long, inside and where sums are one-sided. */
const BETA = { jump: 3, squeeze: 10, inside: 0.3, oneSided: 6 };
/** ∇·v, as continuity last found it. It knows of the walls. */
const expansion = (particle: Particle): Scalar =>
  particle({ ...densityRate, initial: 0 })
    .over(particle(density))
    .negate();

/** β Δt/h. The fastest wiggle then loses about all of itself in Δt. */
const STABLE = 1;

/**
 * dv_i/dt = Σ_j V_j (2ρ_j/(ρ_i + ρ_j)) β u_ij ∇W_ij, where u_ij is the speed at which a pair parts, less that of the linear field of
 * `findVelocityGradient`. So it leaves smooth flow alone. β grows with |u_ij|. It conserves momentum and angular momentum. After
 * Zhang, Hu and Adams (2017), J. Comput. Phys. 335, 605.
 */
export const jumpDissipation = (kernel: KernelShape, { interval, closingOnly }: JumpDissipation): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    const linear = pair.mean(velocityGradient).times(pair.offset).dot(pair.direction);
    // A liquid is not squeezed smoothly, so that part of a linear field is a collision.
    const squeeze = pair.mean(expansion).times(pair.distance).min(0);
    const jump = pair
      .difference(velocity)
      .dot(pair.direction)
      .minus(linear)
      .plus(squeeze.max(linear.min(0)));
    const least = (particle: Particle): Scalar =>
      particle(pressureSlope)
        .norm()
        .times(particle(smoothingLength))
        .sqrt()
        .times(particle(oneSidedness).times(BETA.oneSided).plus(BETA.inside));
    const most = pair.smoothingLength.times(STABLE).over(propertyOf(i, interval));
    const beta = jump
      .abs()
      .times(BETA.jump)
      .minus(squeeze.times(BETA.squeeze))
      .plus(closingOnly ? 0 : pair.mean(least).min(most.times(0.5)))
      .min(most);
    return pair.offset.times(
      (closingOnly ? jump.min(0) : jump).times(beta).times(inertialWeight(kernel)(j, pair)).negate(),
    );
  }).named('jump dissipation');

/** Moves particles through the fluid at their `shiftVelocity`, and gives them its values there: δu·∇v under the surface, and δu·∇p/c². */
export const shiftedRates = ({ soundSpeed }: { readonly soundSpeed: Property }): Operator =>
  sequence([
    accumulate(rateField(position), (i) => i(shiftVelocity)),
    accumulate(acceleration, (i) => i(velocityGradient).times(i(shiftVelocity)).times(i(bareness).negate().plus(1))),
    accumulate(densityRate, (i) =>
      i(pressureSlope).dot(i(shiftVelocity)).times(i(density)).over(propertyOf(i, soundSpeed).squared()),
    ),
  ]).named('shifted rates');
