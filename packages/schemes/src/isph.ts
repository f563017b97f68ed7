import {
  pressure,
  sequence,
  sharedOptions,
  type Centre,
  type Condition,
  type Operator,
  type Particle,
  type Plan,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { findSupport, squeezeAt, supportLacking } from '@spume/operators';
import {
  conjugateGradients,
  correctedPressureAcceleration,
  correctedProjection,
  densityRelaxation,
  findPacking,
  packing,
  pressureAcceleration,
  solveElliptic,
  surfaceImages,
  symmetricProjection,
  type CorrectedProjection,
  type PressureRows,
  type SymmetricProjection,
} from '@spume/pressure';
import { all, trueToLattice } from './assemble.js';
import { RELAXATION } from './defaults.js';
import { fluidsOf, projected, type Incompressible, type Projection } from './incompressible.js';

export interface Relaxed extends Incompressible {
  /** h/spacing, which gives the density of a full lattice. */
  readonly smoothingRatio: number;
  /** α, the share of any crowding that a step undoes. */
  readonly relaxation?: ScalarLike;
}

export type Isph = Relaxed & Pick<CorrectedProjection, 'laplacian' | 'blending' | 'surfacePressure'>;

/** A particle that lacks this much support may be near the surface, where a low density is no error. */
const THIN = 0.1;

export const relaxing = (i: Particle, { relaxation = 0, freeSurface = true }: Relaxed): Scalar =>
  densityRelaxation(i, relaxation, freeSurface ? supportLacking(i).greaterThan(THIN) : undefined);

/** What the corrected operators need, and the packing where some of its error is undone. */
export const surveyOf = ({ kernel, relaxation, smoothingRatio }: Relaxed): Operator =>
  all([findSupport(kernel), Boolean(relaxation) && findPacking(kernel, smoothingRatio)]);

/** Solves for the fluid and its boundaries at once. */
export const solvingAll =
  ({ fix, equation }: PressureRows, { solver }: Relaxed): Projection['project'] =>
  (boundaries) =>
    sequence([fix, solveElliptic(pressure, [equation, ...boundaries.map((each) => each.equation)], solver)]);

/** Solves for the fluid alone, by conjugate gradients, and then gives the walls their pressure. An opening needs its rows. */
export function solvingFluid(
  { fix, equation }: PressureRows,
  { openings, walls, solver }: Relaxed,
): Projection['project'] {
  const equations = [equation, ...(openings ? [openings.rows.equation] : [])];
  const method = openings ? undefined : conjugateGradients;
  return () => all([fix, solveElliptic(pressure, equations, { method, ...solver }), walls?.extrapolate]);
}

/**
 * Projection with corrected operators, walls as rows of the matrix, and shifting. Chow (2018), "Incompressible SPH (ISPH)
 * on the GPU", PhD thesis, University of Manchester; Chow, Rogers, Lind and Stansby (2018), Comput. Phys. Commun. 226, 81.
 */
export function isph(options: Isph): Plan {
  const { kernel, relaxation } = options;
  const rows = correctedProjection(kernel, {
    ...sharedOptions(options),
    squeeze: relaxation ? (i) => relaxing(i, options) : undefined,
  });
  return projected(
    { shifting: true, ...options },
    {
      survey: surveyOf(options),
      project: solvingAll(rows, options),
      force: correctedPressureAcceleration(kernel),
      load: trueToLattice(pressureAcceleration(kernel), options),
      wallRows: true,
      holdsFrame: true,
    },
  );
}

/** At or under this share of a full lattice's density, a particle is on the surface. */
const SURFACE_PACKING = 0.97;

const isSurface = (i: Particle): Condition => i(packing).atMost(SURFACE_PACKING);

/** With no free surface, the level of the pressure means nothing, so the force takes differences. */
function symmetric(options: Relaxed, squeeze: SymmetricProjection['squeeze'], atSurface?: Operator): Projection {
  const { kernel, smoothingRatio, freeSurface = true } = options;
  const rows = symmetricProjection(kernel, {
    squeeze,
    isSurface: freeSurface ? isSurface : undefined,
    fluids: fluidsOf(options),
  });
  return {
    survey: sequence([findSupport(kernel), findPacking(kernel, smoothingRatio)]),
    project: solvingFluid(rows, options),
    force: freeSurface ? all([pressureAcceleration(kernel), atSurface]) : correctedPressureAcceleration(kernel),
    isStiff: true,
  };
}

/**
 * Projection that also undoes a little of the density's drift in each step, α = 0.01 by default, and so needs no shifting.
 * Asai, Aly, Sonoda and Sakai (2012), J. Appl. Math. 2012, 139583, as Osaki, Morikawa and Asai use it.
 */
export function relaxedIsph(given: Relaxed): Plan {
  const options = { relaxation: RELAXATION, ...given };
  return projected(
    options,
    symmetric(options, (i) => squeezeAt(i, options.kernel).plus(relaxing(i, options))),
  );
}

export interface LoShao extends Relaxed {
  /** What the pressure undoes: the `divergence`, by default, with any `relaxation`; or all the error of the `density`. */
  readonly source?: 'divergence' | 'density';
}

/** Lo and Shao (2002), Appl. Ocean Res. 24, 275. */
export function loShaoIsph(options: LoShao): Plan {
  const { kernel, source, relaxation = 0 } = options;
  const squeeze = (i: Centre): Scalar =>
    source === 'density' ? densityRelaxation(i, 1) : squeezeAt(i, kernel).plus(densityRelaxation(i, relaxation));
  return projected(options, { ...symmetric(options, squeeze, surfaceImages(kernel, isSurface)), trial: 'predicted' });
}
