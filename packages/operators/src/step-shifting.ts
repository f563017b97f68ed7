import {
  assign,
  FLUID,
  position,
  scalar,
  smoothingLength,
  spacing,
  timeStep,
  vectorField,
  velocity,
  volume,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Vector,
} from '@spume/core';
import { concentrationGradient, leastEigenvalue } from './free-surface.js';
import { renormalisationMatrix } from './renormalisation.js';
import { TOO_THIN } from './shifting.js';
import { supportLacking } from './support.js';

/** δr, how far a particle is moved through the fluid in one step. */
export const shiftDistance: Field<Vector> = vectorField('shiftDistance', { initial: 0 });

export interface StepShifting {
  /** Whether there is a free surface to shift along. Yes by default. */
  readonly freeSurface?: boolean;
  readonly fluids?: readonly string[];
}

const STRENGTH = 2;
/** A stagnation point has no speed and the most strain. With 2 a vortex only just stays in order there. */
const SHEAR = 4;
/** In spacings. */
const FARTHEST = 0.1;
/** A particle that lacks more support than this is at or near the surface. */
const NEAR_SURFACE = 0.3;

/** A shift, cut to a tenth of a spacing if it is longer. */
export const cappedShift = (i: Particle, shift: Vector): Vector =>
  shift.times(scalar(1).over(shift.norm().over(i(spacing).times(FARTHEST)).max(1)));

/**
 * δr = −D∇C with D = min(2huΔt, h²/2) and u = max(|v_i|, 4|v_ij|), at most a tenth of a spacing. Near the surface it is
 * only along it, by the smoothed normal of Chow (2018), and in a sheet it is zero. It follows `findSupport`. Skillen,
 * Lind, Stansby and Rogers (2013), Comput. Methods Appl. Mech. Eng. 265, 163, whose u is |v_i|.
 */
export const findShift = (kernel: KernelShape, { freeSurface = true, fluids = [FLUID] }: StepShifting = {}): Operator =>
  assign(shiftDistance, (i) => {
    const h = i(smoothingLength);
    const shear = i.max(0, (_, pair) => pair.difference(velocity).squaredNorm(), {
      from: fluids,
      support: kernel.support,
    });
    const speed = i(velocity)
      .squaredNorm()
      .max(shear.times(SHEAR ** 2))
      .sqrt();
    const diffusion = h.times(speed).times(i(timeStep)).times(STRENGTH).min(h.squared().times(0.5));
    const full = i(concentrationGradient).times(diffusion.negate());
    const normal = i
      .sum((j, pair) => j(concentrationGradient).times(j(volume).times(pair.weight(kernel))), { from: fluids })
      .unit();
    const along = full.minus(normal.times(full.dot(normal)));
    const free = freeSurface
      ? supportLacking(i)
          .greaterThan(NEAR_SURFACE)
          .select(along.times(i(leastEigenvalue).greaterThan(TOO_THIN).select(1, 0)), full)
      : full;
    return cappedShift(i, free);
  }).named('shifting');

/** v ← v + δr·∇v, with the renormalised gradient. With `shiftPositions`, a linear field of velocity stays exact. */
export const shiftVelocities = (kernel: KernelShape): Operator =>
  assign(velocity, (i) => {
    const way = i(renormalisationMatrix).times(i(shiftDistance));
    return i(velocity).minus(
      i.sum((j, pair) => pair.difference(velocity).times(pair.gradient(kernel).dot(way).times(j(volume)))),
    );
  }).named('shifting');

/** r ← r + δr. */
export const shiftPositions: Operator = assign(position, (i) => i(position).plus(i(shiftDistance))).named('shifting');
