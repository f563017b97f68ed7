// The parts of the projection of Moballa, Chern and Borthwick (2020), J. Fluids Struct. 97, 103091. They follow `findSupport`.
import {
  assign,
  density,
  pressure,
  propertyOf,
  scalarField,
  sequence,
  timeStep,
  vector,
  type Field,
  type KernelShape,
  type Operator,
  type Property,
  type Scalar,
  type Vector,
  FLUID,
  type Condition,
  type Particle,
} from '@spume/core';
import { exposure, isExposed, laplacianWeight, renormalisationMatrix } from '@spume/operators';
import { solveElliptic, type EllipticOptions } from '../elliptic/operator.js';
import { jacobi } from '../elliptic/preconditioner.js';
import { pressureGradient } from '../rhod.js';

/** What Rhie and Chow's interpolation adds to −∇·v, in 1/s. */
export const rhieChowSqueeze: Field<Scalar> = scalarField('rhieChowSqueeze');

/**
 * (Δt/ρ) Σ_j V_j [2(p_j − p_i)/r − (∇p_i + ∇p_j)·e] e·L_i∇W_ij, with e from i to j. It is zero for a quadratic pressure, and
 * wears a checkerboard away. It needs `pressureGradient`. Eqs. 24 and 25.
 */
export const findRhieChow = (kernel: KernelShape): Operator =>
  assign(rhieChowSqueeze, (i) =>
    i
      .sum((j, pair) => {
        const bracket = pair.difference(pressure).minus(pair.mean(pressureGradient).dot(pair.offset));
        return bracket
          .times(laplacianWeight(kernel, j, pair))
          .times(i(renormalisationMatrix).times(pair.direction).dot(pair.direction));
      })
      .times(i(timeStep).over(i(density))),
  ).named('Rhie-Chow interpolation');

/**
 * Replaces a step's change of velocity b by the δ that solves (1 − νΔt∇²) δ = b, with δ = 0 in all other sets. If b holds the explicit
 * viscous term, that makes it implicit, and viscosity no longer limits the step. Eq. 10.
 */
export function implicitViscosity(
  kernel: KernelShape,
  change: Field<Vector>,
  dimensions: number,
  kinematicViscosity: Property,
  options: EllipticOptions = {},
): Operator {
  const parts = Array.from({ length: dimensions }, (_, axis) =>
    scalarField(`${change.name} along ${axis}`, { initial: 0 }),
  );
  const solves = parts.flatMap((part, axis) => [
    assign(part, (i) => i(change).at(axis)),
    solveElliptic(
      part,
      [
        {
          coupling: (i) =>
            i.sum((j, pair) =>
              laplacianWeight(kernel, j, pair).times(propertyOf(i, kinematicViscosity).times(i(timeStep)).negate()),
            ),
          own: () => 1,
          source: (i) => i(change).at(axis),
        },
      ],
      { tolerance: 1e-3, ...options, preconditioner: jacobi },
    ),
  ]);
  return sequence([...solves, assign(change, (i) => vector(parts.map((part) => i(part))))]).named('implicit viscosity');
}

/** 1 for a particle that was at or beside the free surface in the last step. At the start any may have been. */
const wasNearSurface = scalarField('was near the surface', { initial: 1 });
/** 1 for a particle of the free surface, and 0 for others. */
export const surfaceColour: Field<Scalar> = scalarField('surfaceColour', { initial: 1 });

/** With this exposure a particle is beside a void, wherever the surface was. */
const BARE = 0.9;

/** A particle joins the surface only beside one that was on it, so disorder where sizes meet makes no false surface. After eqs. 6 to 8. */
export const trackSurface = ({ support }: KernelShape): Operator =>
  sequence([
    assign(wasNearSurface, (i) => i.max(0, (j) => j(surfaceColour), { support, from: [FLUID] })),
    assign(surfaceColour, (i) =>
      isExposed(i).and(i(wasNearSurface).greaterThan(0)).or(exposure(i).greaterThan(BARE)).select(1, 0),
    ),
  ]).named('surface tracking');

/** Whether `trackSurface` holds a particle to be on the free surface. */
export const isColoured = (i: Particle): Condition => i(surfaceColour).greaterThan(0);
