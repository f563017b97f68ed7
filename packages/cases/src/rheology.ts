import { scalar } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { pow } from '@spume/elementary';
import {
  carreau,
  cross,
  herschelBulkley,
  powerLaw,
  type HerschelBulkley,
  type PowerLaw,
  type Rheology,
} from '@spume/operators';
import type { Fluid, RheologyInput } from './case.js';

/** The law of a fluid whose defaults are filled in. */
export function rheologyOf({ rheology: law }: Fluid): Rheology | undefined {
  if (law?.powerLaw) return powerLaw(law.powerLaw as PowerLaw);
  if (law?.herschelBulkley) return herschelBulkley(law.herschelBulkley as HerschelBulkley);
  return law?.carreau ? carreau(law.carreau) : law?.cross && cross(law.cross);
}

/** ν at a shear rate. */
export function viscosityAt(fluid: Fluid, shearRate: number): number {
  const law = rheologyOf(fluid);
  return law ? valueOfConstant(law(scalar(shearRate))) / fluid.density : fluid.kinematicViscosity;
}

/** Regularises a law at the greatest viscosity that the time step can afford, but well below the flow's shear rate. */
export function regularised(law: RheologyInput, affordable: number, shearRate: number): RheologyInput {
  if (law.powerLaw) {
    const { consistency, index } = law.powerLaw;
    const reached = index < 1 ? pow(affordable / consistency, 1 / (index - 1)) : Infinity;
    return {
      powerLaw: { ...law.powerLaw, leastShearRate: law.powerLaw.leastShearRate ?? Math.min(reached, 0.01 * shearRate) },
    };
  }
  if (!law.herschelBulkley) return law;
  const {
    yieldStress,
    index = 1,
    regularisation = Math.max(affordable / yieldStress, 20 / shearRate),
  } = law.herschelBulkley;
  return { herschelBulkley: { ...law.herschelBulkley, index, regularisation } };
}
