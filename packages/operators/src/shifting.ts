// Shifting follows `findFreeSurface`, or `findCrowding` where there is no free surface. `advection` then moves by it.
import {
  assign,
  smoothingLength,
  vectorField,
  velocity,
  type Field,
  type Operator,
  type Particle,
  type ScalarLike,
  type Vector,
  scalar,
} from '@spume/core';
import { concentrationGradient, leastEigenvalue, nearContactLine, surfaceNormal } from './free-surface.js';

/** δu, the velocity of a particle through the fluid. */
export const shiftVelocity: Field<Vector> = vectorField('shiftVelocity', { initial: 0 });

/** Below this λ, in a sheet or a drop, ∇C shows the fluid's shape and not its disorder. */
export const TOO_THIN = 0.4;

/** −2hU∇C, along any free surface, and at most U/2. It is 0 near a contact line, where the dry wall tilts the normal. */
function shift(i: Particle, speed: ScalarLike): Vector {
  const full = i(concentrationGradient).times(i(smoothingLength).times(-2));
  const along = full.minus(i(surfaceNormal).times(full.dot(i(surfaceNormal))));
  const factor = scalar(speed).over(along.norm().times(2).max(1));
  return along.times(i(leastEigenvalue).lessThan(TOO_THIN).or(i(nearContactLine).greaterThan(0)).select(0, factor));
}

/**
 * δu = −2hU∇C, with U the speed of the fastest flow. It also acts in still water. Sun, Colagrossi, Marrone, Antuono and
 * Zhang (2019), Comput. Methods Appl. Mech. Eng. 348, 912.
 */
export const deltaPlusShifting = ({ speed }: { readonly speed: number }): Operator =>
  assign(shiftVelocity, (i) => shift(i, speed)).named('δ⁺ shifting');

/**
 * δu = −Ah|v_i|∇C, with A = 2 by default. It leaves still water alone. Lind, Xu, Stansby and Rogers (2012), J. Comput.
 * Phys. 231, 1499; Skillen, Lind, Stansby and Rogers (2013), Comput. Methods Appl. Mech. Eng. 265, 163.
 */
export const fickianShifting = ({ strength = 2 }: { readonly strength?: number } = {}): Operator =>
  assign(shiftVelocity, (i) =>
    shift(
      i,
      i(velocity)
        .norm()
        .times(strength / 2),
    ),
  ).named('Fickian shifting');
