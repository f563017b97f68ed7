import { lattice, scalar, type KernelShape, type Scalar } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { pow } from '@spume/elementary';

/** Σ_j V_j σ f(q_j)/hᵈ on a full lattice, for a ratio of h to the spacing. */
function overLattice(
  { support, normalisation }: KernelShape,
  ratio: number,
  dimensions: number,
  f: (q: Scalar) => Scalar,
): number {
  const reach = Math.ceil(support * ratio);
  const axes = Array<number>(dimensions).fill(2 * reach + 1);
  const sites = lattice(
    axes,
    1,
    axes.map(() => -reach - 0.5),
  );
  let total = 0;
  for (let k = 0; k < sites.length; k += dimensions)
    total += valueOfConstant(f(scalar(Math.hypot(...sites.subarray(k, k + dimensions)) / ratio)));
  return (total * normalisation(dimensions)) / pow(ratio, dimensions);
}

/** Σ_j V_j W_ij on a full lattice, for a ratio of h to the spacing. */
export const latticeSum = (kernel: KernelShape, ratio: number, dimensions: number): number =>
  overLattice(kernel, ratio, dimensions, (q) => kernel.shape(q, dimensions));

/** ∇·r/d there: the share of a gradient that a plain sum finds. */
export const latticeSlope = (kernel: KernelShape, ratio: number, dimensions: number): number =>
  overLattice(kernel, ratio, dimensions, (q) => kernel.slopeOverQ(q, dimensions).times(q.squared())) / -dimensions;

/** The kernel's mean of |x|/h along one axis. That is how deep the band of a flat free surface lies, on the whole. */
export const meanDepth = (kernel: KernelShape, dimensions: number): number =>
  overLattice(kernel, 3, dimensions, (q) => kernel.shape(q, dimensions).times(q)) *
  (dimensions === 2 ? 2 / Math.PI : 0.5);
