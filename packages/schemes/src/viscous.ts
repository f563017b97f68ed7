import { FLUID, sequence, type KernelShape, type Operator, type Quantity, type Scalar } from '@spume/core';
import {
  apparentViscosity,
  centralViscosity,
  findViscosity,
  laminarViscosity,
  subParticleStress,
  type Rheology,
} from '@spume/operators';

export interface Viscous {
  readonly kernel: KernelShape;
  /** ν, in m²/s. 0 by default. */
  readonly kinematicViscosity?: number;
  /** A law such as `powerLaw`, in place of ν. */
  readonly rheology?: Rheology;
  /** C_s of the sub-particle stress. None by default. */
  readonly smagorinsky?: number;
}

export const viscosityOf = ({ rheology, kinematicViscosity = 0 }: Viscous): number | Quantity<Scalar> =>
  rheology ? { ...apparentViscosity, initial: 0 } : kinematicViscosity;

/** The fluid's own viscosity, and the stress of the eddies that it does not resolve. */
export function viscousTerms(
  options: Viscous,
  form: typeof laminarViscosity = options.rheology ? centralViscosity : laminarViscosity,
): Operator {
  const { kernel, rheology, smagorinsky } = options;
  return sequence([
    ...(rheology ? [findViscosity(kernel, rheology).from(FLUID)] : []),
    form(kernel, { kinematicViscosity: viscosityOf(options) }),
    ...(smagorinsky ? [subParticleStress(kernel, { smagorinsky })] : []),
  ]);
}
