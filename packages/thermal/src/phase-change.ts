import {
  accumulate,
  assign,
  copyOf,
  counting,
  densityRate,
  FLUID,
  mass,
  phase,
  position,
  rateField,
  scalarField,
  sequence,
  velocity,
  volume,
  type KernelShape,
  type Operator,
  type Plan,
  type ScalarLike,
} from '@spume/core';
import { heatBetween } from './conduction.js';
import { heating, isFrozen, type ThermalMaterials } from './material.js';

const anchor = copyOf(position, 'before the step');

/** A plan in which each particle that is more than half frozen stays where it is. Szewc (2013), PhD thesis, Université de Lorraine. */
export const holdingSolids = (plan: Plan): Plan => ({
  ...plan,
  step: sequence([
    assign(anchor, (i) => i(position)),
    plan.step,
    assign(position, (i) => isFrozen(i).select(i(anchor), i(position))).named('held solid'),
    assign(velocity, (i) => i(velocity).times(isFrozen(i).select(0, 1))).named('held solid'),
  ]),
});

export interface Boiling {
  /** The numbers of the two phases. */
  readonly liquid: number;
  readonly vapour: number;
  /** L, in J/kg. */
  readonly latentHeat: ScalarLike;
}

/**
 * Experimental. The vapour keeps its temperature, and the heat Q that it gets from the liquid moves mass instead: dm/dt = Q/L,
 * and dρ/dt gains Q/LV. It conserves Σ m. It goes after all other heating. Szewc (2013), PhD thesis, Université de Lorraine,
 * which does not test it.
 */
export function boiling(
  kernel: KernelShape,
  materials: ThermalMaterials,
  { liquid, vapour, latentHeat }: Boiling,
): Operator {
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
