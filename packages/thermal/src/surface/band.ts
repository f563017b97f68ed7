// The band of particles that stands for a free surface. Walls and buffers count as material.
import {
  assign,
  createParticles,
  FLUID,
  lattice,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  spacing,
  valuesOf,
  vectorField,
  within,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { pow } from '@spume/elementary';
import { gradientAt, volumeWeight } from '@spume/operators';
import { boundedCorrection, markFreeSurface } from '@spume/operators/internal';

/** δ, the surface's area in a unit of volume. It is 0 outside the band. */
export const surfaceDelta: Field<Scalar> = scalarField('surfaceDelta');
/** n, out of the liquid. It is zero outside the band. */
export const capillaryNormal: Field<Vector> = vectorField('capillaryNormal');

/** A scheme may have found the usual fields with other neighbours, so these are apart. */
const MARKS = {
  crowding: vectorField('crowding of the band'),
  eigenvalue: scalarField('eigenvalue of the band'),
  outward: vectorField('way out of the band'),
  bare: scalarField('top of the band'),
};
const { crowding, eigenvalue, bare } = MARKS;

/** Above this λ a particle is deep in the fluid, and its loops are skipped. */
const DEEP = 0.98;

const slopeAt = (i: Centre, kernel: KernelShape): Vector =>
  gradientAt(within(i, { from: [FLUID], where: i(eigenvalue).lessThan(DEEP) }), kernel, eigenvalue, {
    renormalised: true,
  });

/** Under this λ, ∇λ takes λ_j for λ_j − λ_i, which still points into a film whose λ is the same throughout. */
const THIN = 0.7;

/** What that adds to ∇λ. */
const thinSlopeAt = (i: Centre, kernel: KernelShape): Vector =>
  boundedCorrection(i, kernel)
    .times(i(crowding))
    .times(i(eigenvalue).lessThan(THIN).select(i(eigenvalue), 0));

export interface BierwischSurface {
  /** Whether n takes Cen's ∇λ where the liquid is thin. `findLaplacePressure` needs that, or a tip tears. No by default. */
  readonly seesFilms?: boolean;
}

function bierwischBand(
  kernel: KernelShape,
  factor: (dimensions: number) => number,
  { seesFilms }: BierwischSurface = {},
): Operator {
  const slope = (i: Centre): Vector => {
    const tops = i.sum((j, pair) => pair.distance.lessThan(i(spacing).times(1.5)).select(j(bare), 0), {
      from: [FLUID],
      support: kernel.support,
      where: i(eigenvalue).lessThan(DEEP),
    });
    return slopeAt(i, kernel).times(tops.greaterThan(0).and(i(eigenvalue).atLeast(0.1)).select(1, 0));
  };
  return sequence([
    markFreeSurface(kernel, MARKS),
    assign(capillaryNormal, (i) => (seesFilms ? slope(i).plus(thinSlopeAt(i, kernel)) : slope(i)).unit().negate()),
    assign(surfaceDelta, (i) => slope(i).norm().times(factor(i.dimensions))),
  ]);
}

/** Ξ, with which δ adds up to 1 down a column of a flat lattice. */
function flatFactor(kernel: KernelShape, ratio: number, dimensions: number): number {
  const side = 2 * Math.ceil(kernel.support * ratio) + 2;
  const counts = Array<number>(dimensions).fill(side);
  const slab = createParticles(
    dimensions,
    { [FLUID]: { position: lattice(counts, 1), mass: 1, density: 1, smoothingLength: ratio } },
    { periodic: counts.map((_, axis) => (axis > 0 ? [0, side] : null)) },
  );
  const area = valuesOf(bierwischBand(kernel, () => 1)(slab), surfaceDelta).reduce((a, b) => a + b);
  return (2 * pow(side, dimensions - 1)) / area;
}

/**
 * n = −∇λ/|∇λ| and δ = Ξ|∇λ|, within 1.5 spacings of the surface. Ξ is worked out for the kernel and its h/spacing. Bierwisch
 * (2021), Materials 14, 4530.
 */
export function bierwischSurface(kernel: KernelShape, smoothingRatio: number, options?: BierwischSurface): Operator {
  const factors = new Map<number, number>();
  return bierwischBand(
    kernel,
    (dimensions) => {
      if (!factors.has(dimensions)) factors.set(dimensions, flatFactor(kernel, smoothingRatio, dimensions));
      return factors.get(dimensions) as number;
    },
    options,
  ).named('surface band');
}

/**
 * n = −∇λ/|∇λ| where h|∇λ| > 0.1λ, and δ = 2|Σ_j V_j ∇W_ij| max(1, 1/2C). A splash needs `deepest`, the greatest λ that has a
 * normal, at 0.75. Vergnaud, Oger, Le Touzé, DeLeffe and Chiron (2022), Comput. Methods Appl. Mech. Eng. 389, 114292, as Cen,
 * English, Fourtakas, Lind and Rogers use it.
 */
export function cenSurface(kernel: KernelShape, { deepest = DEEP }: { readonly deepest?: ScalarLike } = {}): Operator {
  return sequence([
    markFreeSurface(kernel, MARKS, false),
    assign(capillaryNormal, (i) => {
      const own = i(eigenvalue);
      const slope = slopeAt(i, kernel).plus(thinSlopeAt(i, kernel));
      const isSteep = slope.norm().times(i(smoothingLength)).greaterThan(own.times(0.1));
      return slope.unit().times(isSteep.and(own.atMost(deepest)).select(-1, 0));
    }),
    assign(surfaceDelta, (i) =>
      i(crowding)
        .norm()
        .times(i(capillaryNormal).squaredNorm())
        .times(scalar(1).over(i.sum(volumeWeight(kernel)).min(0.5))),
    ),
  ]).named('surface band');
}
