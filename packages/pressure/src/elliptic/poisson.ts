import {
  assign,
  scalar,
  sequence,
  volume,
  type Centre,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Quantity,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { laplacianWeight } from '@spume/operators';
import { solveElliptic, type EllipticOptions } from './operator.js';

export interface Poisson extends EllipticOptions {
  /** f. */
  readonly source: (i: Centre) => ScalarLike;
  /** a, which is 1 by default. A pair takes the harmonic mean, which keeps the flux across a jump. */
  readonly coefficient?: Quantity<Scalar>;
  /** k, which is 0 by default. */
  readonly absorption?: (i: Centre) => ScalarLike;
  /** Where the value is given, and what it is: 0 by default. */
  readonly dirichlet?: { readonly where: (i: Particle) => Condition; readonly value?: (i: Particle) => ScalarLike };
  /** a ∂x/∂n, with n outward, times a particle's share of the boundary's area. Without it, nothing passes the particles' edge. */
  readonly neumann?: (i: Centre) => ScalarLike;
}

/**
 * Solves ∇·(a∇x) − k x = f, with the Laplacian of Cleary and Monaghan (1999), J. Comput. Phys. 148, 227. Each row is
 * weighted by its volume, so the matrix is symmetric.
 */
export function poisson(kernel: KernelShape, unknown: Field<Scalar>, options: Poisson): Operator {
  const { source, coefficient = (): Scalar => scalar(1), absorption, dirichlet, neumann } = options;
  const weight = (i: Particle): Scalar => (dirichlet ? dirichlet.where(i).select(0, i(volume)) : i(volume));
  const resistance = (particle: Particle): Scalar => scalar(1).over(particle(coefficient));
  const guess = { ...unknown, initial: unknown.initial ?? 0 };
  return sequence([
    ...(dirichlet ? [assign(guess, (i) => dirichlet.where(i).select(dirichlet.value?.(i) ?? 0, i(guess)))] : []),
    solveElliptic(
      unknown,
      [
        {
          coupling: (i) =>
            i.sum((j, pair) => laplacianWeight(kernel, j, pair).times(weight(i).negate()).over(pair.mean(resistance))),
          own: (i) => weight(i).times(absorption?.(i) ?? 0),
          source: (i) => scalar(neumann?.(i) ?? 0).minus(i(volume).times(source(i))),
        },
      ],
      options,
    ),
  ]).named(`Poisson equation for ${unknown.name}`);
}
