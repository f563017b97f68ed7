// Shifting follows `findFreeSurface`, or `findCrowding` where there is no free surface. `advection` then moves by it.
import {
  assign,
  FLUID,
  scalar,
  smoothingLength,
  spacing,
  vector,
  vectorField,
  velocity,
  volume,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { concentrationGradient, leastEigenvalue, nearContactLine, surfaceNormal } from './free-surface.js';

/** δu, the velocity of a particle through the fluid. */
export const shiftVelocity: Field<Vector> = vectorField('shiftVelocity', { initial: 0 });

/** Below this λ, in a sheet or a drop, ∇C shows the fluid's shape and not its disorder. */
export const TOO_THIN = 0.4;

/** −2hU∇C, along any free surface, and at most `most` times U. It is 0 near a contact line, where the dry wall tilts the normal. */
function shift(
  i: Particle,
  speed: ScalarLike,
  crowding: Vector = i(concentrationGradient),
  most: number = 0.5,
): Vector {
  const full = crowding.times(i(smoothingLength).times(-2));
  const along = full.minus(i(surfaceNormal).times(full.dot(i(surfaceNormal))));
  const factor = scalar(speed).over(
    along
      .norm()
      .times(1 / most)
      .max(1),
  );
  return along.times(i(leastEigenvalue).lessThan(TOO_THIN).or(i(nearContactLine).greaterThan(0)).select(0, factor));
}

/**
 * δu = −2hU∇C, with U the speed of the fastest flow. It also acts in still water. Sun, Colagrossi, Marrone, Antuono and
 * Zhang (2019), Comput. Methods Appl. Mech. Eng. 348, 912.
 */
export const deltaPlusShifting = ({ speed }: { readonly speed: ScalarLike }): Operator =>
  assign(shiftVelocity, (i) => shift(i, speed)).named('δ⁺ shifting');

/**
 * δu = −Ah|v_i|∇C, with A = 2 by default. It leaves still water alone. Lind, Xu, Stansby and Rogers (2012), J. Comput.
 * Phys. 231, 1499; Skillen, Lind, Stansby and Rogers (2013), Comput. Methods Appl. Mech. Eng. 265, 163.
 */
export const fickianShifting = ({ strength = 2 }: { readonly strength?: ScalarLike } = {}): Operator =>
  assign(shiftVelocity, (i) => shift(i, i(velocity).norm().times(scalar(strength).over(2)))).named('Fickian shifting');

/**
 * δu = −16hU Σ_j [1 + 0.2 (W_ij/W(Δx_ij))⁴] V_j ∇W_ij, at most 0.8U, with U = max_j |v_ij·r_ij|/r but no more than a quarter of the
 * fastest flow. It is 0 in rigid motion. Michel, Oger, Le Touzé, Colagrossi and Marrone (2025), Phys. Fluids 37, 122128, eqs. 25 to 29.
 * Their δu is 16 times weaker, and leaves the children of a stretched lattice in clumps.
 */
export const relativeShifting = (kernel: KernelShape, { speed }: { readonly speed: ScalarLike }): Operator =>
  assign(shiftVelocity, (i) => {
    const crowding = i.sum((j, pair) => {
      const usual = pair.between(
        i,
        j,
        vector(pair.offset.components.map((_, axis) => (axis === 0 ? pair.mean(spacing) : 0))),
      );
      const clumping = pair.weight(kernel).over(usual.weight(kernel).max(pair.weight(kernel).times(0.25)).max(1e-30));
      return pair.gradient(kernel).times(clumping.pow(4).times(0.2).plus(1).times(j(volume)));
    });
    const relative = i.max(0, (_, pair) => pair.difference(velocity).dot(pair.direction).abs(), {
      support: kernel.support,
      from: [FLUID],
    });
    return shift(i, relative.min(scalar(speed).over(4)).times(8), crowding, 0.1);
  }).named('relative shifting');
