import {
  assign,
  identity,
  inverse,
  matrixField,
  volume,
  type Centre,
  type Field,
  type KernelShape,
  type Matrix,
  type Operator,
} from '@spume/core';

/** The determinant is 1 on full support. Below this, too few neighbours span the space to correct anything. */
const LEAST_DETERMINANT = 1e-3;

/** Below this least eigenvalue of M, as in a thin jet, a renormalised gradient is noise. */
export const LEAST_EIGENVALUE = 0.2;

/** M_i = Σ_j V_j (r_j − r_i) ⊗ ∇W_ij, which is the identity in the continuum. */
export const momentMatrix = (i: Centre, kernel: KernelShape): Matrix =>
  i.sum((j, pair) => pair.offset.outer(pair.offset).times(pair.gradientFactor(kernel).times(j(volume)).negate()));

/** L = M⁻¹, or the identity where M is nearly singular. */
export const correctionOf = (moments: Matrix): Matrix =>
  inverse(moments, { least: LEAST_DETERMINANT, fallback: identity(moments.rows.length) });

export const renormalisationMatrix: Field<Matrix> = matrixField('renormalisationMatrix');

/**
 * L_i = [Σ_j V_j (r_j − r_i) ⊗ ∇W_ij]⁻¹, or the identity where that is nearly singular. Randles and Libersky (1996),
 * Comput. Methods Appl. Mech. Eng. 139, 375.
 */
export const renormalisation = (kernel: KernelShape, into: Field<Matrix> = renormalisationMatrix): Operator =>
  assign(into, (i) => correctionOf(momentMatrix(i, kernel))).named('renormalisation');
