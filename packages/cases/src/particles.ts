import { BUFFER, toSurface } from '@spume/boundaries';
import {
  createParticles,
  FLUID,
  scalar,
  WALL,
  withFields,
  type FieldInput,
  type Particles,
  type SetInput,
} from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { pow } from '@spume/elementary';
import { fillLayout, type Filling, type PackingKernel } from '@spume/geometry';
import { withGrid } from '@spume/multiphase';
import { temperature } from '@spume/thermal';
import { openBoundariesOf } from './boundaries.js';
import type { Case, Fluid } from './case.js';
import { positiveKernelOf } from './defaults.js';
import { temperatureFieldsOf, withEnthalpy } from './heat/start.js';
import { hasPhases, isMultiphase } from './phases/phases.js';
import { downwardOf, phaseFieldsOf, strataOf, toDensities } from './phases/start.js';
import { joinedLevels, setupAt, sounded } from './refinement/particles.js';
import { withRefinementFields } from './refinement/plan.js';
import { isCompressible } from './scheme/scheme.js';
import { depthsOf } from './setup/listed.js';
import { wallFinder } from './setup/obstacles.js';
import type { Setup } from './setup/setup.js';
import { fieldsOfShare, numbered, portionOf, withoutMargin, withSharedBuffer } from './share/start.js';
import { withSolids } from './structures/plan.js';
import { withWallFields } from './wall-fields.js';

function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const all = new Float64Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((start, part) => (all.set(part, start), start + part.length), 0);
  return all;
}

function packingKernelOf(description: Case): PackingKernel {
  const { scheme, spacing, dimensions } = description;
  const { support, normalisation, slopeOverQ } = positiveKernelOf(description);
  const h = scheme.smoothingRatio * spacing;
  return {
    radius: support * h,
    gradientFactor: (r) =>
      (normalisation(dimensions) * valueOfConstant(slopeOverQ(scalar(r / h), dimensions))) / pow(h, dimensions + 2),
  };
}

/** One number where the volumes are all alike, since back ends then compile it in. The volumes are used up. */
function massesOf(volumes: Float64Array, { description, team }: Setup): FieldInput {
  const {
    fluids: [{ density }],
    spacing,
    dimensions,
  } = description;
  const [least] = team.combine('min', [volumes.reduce((a, b) => Math.min(a, b), Infinity)]);
  const [most] = team.combine('max', [volumes.reduce((a, b) => Math.max(a, b), 0)]);
  const common = [pow(spacing, dimensions), least].find(
    (wanted) => least / wanted > 1 - 1e-6 && most / wanted < 1 + 1e-6,
  );
  if (common !== undefined) return density * common;
  for (let k = 0; k < volumes.length; k++) volumes[k] *= density;
  return volumes;
}

function fluidOf(setup: Setup, { counts, positions, volumes, depths }: Filling['fluids']): SetInput {
  const { description, fluids, listed, walls, layout } = setup;
  const { dimensions, spacing } = description;
  const velocity = new Float64Array(positions.length);
  let next = 0;
  fluids.forEach(({ fluid }, k) => {
    for (let n = 0; n < counts[k] * dimensions; n++) velocity[next++] = fluid.velocity[n % dimensions];
  });
  const hydrostatic = (below: Float64Array, { density }: Fluid): Float64Array => {
    const weight = density * downwardOf(description);
    for (let k = 0; k < below.length; k++) below[k] *= weight;
    return below;
  };
  const wallAt = wallFinder(listed.length > 0 ? walls : [], 0, layout.scene.layers * spacing)(0);
  const pressures = listed.map(
    (each) =>
      each.pressures?.slice() ??
      hydrostatic(
        depthsOf(each, spacing, (point) => Boolean(wallAt(point))),
        each.fluid,
      ),
  );
  const excess = joined([hasPhases(description) ? depths : hydrostatic(depths, description.fluids[0]), ...pressures]);
  const all = joined([
    volumes,
    ...listed.map((each) => each.volumes ?? new Float64Array(each.count).fill(pow(spacing, dimensions))),
  ]);
  const moving = {
    position: joined([positions, ...listed.map((each) => each.positions)]),
    velocity: joined([velocity, ...listed.map((each) => each.velocities)]),
  };
  if (isMultiphase(description)) return { ...moving, ...phaseFieldsOf(setup, counts, all, excess) };
  return {
    ...moving,
    mass: massesOf(all, setup),
    ...(isCompressible(description.scheme)
      ? { density: toDensities(excess, description) }
      : { density: description.fluids[0].density, pressure: excess }),
  };
}

