// The keys of a case that are about heat and free surfaces.
import type { Point } from '@spume/geometry';
import type { Conductor, Melting, Surroundings } from '@spume/thermal';
import type { Face } from '../case.js';

/** In K: one value, or one that is linear in space. */
export type Temperature = number | { readonly value: number; readonly at: Point; readonly gradient: Point };

export interface ThermalFluid extends Partial<Conductor> {
  readonly temperature?: Temperature;
  readonly expansion?: number;
  readonly activationEnergy?: number;
  readonly melting?: Melting;
  readonly boiling?: { readonly into: string; readonly latentHeat: number };
  readonly surfaceTension?: number;
  readonly surfaceTensionSlope?: number;
}

/** Those of them that say what a fluid is made of. */
export const THERMAL_MATERIAL = [
  'thermalConductivity',
  'heatCapacity',
  'expansion',
  'activationEnergy',
  'melting',
  'boiling',
  'surfaceTension',
  'surfaceTensionSlope',
] as const;

/** It has `temperature` or `flux`. */
export interface HeatedFace {
  readonly face?: Face;
  readonly temperature?: Temperature;
  readonly flux?: number;
}

export const BUOYANCIES = ['boussinesq', 'non-boussinesq'] as const;

export interface Heat {
  readonly only?: boolean;
  readonly referenceTemperature?: number;
  readonly buoyancy?: (typeof BUOYANCIES)[number];
  readonly weight?: boolean;
  readonly gravity?: Point;
  readonly surface?: Surroundings;
}
