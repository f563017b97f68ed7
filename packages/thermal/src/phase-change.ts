import {
  acceleration,
  accumulate,
  assign,
  densityRate,
  FLUID,
  mass,
  phase,
  rateField,
  scalarField,
  sequence,
  timeStep,
  velocity,
  volume,
  counting,
  type KernelShape,
  type Operator,
} from '@spume/core';
import { heatBetween } from './conduction.js';
import { heating, liquidFraction, type Materials } from './material.js';

/** dv/dt = −(1 − f) v/2Δt, a drag that holds whatever has frozen in its place. Voller and Prakash (1987), Int. J. Heat Mass Transf. 30, 1709. */
export const solidDrag: Operator = accumulate(acceleration, (i) => {
  const step = i({ ...timeStep, initial: 0 });
  return i(velocity).times(step.greaterThan(0).select(i(liquidFraction).minus(1).over(step.times(2)), 0));
}).named('drag of the solid');

export interface Boiling {
  /** The numbers of the two phases. */
  readonly liquid: number;
  readonly vapour: number;
  /** L, in J/kg. */
  readonly latentHeat: number;
}

/**
 * Experimental. The vapour keeps its temperature, and the heat Q that it gets from the liquid moves mass instead: dm/dt = Q/L,
 * and dρ/dt gains Q/LV. It conserves Σ m. It goes after all other heating. Szewc (2013), PhD thesis, Université de Lorraine,
 * which does not test it.
 */
export function boiling(kernel: KernelShape, materials: Materials, { liquid, vapour, latentHeat }: Boiling): Operator {
  const gain = scalarField(`mass gain ${liquid}-${vapour}`);
  return sequence([
    assign(gain, (i) =>
      counting(i, (j) =>
        i(phase)
          .min(j(phase))
          .equals(Math.min(liquid, vapour))
          .and(i(phase).max(j(phase)).equals(Math.max(liquid, vapour))),
      )
        .sum((j, pair) => heatBetween(kernel, materials, j, pair))
        .over(latentHeat),
    ),
    accumulate(densityRate, (i) => i(gain)),
    accumulate(rateField(mass), (i) => i(gain).times(i(volume))),
    assign(heating, (i) => i(phase).equals(vapour).select(0, i(heating))),
  ])
    .from(FLUID)
    .named('boiling');
}
