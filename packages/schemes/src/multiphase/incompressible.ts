// Projection schemes for several phases. Their walls take no part in the matrix.
import {
  assign,
  density,
  FLUID,
  propertyOf,
  scalar,
  scalarField,
  velocity,
  type Centre,
  type Operator,
  type Particle,
  type Plan,
  type Property,
  type Quantity,
  type Scalar,
} from '@spume/core';
import {
  densityCorrection,
  gridProjection,
  mixed,
  particleDisplacement,
  phasePressureAcceleration,
  phaseProjection,
  withDensity,
  type Inertia,
  huAdamsViscosity,
} from '@spume/multiphase';
import { centralViscosity, isExposed, positionDivergence, type LaminarViscosity } from '@spume/operators';
import { conjugateGradients, correctedSqueeze, pressureAcceleration } from '@spume/pressure';
import { all, trueToLattice } from '../assemble.js';
import { RELAXATION } from '../defaults.js';
import { fluidsOf, projected, type Projection } from '../incompressible.js';
import { relaxing, solvingFluid, surveyOf, type Relaxed } from '../isph.js';
import { eddiesOf, ownViscosity, rheologyOf, viscousTerms } from '../viscous.js';
import { electricOf, restDensityOf, tensionOf, viscousOf, type Interfaces } from './phases.js';

type Phases = Omit<Relaxed, 'kinematicViscosity' | 'rheology'> & Interfaces & Pick<Inertia, 'isSolid'>;

export interface Corrective extends Phases {
  /** Whether shifting is the artificial particle displacement, which suits no free surface. No by default. */
  readonly displacement?: boolean;
  /** What multiplies the density that the pressure feels, such as `densityFactor`. 1 by default. */
  readonly inertiaFactor?: Property;
}

export interface Pps extends Phases {
  /** Whether the pressure is found on the nodes that `withGrid` adds. No by default. */
  readonly grid?: boolean;
  /** Whether a second solve undoes the density's error after each step. Yes by default. */
  readonly densityCorrection?: boolean;
}

/** Where support is lacking, the Laplacian is too weak by tr M/d, and so must its source be. */
const compressionRate =
  (options: Phases) =>
  (i: Centre): Scalar =>
    correctedSqueeze(i, options.kernel)
      .times(i(positionDivergence).over(i.dimensions).min(1))
      .plus(options.relaxation ? relaxing(i, options) : 0);

/** What both schemes share. The pressure feels the density `inertia`, times a factor. */
function coreOf(options: Phases, inertia: Quantity<Scalar>, survey?: Operator, factor: Property = 1): Projection {
  const { kernel, phases, gravity, isSolid, freeSurface = true } = options;
  const felt = (i: Particle): Scalar => i(inertia).times(propertyOf(i, factor));
  const sets = { inertia: felt, fluids: fluidsOf(options), isSolid };
  const still = isSolid && assign(velocity, (i) => i(velocity).times(isSolid(i).select(0, 1)));
  const rows = phaseProjection(kernel, {
    ...sets,
    gravity,
    squeeze: compressionRate(options),
    heaviest: phases.map(({ restDensity }) => scalar(restDensity)).reduce((a, b) => a.max(b)),
    isSurface: freeSurface ? isExposed : undefined,
  });
  const { find, force } = electricOf(options, survey && inertia);
  return {
    survey: all([surveyOf(options), survey]),
    forces: all([tensionOf(options, true), find, force]),
    kick: still,
    constrain: still,
    project: solvingFluid(rows, options),
    force: phasePressureAcceleration(kernel, sets),
    load: trueToLattice(pressureAcceleration(kernel), options),
    holdsGravity: true,
    holdsFrame: true,
  };
}

const [smoothDensity, smoothViscosity] = ['density', 'viscosity'].map((name) => scalarField(`smooth ${name}`));

/**
 * Projection with corrected operators, where density and viscosity change smoothly across an interface. Shadloo (2013),
 * "Improved Multiphase Smoothed Particle Hydrodynamics", PhD thesis, Sabancı University.
 */
export function correctiveIsph(given: Corrective): Plan {
  const options = { shifting: true, relaxation: RELAXATION, ...given, ...viscousOf(given) };
  const { kernel } = options;
  const fluids = fluidsOf(options);
  const smoothed = (_: unknown, { kinematicViscosity }: LaminarViscosity): Operator =>
    kinematicViscosity === 0
      ? all([])
      : all([
          mixed(kernel, (j: Particle) => j(density).times(propertyOf(j, kinematicViscosity)), smoothViscosity).from(
            FLUID,
          ),
          withDensity(
            centralViscosity(kernel, { kinematicViscosity: (j) => j(smoothViscosity).over(j(smoothDensity)) }),
            smoothDensity,
          ),
        ]);
  const survey = mixed(kernel, restDensityOf(options), smoothDensity)
    .on(...fluids)
    .from(...fluids);
  return projected(options, {
    ...coreOf(options, smoothDensity, survey, options.inertiaFactor),
    viscous: all([
      rheologyOf(options),
      smoothed(kernel, { kinematicViscosity: ownViscosity(options) }),
      eddiesOf(options),
    ]),
    viscosity: centralViscosity,
    // A gradient of velocity across an interface would feed its shear layer.
    shift: options.displacement
      ? { find: particleDisplacement(kernel), keepsVelocity: options.phases.length > 1 }
      : undefined,
  });
}

/** The density's error need not be undone to many digits, since the next step finds what is left. */
const CORRECTION_TOLERANCE = 1e-3;

/**
 * Projection with a sharp density, on particles or on a grid, for closed flows. A second solve corrects the density.
 * Szewc, Pozorski and Minier (2012), Int. J. Numer. Meth. Eng. 92, 343.
 */
export function ppsIsph(given: Pps): Plan {
  const options = { ...given, freeSurface: false, ...viscousOf(given) };
  const { kernel, smoothingRatio, gravity, walls, solver, densityCorrection: isCorrected = true } = options;
  const onGrid = (): Operator =>
    all([
      gridProjection({ gravity, squeeze: compressionRate(options) }, { method: conjugateGradients, ...solver }),
      walls?.extrapolate,
    ]);
  return projected(options, {
    ...coreOf(options, density),
    ...(options.grid && { project: onGrid, holdsFrame: false }),
    viscous: viscousTerms(options, huAdamsViscosity),
    lastShift: isCorrected
      ? densityCorrection(kernel, smoothingRatio, { ...solver, tolerance: CORRECTION_TOLERANCE })
      : undefined,
  });
}
