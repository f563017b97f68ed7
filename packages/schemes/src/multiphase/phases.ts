import {
  byPhase,
  FLUID,
  ofPhase,
  scalar,
  scalarField,
  type KernelShape,
  type Operator,
  type Property,
  type Quantity,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import {
  capillaryTimeStep,
  curvatureTension,
  electricAcceleration,
  findElectricForce,
  mixed,
  stressTension,
  type Dielectric,
  type Tension,
} from '@spume/multiphase';
import type { Rheology } from '@spume/operators';
import type { EllipticOptions } from '@spume/pressure';
import { all } from '../assemble.js';
import type { Viscous } from '../viscous.js';

/** One material. A particle's `phase` is its number in the list. */
export interface Phase extends Partial<Dielectric> {
  readonly restDensity: ScalarLike;
  /** ν, in m²/s, or a law in its place. None by default. */
  readonly kinematicViscosity?: ScalarLike;
  readonly rheology?: Rheology;
}

/** What acts where phases meet, in any scheme. */
export interface Interfaces {
  readonly kernel: KernelShape;
  readonly phases: readonly Phase[];
  readonly surfaceTension?: readonly Tension[];
  /** `curvature` by default. */
  readonly tensionForm?: 'curvature' | 'stress';
  /** Present where some wall particles are an `electrode`: how to solve for the potential. */
  readonly electric?: EllipticOptions;
}

/** In m²/s. It is far below any fluid's, and keeps a harmonic mean from dividing by zero. */
const INVISCID = 1e-18;
/** In F/m. */
const VACUUM = 8.8541878e-12;

export const restDensityOf = ({ phases }: Interfaces): Property =>
  byPhase(phases.map(({ restDensity }) => restDensity));

/** The phases' viscosities, as one fluid's. */
export function viscousOf({ phases }: Interfaces): Pick<Viscous, 'kinematicViscosity' | 'rheology'> {
  const own = phases.map(({ kinematicViscosity = 0 }) => scalar(kinematicViscosity).max(INVISCID));
  const isViscous = phases.some(({ kinematicViscosity: nu = 0 }) => typeof nu !== 'number' || nu > INVISCID);
  if (!phases.some(({ rheology }) => rheology))
    return { kinematicViscosity: isViscous ? byPhase(own) : 0, rheology: undefined };
  return {
    rheology: (shearRate, i) =>
      ofPhase(
        i,
        phases.map(({ rheology, restDensity }, k) => rheology?.(shearRate) ?? own[k].times(restDensity)),
      ),
  };
}

/** Surface tension, and its limit on the step. Where the pressure force `isWeighted` by density, both phases get one acceleration. */
export function tensionOf(
  { kernel, phases, surfaceTension = [], tensionForm }: Interfaces,
  isWeighted: boolean,
): Operator {
  return all(
    surfaceTension.flatMap((tension) => {
      const { between, coefficient } = tension;
      const [a, b] = between.map((k) => phases[k]?.restDensity);
      if (!a || !b || between[0] === between[1])
        throw new RangeError(
          `A surface tension needs two of the ${phases.length} phases, not ${between.join(' and ')}`,
        );
      const mean = scalar(a).plus(b).over(2);
      return [
        tensionForm === 'stress'
          ? stressTension(kernel, tension)
          : curvatureTension(kernel, tension, isWeighted ? mean : undefined),
        capillaryTimeStep(
          coefficient,
          mean,
          (_, fluids) => `the surface tension between ${between.map((k) => fluids[k]).join(' and ')}`,
        ),
      ];
    }),
  );
}

const mixedDensity = scalarField('mixedDensity', { initial: 1 });

/** What finds the electric force, once a step, and the term that applies it. A scheme may have a `smooth` density already. */
export function electricOf(options: Interfaces, smooth?: Quantity<Scalar>): { find?: Operator; force?: Operator } {
  const { kernel, phases, electric } = options;
  if (!electric) return {};
  const dielectrics = phases.map(({ permittivity = VACUUM, conductivity = 0 }) => ({ permittivity, conductivity }));
  return {
    find: all([
      findElectricForce(kernel, dielectrics, electric),
      !smooth && mixed(kernel, restDensityOf(options), mixedDensity).from(FLUID),
    ]),
    force: electricAcceleration(smooth ?? mixedDensity),
  };
}
