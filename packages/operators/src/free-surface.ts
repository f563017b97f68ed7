import {
  assign,
  eigenvalues,
  FLUID,
  scalar,
  scalarField,
  sequence,
  vectorField,
  volume,
  type Field,
  type KernelShape,
  type Operator,
  type Scalar,
  type Vector,
} from '@spume/core';
import { correctionOf, LEAST_EIGENVALUE, momentMatrix } from './renormalisation.js';

/** ∇C = Σ_j V_j ∇W_ij, which points to where particles crowd. */
export const concentrationGradient: Field<Vector> = vectorField('concentrationGradient');
/** λ, the least eigenvalue of the moment matrix: 1 on full support, about ½ at a flat surface, and 0 in spray. */
export const leastEigenvalue: Field<Scalar> = scalarField('leastEigenvalue', { initial: 1 });
/** 1 for a particle of the free surface, and 0 for others. */
export const onSurface: Field<Scalar> = scalarField('onSurface', { initial: 0 });
/** 1 for a particle whose kernel reaches one of the free surface, and 0 for others. */
export const nearSurface: Field<Scalar> = scalarField('nearSurface', { initial: 0 });
/** The unit normal of the nearby free surface, out of the fluid. Zero where there is none. */
export const surfaceNormal: Field<Vector> = vectorField('surfaceNormal', { initial: 0 });

/** 1 for a particle whose kernel reaches where the free surface meets a wall, and 0 for others. */
export const nearContactLine: Field<Scalar> = scalarField('nearContactLine', { initial: 0 });

/** 1 for a particle whose kernel reaches a set that is no fluid, and 0 for others. */
export const nearWall: Field<Scalar> = scalarField('nearWall', { initial: 0 });

const outward: Field<Vector> = vectorField('outward', { initial: 0 });

/** Above this λ a particle is inside the fluid, whatever the cone holds. */
const INSIDE = 0.75;

/** Just inside the support, where a lattice often has neighbours that rounding would count in or out. */
const reachOf = ({ support }: KernelShape): number => 0.99 * support;

/** Sets `concentrationGradient` alone. That is all that shifting needs where there is no free surface. */
export const findCrowding = (kernel: KernelShape): Operator =>
  assign(concentrationGradient, (i) => i.sum((j, pair) => pair.gradient(kernel).times(j(volume)))).named('crowding');

/**
 * Sets all the fields above. A particle is on the surface if λ ≤ 0.2, or if λ ≤ 0.75 and it has no neighbour within 45°
 * of −L∇C. The normal is the kernel's mean of that direction over such particles. Walls count as material. Marrone,
 * Colagrossi, Le Touzé and Graziani (2010), J. Comput. Phys. 229, 3652.
 */
export const findFreeSurface = (kernel: KernelShape, fluids: readonly string[] = [FLUID]): Operator =>
  sequence([
    findCrowding(kernel),
    assign(leastEigenvalue, (i) => eigenvalues(momentMatrix(i, kernel)).at(0)),
    assign(outward, (i) => correctionOf(momentMatrix(i, kernel)).times(i(concentrationGradient)).unit().negate()),
    assign(onSurface, (i) => {
      const covered = i.sum(
        (_, { offset, distance }) => offset.dot(i(outward)).lessThan(distance.times(-Math.SQRT1_2)).select(1, 0),
        { support: reachOf(kernel) },
      );
      const isBare = i(leastEigenvalue).atMost(INSIDE).and(covered.equals(0));
      return isBare.or(i(leastEigenvalue).atMost(LEAST_EIGENVALUE)).select(1, 0);
    }),
    assign(nearWall, (i) => {
      const [all, fluid] = [undefined, fluids].map((from) =>
        i.sum(() => scalar(1), { support: reachOf(kernel), ...(from && { from }) }),
      );
      return all.greaterThan(fluid).select(1, 0);
    }),
    assign(nearContactLine, (i) =>
      i.sum((j) => j(onSurface).times(j(nearWall)), { support: reachOf(kernel), from: fluids }).min(1),
    ),
    assign(nearSurface, (i) => i.sum((j) => j(onSurface), { support: reachOf(kernel), from: fluids }).min(1)),
    assign(surfaceNormal, (i) =>
      i
        .sum((j, pair) => j(outward).times(j(onSurface).times(j(volume)).times(pair.weight(kernel))), { from: fluids })
        .unit()
        .times(i(nearSurface)),
    ),
  ]).named('free surface');
