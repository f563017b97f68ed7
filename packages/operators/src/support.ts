// How much of a particle's kernel is filled. Incompressible schemes find their free surface by it.
import {
  assign,
  eigenvalues,
  identity,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Scalar,
} from '@spume/core';
import { concentrationGradient, findCrowding, leastEigenvalue } from './free-surface.js';
import { correctionOf, LEAST_EIGENVALUE, momentMatrix, renormalisationMatrix } from './renormalisation.js';
import { shepardSum } from './shepard.js';

/** ∇·r = −Σ_j V_j r_ij·∇W_ij, which is the number of dimensions on full support. */
export const positionDivergence: Field<Scalar> = scalarField('positionDivergence');
/** C = Σ_j V_j W_ij. */
export const concentration: Field<Scalar> = scalarField('concentration');

/**
 * Sets `positionDivergence`, `concentration`, `concentrationGradient`, `leastEigenvalue` and `renormalisationMatrix`,
 * in one loop. The matrix is the identity in a sheet or a drop, where it would magnify noise. Lee, Moulinec,
 * Xu, Violeau, Laurence and Stansby (2008), J. Comput. Phys. 227, 8417.
 */
export const findSupport = (kernel: KernelShape): Operator =>
  sequence([
    assign(positionDivergence, (i) => momentMatrix(i, kernel).trace()),
    assign(leastEigenvalue, (i) => eigenvalues(momentMatrix(i, kernel)).at(0)),
    assign(renormalisationMatrix, (i) =>
      i(leastEigenvalue)
        .greaterThan(LEAST_EIGENVALUE)
        .select(correctionOf(momentMatrix(i, kernel)), identity(i.dimensions)),
    ),
    findCrowding(kernel),
    shepardSum(kernel, concentration),
  ]).named('support');

/** These make the measures below alike in the top row of a lattice. */
const [LOPSIDED, EMPTY] = [0.8, 4];
/** The most that stretching takes from ∇·r. A lack beyond it is that of a sheet or a clump. */
const STRETCHED = 0.5;

const lopsidedness = (i: Particle): Scalar =>
  i(concentrationGradient)
    .norm()
    .times(i(smoothingLength).times(LOPSIDED * i.dimensions))
    .over(i(positionDivergence).max(1));

/**
 * 0 on full support, and about 0.75 in the top row of a flat surface. It is d − ∇·r, or else how lopsided the support is,
 * by h|∇C| d/∇·r. Crowding hides a surface from the first, and not from the second.
 */
export const supportLacking = (i: Particle): Scalar =>
  scalar(i.dimensions).minus(i(positionDivergence)).max(lopsidedness(i));

/** The same, but ∇·r counts only as far as C is low too, since a stretched lattice lowers it deep inside the fluid. */
export function exposure(i: Particle): Scalar {
  const [lack, empty] = [supportLacking(i), scalar(1).minus(i(concentration)).times(EMPTY)];
  return lack.min(empty.max(lack.minus(STRETCHED))).max(lopsidedness(i));
}

/** Whether a particle is on the free surface, where a projection has p = 0. */
export const isExposed = (i: Particle): Condition => exposure(i).atLeast(0.5);
