import type { WallMaterial } from '@spume/boundaries';
import { scalar } from '@spume/core';
import type { Tension } from '@spume/multiphase';
import { interfaceSpeed } from '@spume/multiphase/internal';
import { tait, type EquationOfState } from '@spume/pressure';
import type { Case, Fluid } from '../case.js';
import { variationOf } from '../heat/heat.js';
import { isCompressible, type Compressible } from '../scheme/scheme.js';
import { heaviestOf, phasesOf } from './phases.js';

const EXPONENTS = { tait: 7, linear: 1, gas: 1.4 };

/**
 * Each phase's equation of state. A light fluid's speed of sound is by default the one that bounds its step anyway, but
 * Riemann SPH has one speed for all.
 */
export function equationsOfStateOf(description: Case, scheme: Compressible): EquationOfState[] {
  const { backgroundPressure, name } = scheme;
  const heaviest = heaviestOf(description.fluids);
  const heavy = { restDensity: heaviest.density, soundSpeed: heaviest.soundSpeed ?? scheme.soundSpeed };
  const usual = ({ density }: Fluid): number =>
    name === 'riemann' ? scheme.soundSpeed : Math.max(scheme.soundSpeed, interfaceSpeed(density, heavy));
  return phasesOf(description).materials.map((fluid) =>
    tait({
      restDensity: fluid.density,
      soundSpeed: fluid.soundSpeed ?? usual(fluid),
      exponent: fluid.exponent ?? EXPONENTS[fluid.gas && name !== 'riemann' ? 'gas' : scheme.equationOfState],
      backgroundPressure,
    }),
  );
}

/** How each phase's density and stored energy follow from pressure. In an incompressible fluid, neither does. */
export function materialsOf(description: Case): (WallMaterial & Pick<EquationOfState, 'energyAt'>)[] {
  const { scheme } = description;
  if (isCompressible(scheme)) return equationsOfStateOf(description, scheme);
  return phasesOf(description).materials.map(({ density }) => ({
    restDensity: density,
    backgroundPressure: 0,
    pressureAt: () => scalar(0),
    densityAt: () => scalar(density),
    energyAt: () => 0,
  }));
}

/** The case's surface tensions, between numbered phases. */
export function tensionsOf(
  description: Parameters<typeof phasesOf>[0] & Pick<Case, 'heat'>,
): (Tension & { readonly meanDensity: number })[] {
  const { materials, numberOf } = phasesOf(description);
  return (description.surfaceTension ?? []).map(({ between: names, coefficient, slope }) => {
    const [a, b] = names.map(numberOf);
    return {
      between: [a, b],
      coefficient,
      variation: variationOf(description, slope),
      meanDensity: (materials[a].density + materials[b].density) / 2,
    };
  });
}
