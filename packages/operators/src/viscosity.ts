import {
  acceleration,
  assign,
  density,
  mass,
  matrixField,
  meanProperty,
  propertyOf,
  scalar,
  sequence,
  spacing,
  sumOverNeighbours,
  timeStep,
  velocity,
  volume,
  type Field,
  type KernelShape,
  type Matrix,
  type Operator,
  type Pair,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { laplacianWeight } from './laplacian.js';
import { strainRateAt, stressAcceleration, velocityGradient } from './strain.js';

export interface ArtificialViscosity {
  readonly alpha: ScalarLike;
  readonly soundSpeed: Property;
}
export interface LaminarViscosity {
  /** ν in m²/s. */
  readonly kinematicViscosity: Property;
}

/** μ_ij = h v_ij·r_ij/(r² + 0.01h²), a speed that is negative when two particles approach. */
export const separationSpeed = (pair: Pair, relativeVelocity: Vector): Scalar =>
  pair.smoothingLength
    .times(relativeVelocity.dot(pair.offset))
    .over(pair.squaredDistance.plus(pair.smoothingLength.squared().times(0.01)));

/**
 * dv_i/dt = Σ_j m_j α c μ_ij/ρ̄_ij ∇W_ij over approaching pairs. Monaghan (1992), Annu. Rev. Astron. Astrophys. 30,
 * 543, with β = 0.
 */
export const artificialViscosity = (kernel: KernelShape, { alpha, soundSpeed }: ArtificialViscosity): Operator =>
  sumOverNeighbours(acceleration, (_, j, pair) => {
    const approach = separationSpeed(pair, pair.difference(velocity)).min(0);
    return pair
      .gradient(kernel)
      .times(j(mass).times(meanProperty(pair, soundSpeed).times(alpha)).times(approach).over(pair.mean(density)));
  }).named('artificial viscosity');

const dynamicViscosity =
  ({ kinematicViscosity }: LaminarViscosity) =>
  (particle: Particle): Scalar =>
    particle(density).times(propertyOf(particle, kinematicViscosity));

const fluidityOf = (pair: Pair, options: LaminarViscosity): Scalar =>
  pair.mean((particle) => scalar(1).over(particle(dynamicViscosity(options))));

/** 2μ_i μ_j/(μ_i + μ_j), which keeps the stress the same across a jump in viscosity. */
export const harmonicViscosity = (pair: Pair, options: LaminarViscosity): Scalar =>
  options.kinematicViscosity === 0 ? scalar(0) : scalar(1).over(fluidityOf(pair, options));

/**
 * dv_i/dt = Σ_j m_j (μ_i + μ_j)/(ρ_i ρ_j) v_ij r_ij·∇W_ij/r², with μ = ρν. Morris, Fox and Zhu (1997), J. Comput.
 * Phys. 136, 214. It is ν∇²v, which is the whole stress only inside a fluid: at a wall or a free surface it resists rotation.
 */
export const laminarViscosity = (kernel: KernelShape, options: LaminarViscosity): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) =>
    pair.difference(velocity).times(
      laplacianWeight(kernel, j, pair)
        .times(pair.mean(dynamicViscosity(options)))
        .over(i(density)),
    ),
  ).named('laminar viscosity');

/** v_ij + Ḡᵀ r_ij, with the pair's mean of `velocityGradient`. It is 2S r_ij, and so 0 in rigid rotation. */
export const shearAcross = (pair: Pair): Vector =>
  pair.difference(velocity).plus(pair.mean(velocityGradient).transpose().times(pair.offset));

/**
 * dv_i/dt = (2/ρ_i) Σ_j V_j μ_ij F_ij (v_ij + Ḡᵀ r_ij), with the pair's mean G of `findVelocityGradient` and the harmonic mean of
 * μ = ρν. That is Morris's term with the transposed half of the stress, so each pair's force vanishes in rigid rotation. It conserves momentum.
 */
export const newtonianViscosity = (kernel: KernelShape, options: LaminarViscosity): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) =>
    (options.kinematicViscosity === 0 ? pair.offset : shearAcross(pair)).times(
      laplacianWeight(kernel, j, pair).times(harmonicViscosity(pair, options)).over(i(density)),
    ),
  ).named('Newtonian viscosity');

/**
 * dv_i/dt = (2(d + 2)/ρ_i) Σ_j V_j μ_ij (v_ij·r_ij/r²) ∇W_ij, with the harmonic mean of μ = ρν. It acts along each
 * pair, so it conserves angular momentum, and gives the whole stress where μ varies. Monaghan and Gingold (1983), J.
 * Comput. Phys. 52, 374; Cleary (1998), Appl. Math. Model. 22, 981.
 */
export const centralViscosity = (kernel: KernelShape, options: LaminarViscosity): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    if (options.kinematicViscosity === 0) return pair.gradient(kernel).times(0);
    const apart = pair.squaredDistance.max(pair.smoothingLength.squared().times(1e-8));
    const stress = pair
      .difference(velocity)
      .dot(pair.offset)
      .over(apart.times(fluidityOf(pair, options)));
    return pair.gradient(kernel).times(
      stress
        .times(j(volume))
        .times(2 * (i.dimensions + 2))
        .over(i(density)),
    );
  }).named('central viscosity');

/** The whole stress also resists compression, so beside a no-slip wall it needs a step this many times shorter than h²/8ν. */
export const CENTRAL_STIFFNESS = 1.5;

/** τ, in Pa, which `stressViscosity` sets. */
export const viscousStress: Field<Matrix> = matrixField('viscousStress', { initial: 0 });

/**
 * τ = 2μS, and then its divergence, in two passes. It does not see a wiggle from one particle to the next. Hosseini,
 * Manzari and Hannani (2007), Int. J. Numer. Methods Heat Fluid Flow 17, 715.
 */
export const stressViscosity = (kernel: KernelShape, options: LaminarViscosity): Operator =>
  sequence([
    assign(viscousStress, (i) => strainRateAt(i, kernel).times(i(dynamicViscosity(options)).times(2))),
    stressAcceleration(kernel, viscousStress),
  ]).named('viscous stress');

/** In spacings. Particles of an evenly spread fluid come no nearer than this. */
const TOUCH = 0.8;

/**
 * Particles that touch lose their speed of approach, half of it in each step. Without this, those at zero pressure pass
 * through each other. It conserves momentum. After Lee, Park, Kim and Hwang (2011), Comput. Methods Appl. Mech. Eng. 200, 1113.
 */
export const collisions = ({ support }: KernelShape): Operator =>
  sumOverNeighbours(
    acceleration,
    (i, j, pair) => {
      const approach = pair.difference(velocity).dot(pair.offset).min(0);
      const touches = pair.squaredDistance
        .lessThan(pair.mean(spacing).times(TOUCH).squared())
        .and(approach.lessThan(0));
      const share = j(mass).over(pair.mean(mass)).times(-0.25).over(i(timeStep));
      return pair.offset.times(touches.select(approach.over(pair.squaredDistance).times(share), 0));
    },
    { support },
  ).named('collisions');
