// How much of a particle's kernel is filled. Incompressible schemes find their free surface by it.
import {
  assign,
  eigenvalues,
  identity,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Scalar,
} from '@spume/core';
import { concentrationGradient, findCrowding, leastEigenvalue } from './free-surface.js';
import { correctionOf, LEAST_EIGENVALUE, momentMatrix, renormalisationMatrix } from './renormalisation.js';

/** ∇·r = −Σ_j V_j r_ij·∇W_ij, which is the number of dimensions on full support. */
export const positionDivergence: Field<Scalar> = scalarField('positionDivergence');

/**
 * Sets `positionDivergence`, `concentrationGradient`, `leastEigenvalue` and `renormalisationMatrix`, in one loop. The
 * matrix is the identity in a sheet or a drop, where it would magnify noise. Lee, Moulinec, Xu, Violeau, Laurence and Stansby (2008), J. Comput. Phys. 227, 8417.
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
  ]).named('support');

/** Makes the two measures of `supportLacking` alike in the top row of a lattice. */
const LOPSIDED = 0.8;

/**
 * 0 on full support, and about 0.75 in the top row of a flat surface. It is d − ∇·r, or else how lopsided the support is,
 * by h|∇C| d/∇·r. Crowding hides a surface from the first, and not from the second.
 */
export function supportLacking(i: Particle): Scalar {
  const lopsided = i(concentrationGradient)
    .norm()
    .times(i(smoothingLength).times(LOPSIDED * i.dimensions))
    .over(i(positionDivergence).max(1));
  return scalar(i.dimensions).minus(i(positionDivergence)).max(lopsided);
}
