// The projection of Chow (2018), "Incompressible SPH (ISPH) on the GPU", PhD thesis, University of Manchester. All of it
// follows `findSupport`.
import {
  acceleration,
  accumulate,
  assign,
  density,
  pressure,
  scalar,
  smoothingLength,
  timeStep,
  vector,
  velocity,
  volume,
  type Centre,
  type Condition,
  type KernelShape,
  type Operator,
  type PairTerm,
  type Particle,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import type { Equation } from '@spume/core/internal';
import { concentrationGradient, exposure, isExposed, laplacianWeight, renormalisationMatrix } from '@spume/operators';

export interface PressureRows {
  /** Sets the pressure where it is given. It goes before the solve. */
  readonly fix: Operator;
  readonly equation: Equation;
}

export interface CorrectedProjection {
  /** Schwaiger's by default. Morris's is not exact for a hydrostatic pressure near the surface. */
  readonly laplacian?: 'schwaiger' | 'morris';
  /** The rows under the surface fade into p = 0. No by default. */
  readonly blending?: boolean;
  /** Whether p = 0 where support is lacking. Yes by default. */
  readonly freeSurface?: boolean;
  /** Which particles are on it. `isExposed` by default. */
  readonly isSurface?: (i: Particle) => Condition;
  /** The pressure that they have. 0 by default. */
  readonly surfacePressure?: (i: Particle) => Scalar;
  /** More of −∇·v to take away, in 1/s, such as `densityRelaxation`. */
  readonly squeeze?: (i: Centre) => Scalar;
}

/** The lack of support at which blending starts and ends. */
const BLENDED = [0.2, 0.4];

/** α: 0 for a particle of the surface, and 1 inside. */
function interiorShare(
  i: Particle,
  { blending, freeSurface = true, isSurface = isExposed }: CorrectedProjection,
): Scalar {
  if (!freeSurface) return scalar(1);
  if (!blending) return isSurface(i).select(0, 1);
  const share = scalar(BLENDED[1])
    .minus(exposure(i))
    .over(BLENDED[1] - BLENDED[0]);
  return share.greaterThan(0).select(
    share
      .min(1)
      .times(Math.PI / 2)
      .sin()
      .squared(),
    0,
  );
}

/**
 * The weight of f_i − f_j in ∇²f_i: 2κ V_j (F_ij + S·L∇W_ij), with S = Σ_j V_j ∇W_ij and κ = tr L/d. The sum is zero for
 * a linear field on any particles. Schwaiger (2008), Int. J. Numer. Meth. Eng. 75, 647.
 */
export function schwaigerWeight(kernel: KernelShape, i: Particle): PairTerm<Scalar> {
  const [lean, scale] = [
    i(renormalisationMatrix).times(i(concentrationGradient)),
    i(renormalisationMatrix).trace().over(i.dimensions),
  ];
  return (j, pair) => laplacianWeight(kernel, j, pair).times(lean.dot(pair.offset).plus(1).times(scale));
}

/** −∇·v, renormalised. */
export const correctedSqueeze = (i: Centre, kernel: KernelShape): Scalar =>
  i.sum((j, pair) =>
    i(renormalisationMatrix)
      .times(pair.offset)
      .dot(pair.difference(velocity))
      .times(pair.gradientFactor(kernel).times(j(volume))),
  );

/**
 * The top row of a finer level is nearer the surface. With p = 0 in both, each change of size would act on a stream like a step. This
 * gives it the hydrostatic pressure over that of a top row with some smoothing length.
 */
export const levelledSurface =
  (gravity: readonly ScalarLike[], length: number, smoothingRatio: number) =>
  (i: Particle): Scalar =>
    i(concentrationGradient)
      .unit()
      .dot(vector(gravity))
      .times(i(density))
      .times(
        i(smoothingLength)
          .minus(length)
          .over(2 * smoothingRatio),
      );

/** ∇²p = (ρ/Δt) ∇·v, with the renormalised divergence, and p = 0 on the free surface. Each row is times −V_i. */
export function correctedProjection(kernel: KernelShape, options: CorrectedProjection = {}): PressureRows {
  const inside = (i: Particle): Scalar => interiorShare(i, options);
  const weight = (i: Particle): PairTerm<Scalar> =>
    options.laplacian === 'morris' ? (j, pair) => laplacianWeight(kernel, j, pair) : schwaigerWeight(kernel, i);
  const guess = { ...pressure, initial: 0 };
  return {
    fix: assign(guess, (i) =>
      inside(i)
        .greaterThan(0)
        .select(i(guess), options.surfacePressure?.(i) ?? 0),
    ).named('free surface'),
    equation: {
      coupling: (i) => i.sum((j, pair) => weight(i)(j, pair).times(i(volume).times(inside(i)).negate())),
      own(i) {
        if (!options.blending) return 0;
        const diagonal = i.sum((j, pair) => pair.squaredDistance.greaterThan(0).select(weight(i)(j, pair), 0));
        return inside(i)
          .greaterThan(0)
          .select(diagonal.times(i(volume)).times(inside(i).minus(1)), 0);
      },
      source: (i) =>
        correctedSqueeze(i, kernel)
          .plus(options.squeeze?.(i) ?? 0)
          .times(i(volume).times(i(density)).times(inside(i)).over(i(timeStep))),
    },
  };
}

/** dv_i/dt = −(1/ρ_i) L_i Σ_j V_j (p_j − p_i) ∇W_ij. It is exact for a linear pressure, and does not conserve momentum. */
export const correctedPressureAcceleration = (kernel: KernelShape): Operator =>
  accumulate(acceleration, (i) =>
    i(renormalisationMatrix)
      .times(i.sum((j, pair) => pair.gradient(kernel).times(pair.difference(pressure).times(j(volume)))))
      .over(i(density)),
  ).named('corrected pressure force');
