import { scalar } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { pow } from '@spume/elementary';
import { DEFAULT_CFL } from '@spume/integrators';
import {
  carreau,
  CENTRAL_STIFFNESS,
  cross,
  herschelBulkley,
  powerLaw,
  type HerschelBulkley,
  type PowerLaw,
  type Rheology,
} from '@spume/operators/unchecked';
import { SOUND_OVER_FLOW } from '@spume/schemes/internal';
import type { Fluid } from '../keys/case.js';
import { BINGHAM_INDEX, type RheologyInput } from '../keys/rheology.js';

/** A regularised fluid at rest may take this many steps in the time of one that sound allows. */
const VISCOUS_STEPS = 6;

/** Of the flow's shear rate: that under which a law is regularised, at most. */
const CREEP = 0.01;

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

/** The greatest ν that the time step can afford, in a flow of some speed. */
export const affordableViscosity = (smoothingRatio: number, spacing: number, speed: number): number =>
  (VISCOUS_STEPS * smoothingRatio * spacing * SOUND_OVER_FLOW * speed) / (8 * CENTRAL_STIFFNESS * DEFAULT_CFL);

/** Regularises a law at the greatest viscosity that the time step can afford, but well below the flow's shear rate. */
export function regularised(law: RheologyInput, affordable: number, shearRate: number): RheologyInput {
  if (law.powerLaw) {
    const { consistency, index } = law.powerLaw;
    const reached = index < 1 ? pow(affordable / consistency, 1 / (index - 1)) : Infinity;
    return {
      powerLaw: {
        ...law.powerLaw,
        leastShearRate: law.powerLaw.leastShearRate ?? Math.min(reached, CREEP * shearRate),
      },
    };
  }
  if (!law.herschelBulkley) return law;
  const {
    yieldStress,
    index = BINGHAM_INDEX,
    regularisation = Math.max(affordable / yieldStress, 1 / (CREEP * shearRate)),
  } = law.herschelBulkley;
  return { herschelBulkley: { ...law.herschelBulkley, index, regularisation } };
}
