// What heat, and the tension of a free surface, add to a case's scheme.
import { along } from '@spume/geometry/internal';
import type { OpenBoundaries } from '@spume/boundaries';
import {
  byPhase,
  sequence,
  timeStep,
  velocity,
  type Operator,
  type Particle,
  type Plan,
  type Property,
  type Rules,
  type Vector,
} from '@spume/core';
import { capillaryTimeStep } from '@spume/multiphase';
import { shiftDistance, shiftVelocity } from '@spume/operators';
import { heatOnly, heatTransfer, type Corrective, type Heat, type Wcsph } from '@spume/schemes';
import {
  arrhenius,
  bierwischSurface,
  bierwischWetting,
  boiling,
  boussinesq,
  cenSurface,
  cenWetting,
  densityFactor,
  freeSurfaceTension,
  heatAdvection,
  heatShifting,
  isFrozen,
  nonBoussinesq,
  type Expansion,
} from '@spume/thermal';
import type { Case, Fluid } from '../case.js';
import { positiveKernelOf } from '../defaults.js';
import { phasesOf } from '../phases/phases.js';
import { isCompressible } from '../scheme/scheme.js';
import type { Setup } from '../setup/setup.js';
import {
  hasCapillarySurface,
  hasHeatedWalls,
  isBuoyant,
  melts,
  nominal,
  thermalMaterialsOf,
  variationOf,
} from './heat.js';

/** The greatest λ that has a normal, in a splash. */
const SPLASH = 0.75;

type Key = 'expansion' | 'activationEnergy' | 'surfaceTension' | 'surfaceTensionSlope';
const propertyIn = (description: Case, key: Key): Property =>
  byPhase(phasesOf(description).materials.map((fluid) => fluid[key] ?? 0));

function bandOf(description: Case): Operator | undefined {
  const [{ surfaceModel, smoothingRatio }, kernel] = [description.scheme, positiveKernelOf(description)];
  if (!surfaceModel) return undefined;
  const isOwn = surfaceModel === 'bierwisch';
  const band = isOwn
    ? bierwischSurface(kernel, smoothingRatio)
    : cenSurface(kernel, { deepest: surfaceModel === 'cen-splash' ? SPLASH : undefined });
  const wets = hasCapillarySurface(description) && description.walls.length > 0;
  return wets ? sequence([band, (isOwn ? bierwischWetting : cenWetting)(kernel)]) : band;
}

function tensionOf(description: Case): Operator[] {
  if (!hasCapillarySurface(description)) return [];
  return [
    freeSurfaceTension(positiveKernelOf(description), {
      coefficient: propertyIn(description, 'surfaceTension'),
      variation: variationOf(description, propertyIn(description, 'surfaceTensionSlope')),
    }),
    ...phasesOf(description).materials.flatMap(({ surfaceTension, density }) =>
      surfaceTension ? [capillaryTimeStep(surfaceTension, density)] : [],
    ),
  ];
}

/** The heat that particles pass, where they do not move with the fluid. */
function carryingOf(description: Case): Operator[] {
  const [{ scheme }, kernel] = [description, positiveKernelOf(description)];
  if (isCompressible(scheme) && scheme.frame === 'eulerian')
    return [heatAdvection(kernel, (i) => i(velocity).negate())];
  if ((scheme.shifting ?? 'none') === 'none') return [];
  const shift = isCompressible(scheme) ? shiftVelocity : (i: Particle): Vector => i(shiftDistance).over(i(timeStep));
  return [heatShifting(kernel, thermalMaterialsOf(description), shift)];
}

function expansionOf(description: Case): Expansion {
  const { gravity = [], referenceTemperature = 0 } = description.heat ?? {};
  return { gravity, referenceTemperature, expansion: propertyIn(description, 'expansion') };
}

function buoyancyOf(description: Case): Operator {
  const [{ heat, scheme, gravity }, expansion] = [description, expansionOf(description)];
  if (heat?.buoyancy !== 'non-boussinesq') return boussinesq(expansion);
  // A projection finds the buoyancy of its own gravity from the inertia.
  return nonBoussinesq(
    isCompressible(scheme) ? expansion : { ...expansion, gravity: along(expansion.gravity, gravity, -1) },
  );
}

/** What a projection must know of a case's heat. */
export const heatedProjectionOf = (description: Case): Pick<Corrective, 'isSolid' | 'inertiaFactor'> => ({
  isSolid: melts(description) ? isFrozen : undefined,
  inertiaFactor: description.heat?.buoyancy === 'non-boussinesq' ? densityFactor(expansionOf(description)) : undefined,
});

function couplingsOf(description: Case): Operator[] {
  const [kernel, { materials, numberOf }] = [positiveKernelOf(description), phasesOf(description)];
  const boils = ({ boiling: given }: Fluid, liquid: number): Operator[] =>
    given ? [boiling(kernel, thermalMaterialsOf(description), { ...given, liquid, vapour: numberOf(given.into) })] : [];
  return [
    ...carryingOf(description),
    ...materials.flatMap(boils),
    ...(isBuoyant(description) ? [buoyancyOf(description)] : []),
  ];
}

function heatOptionsOf({ description, openings }: Setup, terms: readonly Rules[]): Heat {
  const { fluids, heat } = description;
  return {
    kernel: positiveKernelOf(description),
    materials: thermalMaterialsOf(description),
    heatedWalls: hasHeatedWalls(description),
    inflows: openings.map(
      ({ temperature, velocity: speed, fluid }) =>
        temperature ?? (speed && nominal((fluids.find(({ name }) => name === fluid) ?? fluids[0]).temperature)),
    ),
    surface: bandOf(description),
    surroundings: heat?.surface,
    terms,
  };
}

export const heatOnlyPlan = (setup: Setup): Plan => heatOnly(heatOptionsOf(setup, setup.description.operators ?? []));

/** A scheme's options for a case's heat and its surface's tension, round the terms that it has already. */
export function withHeat(
  setup: Setup,
  others: readonly Rules[],
  openings?: OpenBoundaries,
): Pick<Wcsph, 'before' | 'terms' | 'observe' | 'viscosityFactor'> {
  const { description } = setup;
  const terms = [...tensionOf(description), ...others];
  if (!description.heat) return { before: bandOf(description), terms };
  const activation = propertyIn(description, 'activationEnergy');
  return {
    ...heatTransfer({ ...heatOptionsOf(setup, [...terms, ...couplingsOf(description)]), openings }),
    viscosityFactor: activation === 0 ? undefined : arrhenius(activation, description.heat.referenceTemperature ?? NaN),
  };
}
