// Projections whose matrix is symmetric, so that conjugate gradients can solve them.
import {
  acceleration,
  assign,
  density,
  FLUID,
  pressure,
  scalar,
  scalarField,
  sumOverNeighbours,
  timeStep,
  volume,
  type Centre,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { concentrationGradient, laplacianWeight, latticeSum, squeezeAt, volumeWeight } from '@spume/operators';
import type { PressureRows } from './corrected.js';

/** The summed density over that of a full lattice. */
export const packing: Field<Scalar> = scalarField('packing');

/** Sets `packing`, given h over the spacing. */
export const findPacking = (kernel: KernelShape, smoothingRatio: number): Operator =>
  assign(packing, (i) => i.sum(volumeWeight(kernel)).over(latticeSum(kernel, smoothingRatio, i.dimensions))).named(
    'packing',
  );

/**
 * α (ρ/ρ₀ − 1)/Δt: the rate of expansion that undoes a share α of the crowding in one step. It follows `findPacking`.
 * Where `isThin`, as near a surface, it only pushes. Asai, Aly, Sonoda and Sakai (2012), J. Appl. Math. 2012, 139583.
 */
export const densityRelaxation = (i: Particle, alpha: ScalarLike, isThin?: Condition): Scalar => {
  const excess = i(packing).minus(1);
  return (isThin ? isThin.select(excess.max(0), excess) : excess).times(alpha).over(i(timeStep));
};

export interface SymmetricProjection {
  /** Where p = 0. Nowhere by default. */
  readonly isSurface?: (i: Particle) => Condition;
  /** The −∇·v to take away, in 1/s: `squeezeAt`, `densityRelaxation`, or their sum. */
  readonly squeeze: (i: Centre) => Scalar;
  /** The sets that the matrix couples, ["fluid"] by default. To leave a wall out makes ∂p/∂n zero there. */
  readonly fluids?: readonly string[];
}

/**
 * ∇²p − 4|∇C|²p = −(ρ/Δt) squeeze, with Brookshaw's Laplacian. Each row is times −V_i. It follows `findCrowding`.
 * Cummins and Rudman (1999), J. Comput. Phys. 152, 584, who have no second term. The symmetric force has the part 2p∇C
 * among disordered particles, and without that term for it, a deep flow overshoots in each step and rings ever harder.
 * With no surface the term is left out, since p is then known only up to a constant, which no force may feel.
 */
export function symmetricProjection(
  kernel: KernelShape,
  { isSurface, squeeze, fluids = [FLUID] }: SymmetricProjection,
): PressureRows {
  const weight = (i: Particle): Scalar => (isSurface ? isSurface(i).select(0, i(volume)) : i(volume));
  const guess = { ...pressure, initial: 0 };
  return {
    fix: assign(guess, (i) => (isSurface ? isSurface(i).select(0, i(guess)) : i(guess))).named('free surface'),
    equation: {
      coupling: (i) => i.sum((j, pair) => laplacianWeight(kernel, j, pair).times(weight(i).negate()), { from: fluids }),
      own: (i) => (isSurface ? i(concentrationGradient).squaredNorm().times(weight(i).times(4)) : 0),
      source: (i) => squeeze(i).times(weight(i).times(i(density)).over(i(timeStep))),
    },
  };
}

/**
 * Doubles the pressure force on a surface particle, as if each neighbour had an image beyond it with the opposite
 * pressure. It does not conserve momentum. Shao and Lo (2003), Adv. Water Resour. 26, 787.
 */
export const surfaceImages = (kernel: KernelShape, isSurface: (i: Particle) => Condition): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) =>
    pair.gradient(kernel).times(
      j(pressure)
        .times(j(volume))
        .times(isSurface(i).select(scalar(-1).over(i(density)), 0)),
    ),
  ).named('images beyond the surface');

/**
 * One Jacobi sweep of ∇²p = (ρ/Δt) ∇·v from the last pressure, with no condition at the surface. It acts like sound at
 * about 0.6 Δx/Δt. Hosseini, Manzari and Hannani (2007), Int. J. Numer. Methods Heat Fluid Flow 17, 715.
 */
export function pressureSweep(kernel: KernelShape): Operator {
  const last = { ...pressure, initial: 0 };
  return assign(last, (i) => {
    const [total, weighted] = [(): Scalar => scalar(1), (j: Particle): Scalar => j(last)].map((value) =>
      i.sum((j, pair) =>
        pair.squaredDistance.greaterThan(0).select(laplacianWeight(kernel, j, pair).times(value(j)), 0),
      ),
    );
    const source = squeezeAt(i, kernel).times(i(density).over(i(timeStep)));
    return total.lessThan(0).select(weighted.minus(source).over(total), 0);
  }).named('pressure sweep');
}
