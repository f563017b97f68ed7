// The pressure, density and phase that a case's fluid starts with.
import { scalar, type FieldInputs } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { cbrt } from '@spume/elementary';
import type { Strata } from '@spume/geometry/internal';
import type { Case } from '../case.js';
import { isCompressible } from '../scheme/scheme.js';
import type { Setup } from '../setup/setup.js';
import { materialsOf, tensionsOf } from './materials.js';
import { phasesOf } from './phases.js';

/** Turns pressures above the background into densities, in place. */
export function toDensities(pressures: Float64Array, description: Case, phases: ArrayLike<number> = []): Float64Array {
  const materials = materialsOf(description).map((material) => ({ ...material, known: new Map<number, number>() }));
  for (let k = 0; k < pressures.length; k++) {
    const { backgroundPressure, densityAt, known } = materials[phases[k] ?? 0];
    if (!known.has(pressures[k]))
      known.set(pressures[k], valueOfConstant(densityAt(scalar(backgroundPressure + pressures[k]))));
    pressures[k] = known.get(pressures[k]) as number;
  }
  return pressures;
}

export const downwardOf = ({ gravity }: Case): number => Math.max(0, -gravity[gravity.length - 1]);

/** A drop starts with Laplace's pressure for a ball of its volume. */
export function strataOf({ description, fluids }: Setup): Strata {
  const { dimensions } = description;
  const phases = fluids.map(({ fluid }) => phasesOf(description).numberOf(fluid.name));
  return {
    phases,
    densities: fluids.map(({ fluid }) => fluid.density),
    gravity: downwardOf(description),
    jump(inside, outside, volume) {
      const tension = tensionsOf(description).find(({ between }) =>
        [inside, outside].every((k) => between.includes(phases[k])),
      );
      const radius = dimensions === 2 ? Math.sqrt(volume / Math.PI) : cbrt((0.75 * volume) / Math.PI);
      return ((tension?.coefficient ?? 0) * (dimensions - 1)) / radius;
    },
  };
}

/** Each particle keeps the volume that it starts with, so its mass holds any compression. A gas is too soft to do otherwise. */
export function phaseFieldsOf(
  { description, fluids, listed }: Setup,
  counts: readonly number[],
  volumes: Float64Array,
  excess: Float64Array,
): FieldInputs {
  const { materials, numberOf } = phasesOf(description);
  const phase = new Float64Array(volumes.length);
  [...fluids.map(({ fluid }, k) => ({ fluid, count: counts[k] })), ...listed].reduce(
    (first, { fluid, count }) => (phase.fill(numberOf(fluid.name), first), first + count),
    0,
  );
  const density = toDensities(excess.slice(), description, phase);
  return {
    ...(materials.length > 1 && { phase }),
    density,
    mass: volumes.map((volume, k) => volume * density[k]),
    ...(!isCompressible(description.scheme) && { pressure: excess }),
  };
}
