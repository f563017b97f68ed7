// What a case's refinement adds to its plan and to its particles.
import { BUFFER } from '@spume/boundaries';
import { density, FLUID, pressure, timeOf, WALL, type Particles, type Plan } from '@spume/core';
import type { Point, Pose } from '@spume/geometry';
import { centreOf, grown, holds, sizeOf } from '@spume/geometry/internal';
import { twoRateRungeKutta, type Integrator } from '@spume/integrators';
import {
  adaptive,
  atFreeSurface,
  atPressure,
  atSpeed,
  atTrackedWalls,
  atVorticity,
  BlockGrid,
  inBlocks,
  level,
  withAdaptiveFields,
  withBlockFields,
  withZoneFields,
  zoned,
  type Criterion,
  type Hydrostatic,
  type Overlapping,
  type Region,
  type Zones,
} from '@spume/refinement';
import { marginOfBlocks } from '@spume/refinement/internal';
import type { Case } from '../case.js';
import { positiveKernelOf } from '../defaults.js';
import { poseNear } from '../run/structure-probes.js';
import { isCompressible, speedOf } from '../scheme/scheme.js';
import type { Setup } from '../setup/setup.js';
import { expectedTimeStep } from '../step-limits.js';
import { readerOfStructure } from '../structures/plan.js';
import { widthsOf, type BuiltRefinement } from './build.js';
import { levelsOf, MIXED_SCHEMES, type Refinement } from './keys.js';
import { shiftOf } from './zones.js';

interface Refined extends Setup {
  readonly refinement: BuiltRefinement;
  readonly description: Case & { readonly refinement: Refinement };
}

const isRefined = (setup: Setup): setup is Refined => setup.refinement !== undefined;

/** In the finest spacings: how far the fastest fluid moves between renewals. Layers of split particles are thicker than a buffer's slack. */
const TRAVEL = { overlapping: 0.8, mixed: 1.5 };
const MOST_STEPS_BETWEEN = 50;

function poseOfWall(setup: Setup, name: string | undefined, near: Point): ((state: Particles) => Pose) | undefined {
  const [motion, readingOf] = [setup.walls.find((wall) => wall.name === name)?.motion, readerOfStructure(setup, name)];
  if (readingOf) return (state) => poseNear(readingOf(state), near);
  return motion && ((state) => motion.at(timeOf(state)));
}

function criteriaOf({ description, wet }: Refined): Criterion[] {
  const { refinement: keys, scheme, gravity, fluids } = description;
  const [kernel, { after }] = [positiveKernelOf(description), keys];
  const still = { weight: gravity.map((g) => g * fluids[0].density), surface: wet.max };
  const datum = isCompressible(scheme) ? scheme.backgroundPressure : 0;
  const [below, above] = [keys.pressure?.below, keys.pressure?.above].map((bound) =>
    bound === undefined ? bound : bound + datum,
  );
  return [
    keys.near.length > 0 && keys.method !== 'blocks' && atTrackedWalls(kernel),
    keys.surface && scheme.freeSurface && atFreeSurface(kernel),
    keys.pressure && atPressure(kernel, { below, above, still, after }),
    keys.vorticity && atVorticity(kernel, { above: keys.vorticity, after }),
    keys.speed && atSpeed({ above: keys.speed, after }),
  ].flatMap((each) => each || []);
}

function commonOf({ description, openings }: Refined): Overlapping & { readonly ratio: number } {
  const { refinement: keys, scheme, gravity, fluids } = description;
  const weight = gravity.map((g) => g * fluids[0].density);
  const hydrostatic: Hydrostatic = isCompressible(scheme)
    ? [density, weight.map((part) => part / scheme.soundSpeed ** 2)]
    : [pressure, weight];
  const steps =
    (TRAVEL[MIXED_SCHEMES[keys.method] ? 'mixed' : 'overlapping'] * keys.spacing) /
    (speedOf(scheme) * expectedTimeStep(description));
  return {
    ...widthsOf(description),
    ...levelsOf(description),
    hydrostatic,
    degree: keys.degree,
    fitEvery: Math.max(1, Math.round(1.2 / (scheme.cfl * scheme.smoothingRatio))),
    speed: speedOf(scheme),
    mostParticles: keys.mostParticles,
    sets: [FLUID, WALL, ...(openings.length > 0 ? [BUFFER] : [])],
    every: Math.max(1, Math.min(MOST_STEPS_BETWEEN, Math.round(steps))),
  };
}

const zonesOf = (setup: Refined): Zones => ({
  ...commonOf(setup),
  barred: setup.refinement.barred,
  zones: setup.refinement.zones.map((zone) => {
    const poseIn = poseOfWall(setup, zone.on, centreOf(zone.box));
    return { ...zone, shiftIn: poseIn && ((state) => shiftOf(zone.box, poseIn(state))) };
  }),
});

/** Blocks are a whole number of coarse spacings wide, and fit a periodic axis. */
function gridOf({ description, refinement: { room }, layout }: Refined): BlockGrid {
  const { spacing, refinement: keys } = description;
  const size = spacing * Math.ceil((keys.blockSize ?? marginOfBlocks(widthsOf(description))) / spacing - 1e-6);
  const { periodic = [] } = layout.scene;
  const counts = sizeOf(room).map((length, axis) =>
    Math.max(1, periodic[axis] ? Math.floor(length / size + 1e-6) : Math.round(length / size)),
  );
  return new BlockGrid(
    room.min,
    sizeOf(room).map((length, axis) => (periodic[axis] ? length / counts[axis] : size)),
    counts,
    periodic,
  );
}

/** The plan of a scheme, with the case's refinement. */
export function withRefinement(setup: Setup, plan: Plan): Plan {
  if (!isRefined(setup)) return plan;
  const { refinement: keys, scheme } = setup.description;
  if (keys.method === 'zones') return zoned(plan, zonesOf(setup));
  const regions = setup.refinement.regions.map((each): Region => ({
    ...each,
    poseIn: poseOfWall(setup, each.on, centreOf(each.shape.bounds)),
  }));
  const options = { ...commonOf(setup), regions, criteria: criteriaOf(setup) };
  if (keys.method !== 'blocks')
    return adaptive(plan, {
      ...options,
      merges: keys.merge,
      freeSurface: scheme.freeSurface,
      wallsSeeAll: keys.method === 'projection',
    });
  const grid = gridOf(setup);
  const isBarred = (centre: Point): boolean =>
    setup.openings.some(({ duct }) => holds(grown(duct.bounds, Math.max(...grid.size)), centre));
  return inBlocks(plan, { ...options, grid, isBarred });
}

/** The state with what the case's refinement needs. */
export function withRefinementFields(setup: Setup, state: Particles): Particles {
  if (!isRefined(setup)) return state;
  const { refinement: keys, fluids } = setup.description;
  if (keys.method === 'zones') return withZoneFields(state, zonesOf(setup), setup.refinement.room, fluids[0].density);
  return keys.method === 'blocks' ? withBlockFields(state, gridOf(setup)) : withAdaptiveFields(state);
}

/** With local steps, the finest level takes two in each of the others'. */
export const localStepsOf = (description: Case): Integrator | undefined =>
  description.refinement?.method === 'local-steps'
    ? twoRateRungeKutta({
        kernel: positiveKernelOf(description),
        isFast: (i) => i(level).equals(levelsOf(description).finest),
      })
    : undefined;
