import {
  acceleration,
  accumulate,
  propertyOf,
  smoothingLength,
  timeStep,
  velocity,
  type Formula,
  type KernelShape,
  type Operator,
  type Particle,
  type Property,
  type Scalar,
} from '@spume/core';
import { separationSpeed } from '@spume/operators';

/** Keeps the step at or below the formula's least value over all particles. */
export const timeStepLimit = (formula: Formula<Scalar>): Operator =>
  accumulate(timeStep, formula, 'min').named('time step limit');

export interface AdaptiveTimeStep {
  readonly soundSpeed: Property;
  /** 0.2 by default. */
  readonly cfl?: number;
  /** ν in m²/s: the greatest, or each particle's own. 0 by default. */
  readonly kinematicViscosity?: Property;
}

function viscousLimit(i: Particle, viscosity: Property): Scalar {
  const nu = propertyOf(i, viscosity);
  return nu.greaterThan(0).select(i(smoothingLength).squared().over(nu.times(8)), Infinity);
}

/** Δt ≤ h²/8ν, with ν in m²/s. */
export const viscousTimeStep = (kinematicViscosity: Property): Operator =>
  timeStepLimit((i) => viscousLimit(i, kinematicViscosity));

/** Δt ≤ CFL h/max(|v|, least), for a fluid with no sound. The least speed, in m/s, bounds the step of still water. */
export const flowTimeStep = ({ cfl = 0.2, least }: { readonly cfl?: number; readonly least: number }): Operator =>
  timeStepLimit((i) => i(smoothingLength).times(cfl).over(i(velocity).norm().max(least)));

/**
 * Δt = min_i min(CFL √(h/|a_i|), CFL h/(c + max_j |μ_ij|), h²/8ν), with μ as in artificial viscosity. Monaghan and Kos
 * (1999), J. Waterw. Port Coast. Ocean Eng. 125, 145; the viscous limit from Morris, Fox and Zhu (1997).
 */
export const adaptiveTimeStep = (
  { support }: KernelShape,
  { soundSpeed, cfl = 0.2, kinematicViscosity = 0 }: AdaptiveTimeStep,
): Operator =>
  timeStepLimit((i) => {
    const h = i(smoothingLength);
    const signal = i
      .max(0, (_, pair) => separationSpeed(pair, pair.difference(velocity)).abs(), { support })
      .plus(propertyOf(i, soundSpeed));
    return h
      .over(i(acceleration).norm())
      .sqrt()
      .min(h.over(signal))
      .times(cfl)
      .min(viscousLimit(i, kinematicViscosity));
  }).named('adaptive time step');
