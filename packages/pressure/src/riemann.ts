// Low-dissipation Riemann SPH: Zhang, Hu and Adams (2017), J. Comput. Phys. 335, 605, in the density-weighted form of
// Rezavand, Zhang and Hu (2020), J. Comput. Phys. 402, 109092. U is the velocity along the line from i to j.
import {
  acceleration,
  assign,
  density,
  densityRate,
  mass,
  meanProperty,
  pressure,
  propertyOf,
  sumOverNeighbours,
  velocity,
  volume,
  type KernelShape,
  type Operator,
  type Pair,
  type Particle,
  type Property,
  type Scalar,
  type Vector,
} from '@spume/core';
import { latticeSum } from '@spume/operators';

interface Sound {
  readonly soundSpeed: Property;
}

/** The acceleration that a pressure between two particles gives the first: −2 V_j p* ∇W_ij/ρ_i. */
const push = (kernel: KernelShape, between: Scalar, i: Particle, j: Particle, pair: Pair): Vector =>
  pair.gradient(kernel).times(between.times(j(volume)).times(-2).over(i(density)));

const densities = (i: Particle, j: Particle): Scalar => i(density).plus(j(density));

/** dρ_i/dt = 2ρ_i Σ_j V_j (v_i − v*)·∇W_ij, where U* is the density-weighted mean plus (p_i − p_j)/(c (ρ_i + ρ_j)). */
export const riemannContinuity = (kernel: KernelShape, { soundSpeed }: Sound): Operator =>
  sumOverNeighbours(densityRate, (i, j, pair) => {
    const compression = pair.difference(velocity).dot(pair.offset).times(j(density));
    const release = pair.difference(pressure).times(pair.distance).over(meanProperty(pair, soundSpeed));
    return compression
      .plus(release)
      .over(densities(i, j))
      .times(pair.gradientFactor(kernel))
      .times(j(volume))
      .times(i(density).times(2));
  }).named('Riemann continuity');

/** The force of p* = (ρ_i p_j + ρ_j p_i)/(ρ_i + ρ_j). */
export const riemannAcceleration = (kernel: KernelShape): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) =>
    push(
      kernel,
      i(density)
        .times(j(pressure))
        .plus(j(density).times(i(pressure)))
        .over(densities(i, j)),
      i,
      j,
      pair,
    ),
  ).named('Riemann pressure force');

/** The force of the rest of p*: β ρ_i ρ_j (U_i − U_j)/(ρ_i + ρ_j), with β = min(3 max(U_i − U_j, 0), c). */
export const riemannDissipation = (kernel: KernelShape, { soundSpeed }: Sound): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    const approach = pair.difference(velocity).dot(pair.direction).negate().max(0);
    const impedance = approach
      .times(3)
      .min(meanProperty(pair, soundSpeed))
      .times(i(density))
      .times(j(density))
      .over(densities(i, j));
    return push(kernel, impedance.times(approach), i, j, pair);
  }).named('Riemann dissipation');

export interface Reinitialisation {
  readonly restDensity: Property;
  /** 1 for a gas or a confined fluid, whose density becomes the summed one. 0 by default. */
  readonly confined?: Property;
  /** h/spacing, which gives the kernel's sum on a full lattice. */
  readonly smoothingRatio: number;
}

/**
 * ρ ← ρ_s + max(0, ρ − ρ_s) ρ₀/ρ, where ρ_s is the summed density, scaled to give ρ₀ on a lattice. Run it once a step.
 * Rezavand, Zhang and Hu (2022), Comput. Phys. Commun. 281, 108507, eqs. 2.17 and 2.18.
 */
export const reinitialiseDensity = (
  kernel: KernelShape,
  { restDensity, smoothingRatio, confined = 0 }: Reinitialisation,
): Operator =>
  assign(density, (i) => {
    const rest = propertyOf(i, restDensity);
    // A liquid does not count a gas, whose crowding costs a thousandth of the pressure.
    const counted = (j: Particle): Scalar =>
      propertyOf(j, confined)
        .greaterThan(propertyOf(i, confined))
        .select(0, j(mass).over(propertyOf(j, restDensity)));
    const summed = i
      .sum((j, pair) => counted(j).times(pair.weight(kernel)))
      .times(rest.over(latticeSum(kernel, smoothingRatio, i.dimensions)));
    const kept = i(density).minus(summed).max(0).times(rest).over(i(density));
    return summed.plus(propertyOf(i, confined).greaterThan(0).select(0, kept));
  }).named('density reinitialisation');
