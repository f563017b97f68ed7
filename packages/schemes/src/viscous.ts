import {
  FLUID,
  propertyOf,
  sequence,
  type KernelShape,
  type Operator,
  type Property,
  type ScalarLike,
} from '@spume/core';
import {
  apparentViscosity,
  CENTRAL_STIFFNESS,
  centralViscosity,
  findVelocityGradient,
  findViscosity,
  laminarViscosity,
  newtonianViscosity,
  stressViscosity,
  subParticleStress,
} from '@spume/operators';

export interface Viscous {
  readonly kernel: KernelShape;
  /** ν, in m²/s. 0 by default. */
  readonly kinematicViscosity?: Property;
  /** A law such as `powerLaw`, in place of ν. */
  readonly rheology?: Parameters<typeof findViscosity>[1];
  /** Whether ν hardly matters at this spacing. It then takes `centralViscosity`, which saves a loop. No by default. */
  readonly isViscositySlight?: boolean;
  /** Whether an even ν takes `laminarViscosity`. That is the whole stress where there is no wall and no surface. No by default. */
  readonly takesLaplacian?: boolean;
  /** What multiplies either, such as `arrhenius`. */
  readonly viscosityFactor?: Property;
  /** C_s of the sub-particle stress. None by default. */
  readonly smagorinsky?: ScalarLike;
}

const WITHOUT_GRADIENT: readonly unknown[] = [centralViscosity, stressViscosity, laminarViscosity];

export type ViscousForm = typeof newtonianViscosity;

export function usualForm({ rheology, takesLaplacian, viscosityFactor, isViscositySlight }: Viscous): ViscousForm {
  if (!rheology && takesLaplacian && viscosityFactor === undefined) return laminarViscosity;
  return rheology || isViscositySlight ? centralViscosity : newtonianViscosity;
}

/** Whether a form's force on a wall acts at the surface. One along each pair has the right moment as it is. */
export const shearsAtSurface = (options: Viscous, form: ViscousForm = usualForm(options)): boolean =>
  Boolean(options.kinematicViscosity) && !WITHOUT_GRADIENT.includes(form);

/** The ν that bounds the step. */
export function viscosityOf(options: Viscous, form: ViscousForm = usualForm(options)): Property {
  const own = ownViscosity(options);
  return form === centralViscosity ? (i) => propertyOf(i, own).times(CENTRAL_STIFFNESS) : own;
}

export function ownViscosity({ rheology, kinematicViscosity = 0, viscosityFactor }: Viscous): Property {
  const own = rheology ? { ...apparentViscosity, initial: 0 } : kinematicViscosity;
  return viscosityFactor === undefined || own === 0
    ? own
    : (i) => propertyOf(i, own).times(propertyOf(i, viscosityFactor));
}

/** Writes the ν that follows from a rheology, if there is one. A projection needs it before its first step, to bound that. */
export const rheologyOf = ({ kernel, rheology }: Viscous): Operator =>
  sequence(rheology ? [findViscosity(kernel, rheology).from(FLUID)] : []);

export const eddiesOf = ({ kernel, smagorinsky }: Viscous): Operator =>
  sequence(smagorinsky ? [subParticleStress(kernel, { smagorinsky })] : []);

/** The fluid's own viscosity, and the stress of the eddies that it does not resolve. */
export function viscousTerms(options: Viscous, form: ViscousForm = usualForm(options)): Operator {
  const { kernel } = options;
  return sequence([
    rheologyOf(options),
    ...(shearsAtSurface(options, form) ? [findVelocityGradient(kernel).from(FLUID)] : []),
    form(kernel, { kinematicViscosity: ownViscosity(options) }),
    eddiesOf(options),
  ]);
}