const fillingOf = (setup: Setup): Filling =>
  fillLayout(
    setup.layout,
    packingKernelOf(setup.description),
    hasPhases(setup.description) ? strataOf(setup) : undefined,
    portionOf(setup),
  );

/** The fluid and the walls at one spacing. The filling is used up. */
function filledBy(setup: Setup, filling: Filling): Particles {
  const { description, layout } = setup;
  const { dimensions, spacing, fluids, scheme, gravity } = description;
  const smoothingLength = scheme.smoothingRatio * spacing;
  const sets = {
    [FLUID]: { ...fluidOf(setup, filling.fluids), smoothingLength },
    [WALL]: {
      position: filling.walls.positions,
      [toSurface.name]: filling.walls.toSurface,
      velocity: { uniform: gravity.map(() => 0) },
      mass: massesOf(filling.walls.volumes, setup),
      density: fluids[0].density,
      smoothingLength,
    },
  };
  const plain = numbered(setup, createParticles(dimensions, sets, { periodic: layout.scene.periodic }), filling);
  const warm = description.heat ? withFields(plain, temperatureFieldsOf(setup, plain, filling.fluids.counts)) : plain;
  return withoutMargin(withWallFields(setup, warm, filling.walls.counts), filling);
}

function allLevelsOf(setup: Setup): Particles {
  if (!setup.refinement) return filledBy(setup.team.rank === 0 ? setup : { ...setup, listed: [] }, fillingOf(setup));
  const setups = setup.refinement.layouts.map((_, number) => setupAt(setup, number));
  const [coarse, ...finer] = setups.map(fillingOf);
  const fillings = [coarse, ...finer.map((each) => sounded(each, coarse.fluids, setup))];
  const poured = fillings.map(({ fluids: { depths } }) => Uint8Array.from(depths, (depth) => Number(depth >= 0)));
  return joinedLevels(
    setup,
    fillings.map((each, number) => filledBy(setups[number], each)),
    poured,
  );
}

function withSurroundings(setup: Setup, filled: Particles): Particles {
  const { description } = setup;
  const { scheme, fields = {} } = description;
  const particles = withSolids(
    setup,
    withEnthalpy(description, withFields(filled, fieldsOfShare(setup, filled, fields))),
  );
  if (!isCompressible(scheme) && scheme.projectOn === 'grid') return withGrid(particles, setup.wet, setup.extent);
  const boundaries = openBoundariesOf(setup);
  if (!boundaries) return particles;
  const open = withSharedBuffer(setup, particles, boundaries);
  // Fluid that comes in has a user's own fields as they are given for the place where it starts.
  const carried = Object.entries(fields).filter(
    ([name, input]) => !(name in open.sets[BUFFER].fields) && !(typeof input === 'object' && 'length' in input),
  );
  const heat = description.heat && { [temperature.name]: () => description.heat?.referenceTemperature ?? NaN };
  return withFields(open, { ...heat, ...Object.fromEntries(carried) }, BUFFER);
}

/**
 * A case's particles at the start: the sets "fluid" and "wall", fitted to the shapes and in hydrostatic balance, and
 * "buffer" where it has openings. Where ranks share the case, each makes only some.
 */
export const particlesOf = (setup: Setup): Particles =>
  withRefinementFields(setup, withSurroundings(setup, allLevelsOf(setup)));
