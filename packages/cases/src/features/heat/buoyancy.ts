import { frameAcceleration } from '@spume/boundaries';
import { assign, byPhase, FLUID, scalar, sequence, vector, WALL, type Operator } from '@spume/core';
import { cbrt } from '@spume/elementary';
import { along, sizeOf } from '@spume/geometry/internal';
import { volumeWeight, weightedMean } from '@spume/operators';
import { boussinesq, densityFactor, nonBoussinesq, type Expansion } from '@spume/thermal/unchecked';
import { hasPhases } from '../../fluids/phases.js';
import type { Described } from '../../keys/case.js';
import { present } from '../../records/needs.js';
import { positiveKernel } from '../../records/queries.js';
import type { Feature, Outline, Settling } from '../../records/record.js';
import { BUOYANCY, type HeatKeys } from './keys.js';
import { temperatureRange } from './temperatures.js';

/** β (T − T₀). */
const MOST_LIGHTENING = 0.9;

const isNonBoussinesq = ({ heat }: Described<HeatKeys>): boolean => heat?.buoyancy === 'non-boussinesq';

function expansionIn({ description, phases }: Outline<HeatKeys>): Expansion & { readonly gravity: readonly number[] } {
  const { gravity = [], referenceTemperature = 0 } = description.heat ?? {};
  return { gravity, referenceTemperature, expansion: byPhase(phases.materials.map(({ expansion = 0 }) => expansion)) };
}

/** Walls hold the buoyancy beside them as they do a frame's force. Else the first row of fluid is pressed on to them. */
function onWalls(setup: Settling & Outline<HeatKeys>): Operator[] {
  if (!setup.scheme.offers.includes('wall rows') || setup.walls.length === 0) return [];
  const [expansion, weight] = [expansionIn(setup), volumeWeight(positiveKernel(setup))];
  const isInFrame = 'accelerations' in setup;
  return [
    assign(frameAcceleration, (w) => {
      const own = vector(expansion.gravity).times(
        weightedMean(w, weight, (j) => scalar(1).minus(densityFactor(expansion)(j))),
      );
      return isInFrame ? own.plus(w(frameAcceleration)) : own;
    })
      .on(WALL)
      .from(FLUID)
      .named('buoyancy'),
  ];
}

/** Fluid that heat makes lighter. */
export const buoyancy: Feature<HeatKeys> = {
  isUsed: ({ description: { heat, fluids } }) =>
    heat !== undefined && !heat.only && fluids.some(({ expansion }) => expansion),
  needs: ({ description }) => [
    isNonBoussinesq(description) && {
      what: '"non-boussinesq" buoyancy',
      path: ['heat', 'buoyancy'],
      scheme: 'varying inertia',
    },
  ],
  // Where weight would only add a hydrostatic pressure, the flow does without it, and buoyancy alone feels gravity.
  build(site) {
    const { heat = {}, gravity, scheme } = site.description;
    const {
      buoyancy: form = BUOYANCY,
      weight = (scheme.freeSurface ?? site.hasSurface) || hasPhases(site) || site.walls.some(({ isFree }) => isFree),
    } = heat;
    const choice = {
      path: 'heat.weight',
      value: false,
      reason: 'weight would only add a hydrostatic part to the pressure',
    };
    return {
      description: {
        ...site.description,
        gravity: weight ? gravity : gravity.map(() => 0),
        heat: { ...heat, buoyancy: form, weight, gravity: heat.gravity ?? gravity },
      },
      choices: [...site.choices, ...(weight || heat.weight === false ? [] : [choice])],
    };
  },
  speeds({ description, wet }) {
    const { fluids, walls, heat } = description;
    const [coldest, hottest] = temperatureRange(description, wet);
    const head = (heat?.gravity ?? []).reduce((sum, g, axis) => sum + Math.abs(g) * sizeOf(wet)[axis], 0);
    const fluxes = [heat?.surface?.flux, ...walls.flatMap((wall) => wall.heat?.map(({ flux }) => flux) ?? [])];
    const flux = Math.max(...fluxes.map((each = 0) => Math.abs(each)));
    const driven = fluids.flatMap(({ density, heatCapacity = 1, expansion = 0 }) => {
      const lift = head * Math.abs(expansion);
      // A plume reaches under half the speed of a free rise.
      return [Math.sqrt(lift * (hottest - coldest)) / 2, 2 * cbrt((lift * flux) / (density * heatCapacity))];
    });
    return { driven };
  },
  check(setup, findings) {
    const { description, wet } = setup;
    const { heat = {}, fluids, scheme } = description;
    const lightening = fluids.flatMap(({ expansion = 0 }) =>
      temperatureRange(description, wet).map((each) => expansion * (each - (heat.referenceTemperature ?? each))),
    );
    if (isNonBoussinesq(description) && Math.max(...lightening) > MOST_LIGHTENING)
      findings.refuse(
        ['heat', 'buoyancy'],
        `"expansion" would take over ${100 * MOST_LIGHTENING} % of the density away`,
      );
    if (heat.weight === false && (scheme.freeSurface || hasPhases(setup)))
      findings.warn(['heat', 'weight'], 'is false, so nothing holds the surface or the layers level');
  },
  terms(setup) {
    const [{ description, scheme }, expansion] = [setup, expansionIn(setup)];
    if (!isNonBoussinesq(description)) return [boussinesq(expansion)];
    // A projection finds the buoyancy of its own gravity from the inertia.
    return [
      nonBoussinesq(
        scheme.family.hasSound
          ? expansion
          : { ...expansion, gravity: along(expansion.gravity, description.gravity, -1) },
      ),
    ];
  },
  options: (setup, { before }) => ({
    before: onWalls(setup).reduce((all, each) => sequence([...present([all]), each]), before),
    inertiaFactor: isNonBoussinesq(setup.description) ? densityFactor(expansionIn(setup)) : undefined,
  }),
};
