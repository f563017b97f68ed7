import {
  assign,
  density,
  densityRate,
  eigenvalues,
  scalar,
  sequence,
  sumOverNeighbours,
  vector,
  vectorField,
  zeroVector,
  type Field,
  type KernelShape,
  type Operator,
  type Pair,
  type Scalar,
  type Vector,
} from '@spume/core';
import { gradientAt } from './derivatives.js';
import { laplacianWeight } from './laplacian.js';
import { momentMatrix } from './renormalisation.js';

export interface DensityDiffusion {
  readonly soundSpeed: number;
  /** δ, 0.1 by default. */
  readonly delta?: number;
}
export interface HydrostaticDiffusion extends DensityDiffusion {
  readonly restDensity: number;
  readonly gravity: readonly number[];
}

/** Diffuses the part of ρ_i − ρ_j that `smooth` does not explain. */
const diffusion = (
  kernel: KernelShape,
  { soundSpeed, delta = 0.1 }: DensityDiffusion,
  smooth: (pair: Pair) => Scalar,
): Operator =>
  sumOverNeighbours(densityRate, (_, j, pair) =>
    pair
      .difference(density)
      .minus(smooth(pair))
      .times(laplacianWeight(kernel, j, pair))
      .times(pair.smoothingLength.times(delta * soundSpeed)),
  );

/**
 * dρ_i/dt = 2δhc Σ_j V_j (ρ_i − ρ_j) r_ij·∇W_ij/r². It wears away a hydrostatic profile at a free surface. Molteni and
 * Colagrossi (2009), Comput. Phys. Commun. 180, 861.
 */
export const molteniDiffusion = (kernel: KernelShape, options: DensityDiffusion): Operator =>
  diffusion(kernel, options, () => scalar(0)).named('Molteni diffusion');

/**
 * Molteni's term on ρ_i − ρ_j − ρ₀ g·r_ij/c², which leaves still water alone. The hydrostatic part is the paper's, to
 * first order in g·r_ij/c². Fourtakas, Domínguez, Vacondio and Rogers (2019), Comput. Fluids 190, 346.
 */
export const fourtakasDiffusion = (kernel: KernelShape, options: HydrostaticDiffusion): Operator =>
  diffusion(kernel, options, ({ offset }) =>
    offset.dot(vector(options.gravity.map((g) => (g * options.restDensity) / options.soundSpeed ** 2))),
  ).named('Fourtakas diffusion');

export const densityGradient: Field<Vector> = vectorField('densityGradient');

/** Below this least eigenvalue of M, as in a thin jet, the renormalised gradient is noise. */
const LEAST_EIGENVALUE = 0.2;

/**
 * Molteni's term on ρ_i − ρ_j − ½(∇ρ_i + ∇ρ_j)·r_ij, with renormalised gradients, which leaves any linear profile
 * alone. It takes a second pass, and `.from('fluid')` where there are walls. Antuono, Colagrossi, Marrone and Molteni (2010), Comput. Phys. Commun. 181, 532.
 */
export const antuonoDiffusion = (kernel: KernelShape, options: DensityDiffusion): Operator =>
  sequence([
    assign(densityGradient, (i) =>
      eigenvalues(momentMatrix(i, kernel))
        .at(0)
        .atLeast(LEAST_EIGENVALUE)
        .select(gradientAt(i, kernel, density, { renormalised: true }), zeroVector(i.dimensions)),
    ),
    diffusion(kernel, options, (pair) => pair.mean(densityGradient).dot(pair.offset)),
  ]).named('Antuono diffusion');
