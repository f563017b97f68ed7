import { scalar } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { capillaryStep, interfaceSpeed } from '@spume/multiphase/internal';
import { CENTRAL_STIFFNESS } from '@spume/operators';
import { arrheniusFactor } from '@spume/thermal';
import { quickestOf } from '@spume/thermal/internal';
import type { Case, Fluid } from './case.js';
import { temperatureRangeOf, thermalMaterialsOf } from './heat/heat.js';
import { equationsOfStateOf, tensionsOf } from './phases/materials.js';
import { isMultiphase, phasesOf } from './phases/phases.js';
import { finestSpacingOf } from './refinement/keys.js';
import { viscosityAt } from './rheology.js';
import { isCompressible, type Compressible } from './scheme/scheme.js';

/** What bounds the time step, in words, and the step that it allows. */
export interface StepLimit {
  readonly cause: string;
  readonly seconds: number;
}

/** The most by which the temperatures that a case names raise a fluid's viscosity. */
function thickeningOf(description: Case, { activationEnergy }: Fluid): number {
  const reference = description.heat?.referenceTemperature;
  if (!reference || !activationEnergy) return 1;
  return Math.max(
    ...temperatureRangeOf(description).map((kelvin) =>
      valueOfConstant(arrheniusFactor(scalar(kelvin), activationEnergy, reference)),
    ),
  );
}

/** The ν that bounds the step of a fluid at rest. */
function stiffnessOf(description: Case, fluid: Fluid): number {
  const hasOwnForm = ['hu-adams', 'grenier', 'isph-pps'].includes(description.scheme.name);
  const isCentral = !hasOwnForm && (fluid.rheology !== undefined || isMultiphase(description));
  return viscosityAt(fluid, 0) * thickeningOf(description, fluid) * (isCentral ? CENTRAL_STIFFNESS : 1);
}

function soundLimits(description: Case, scheme: Compressible, names: readonly string[]): StepLimit[] {
  const h = scheme.smoothingRatio * finestSpacingOf(description);
  const { materials } = phasesOf(description);
  return equationsOfStateOf(description, scheme).flatMap(({ restDensity, soundSpeed }, k, all) => [
    { cause: `sound in ${names[k]}`, seconds: (scheme.cfl * h) / soundSpeed },
    ...(scheme.name === 'riemann' ? [] : all).map((other, n) => ({
      cause: `the pressure of ${names[n]} on ${names[k]}`,
      seconds: (scheme.cfl * h) / interfaceSpeed(restDensity, other),
    })),
    {
      cause: `the viscosity and the acoustic damper of ${names[k]}`,
      seconds: materials[k].gas
        ? Infinity
        : h / (scheme.acousticDamper * soundSpeed + (8 * stiffnessOf(description, materials[k])) / h),
    },
  ]);
}

/** The limit that is expected to bind: sound or else the fastest flow, viscosity, or surface tension. */
export function stepLimitOf(description: Case): StepLimit {
  const [{ scheme }, spacing] = [description, finestSpacingOf(description)];
  const { materials } = phasesOf(description);
  const names = materials.map(({ name }) => (materials.length > 1 ? `"${name}"` : 'the fluid'));
  const h = scheme.smoothingRatio * spacing;
  const length = scheme.name === 'isph-three-step' ? spacing : h;
  const conduction = (description.heat ? thermalMaterialsOf(description) : []).map((material, k) => ({
    cause: `conduction in ${names[k]}`,
    seconds: (materials[k].density * h ** 2) / (8 * quickestOf(material)),
  }));
  const flow = [
    ...description.walls.map(({ name, structure }) => ({
      cause: `the structure "${name}"`,
      seconds: structure?.maxTimeStep ?? Infinity,
    })),
    ...materials.map((fluid, k) => ({
      cause: `the viscosity of ${names[k]}`,
      seconds: scheme.name === 'isph-rhie-chow' ? Infinity : h ** 2 / (8 * stiffnessOf(description, fluid)),
    })),
    ...(isCompressible(scheme)
      ? soundLimits(description, scheme, names)
      : [{ cause: 'the fastest flow', seconds: (scheme.cfl * length) / scheme.speed }]),
    ...tensionsOf(description).map(({ between, coefficient, meanDensity }) => ({
      cause: `the surface tension between ${between.map((k) => names[k]).join(' and ')}`,
      seconds: capillaryStep(coefficient, meanDensity, h),
    })),
    ...materials.map(({ surfaceTension = 0, density }, k) => ({
      cause: `the surface tension of ${names[k]}`,
      seconds: capillaryStep(surfaceTension, density, h),
    })),
  ];
  return [...(description.heat?.only ? [] : flow), ...conduction].reduce((a, b) =>
    b.seconds < a.seconds * (1 - 1e-9) ? b : a,
  );
}

/** With local steps, one step holds two of the finest particles'. */
export const expectedTimeStep = (description: Case): number =>
  stepLimitOf(description).seconds * (description.refinement?.method === 'local-steps' ? 2 : 1);
