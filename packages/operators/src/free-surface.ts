import {
  assign,
  eigenvalues,
  FLUID,
  scalar,
  scalarField,
  sequence,
  vectorField,
  volume,
  type Centre,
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

/** ∇C, for use in a formula. */
export const crowdingAt = (i: Centre, kernel: KernelShape): Vector =>
  i.sum((j, pair) => pair.gradient(kernel).times(j(volume)));

/** Sets `concentrationGradient` alone. That is all that shifting needs where there is no free surface. */
export const findCrowding = (kernel: KernelShape, into: Field<Vector> = concentrationGradient): Operator =>
  assign(into, (i) => crowdingAt(i, kernel)).named('crowding');

/** Where ∇C, λ, the direction of −L∇C and the flag of the surface's particles go. */
export interface SurfaceMarks {
  readonly crowding: Field<Vector>;
  readonly eigenvalue: Field<Scalar>;
  readonly outward: Field<Vector>;
  readonly bare: Field<Scalar>;
}

const USUAL: SurfaceMarks = { crowding: concentrationGradient, eigenvalue: leastEigenvalue, outward, bare: onSurface };

/**
 * A particle is on the surface if λ ≤ 0.2, or if λ ≤ 0.75 and it has no neighbour within 45° of −L∇C. Walls count as material.
 * Without `flags`, it finds only ∇C and λ. Marrone, Colagrossi, Le Touzé and Graziani (2010), J. Comput. Phys. 229, 3652.
 */
export function markFreeSurface(kernel: KernelShape, marks: SurfaceMarks = USUAL, flags: boolean = true): Operator {
  const { crowding, eigenvalue, outward: way, bare } = marks;
  const measures = [
    findCrowding(kernel, crowding),
    assign(eigenvalue, (i) => eigenvalues(momentMatrix(i, kernel)).at(0)),
  ];
  const cone = [
    assign(way, (i) => correctionOf(momentMatrix(i, kernel)).times(i(crowding)).unit().negate()),
    assign(bare, (i) => {
      const covered = i.sum(
        (_, { offset, distance }) => offset.dot(i(way)).lessThan(distance.times(-Math.SQRT1_2)).select(1, 0),
        { support: reachOf(kernel), where: i(eigenvalue).atMost(INSIDE) },
      );
      const isBare = i(eigenvalue).atMost(INSIDE).and(covered.equals(0));
      return isBare.or(i(eigenvalue).atMost(LEAST_EIGENVALUE)).select(1, 0);
    }),
  ];
  return sequence(flags ? [...measures, ...cone] : measures).named('free surface');
}

/** Sets all the fields above, by `markFreeSurface`. The normal is the kernel's mean of −L∇C's direction over the surface's particles. */
export const findFreeSurface = (kernel: KernelShape, fluids: readonly string[] = [FLUID]): Operator =>
  sequence([
    markFreeSurface(kernel),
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
