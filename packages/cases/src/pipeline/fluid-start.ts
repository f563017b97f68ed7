// The places, velocities, masses and pressures that a case's fluid starts with.
import { scalar, type FieldInput, type FieldInputs, type SetInput } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { pow } from '@spume/elementary';
import type { Filling } from '@spume/geometry';
import type { Strata } from '@spume/geometry/internal';
import { hasPhases } from '../fluids/phases.js';
import type { Fluid } from '../keys/case.js';
import { wallFinder } from '../records/obstacles.js';
import { byFluid, downwardPull, isMultiphase } from '../records/queries.js';
import type { Prepared } from '../records/record.js';
import { depthsOf } from '../scene/listed.js';

function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const all = new Float64Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((start, part) => (all.set(part, start), start + part.length), 0);
  return all;
}

/** One number where the volumes are all alike, since back ends then compile it in. The volumes are used up. */
export function massesOf(volumes: Float64Array, { description, team }: Prepared): FieldInput {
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

/** Turns pressures above the background into densities, in place. */
function toDensities(pressures: Float64Array, setup: Prepared, phases: ArrayLike<number> = []): Float64Array {
  const materials = setup.scheme
    .materials(setup)
    .map((material) => ({ ...material, known: new Map<number, number>() }));
  for (let k = 0; k < pressures.length; k++) {
    const { backgroundPressure, densityAt, known } = materials[phases[k] ?? 0];
    if (!known.has(pressures[k]))
      known.set(pressures[k], valueOfConstant(densityAt(scalar(backgroundPressure + pressures[k]))));
    pressures[k] = known.get(pressures[k]) as number;
  }
  return pressures;
}

/** What gives several phases their first pressure. */
export function strataOf(setup: Prepared): Strata {
  const phases = setup.fluids.map(({ fluid }) => setup.phases.numberOf(fluid.name));
  return {
    phases,
    densities: setup.fluids.map(({ fluid }) => fluid.density),
    gravity: downwardPull(setup.description),
    jump: (inside, outside, volume) =>
      setup.parts.reduce(
        (sum, part) => sum + (part.pressureJump?.(setup, [phases[inside], phases[outside]], volume) ?? 0),
        0,
      ),
  };
}

/** Each particle keeps the volume that it starts with, so its mass holds any compression. A gas is too soft to do otherwise. */
function ofPhases(
  setup: Prepared,
  counts: readonly number[],
  volumes: Float64Array,
  excess: Float64Array,
): FieldInputs {
  const density = toDensities(
    excess.slice(),
    setup,
    byFluid(setup, counts, ({ name }) => setup.phases.numberOf(name)),
  );
  return {
    density,
    mass: volumes.map((volume, k) => volume * density[k]),
    ...(!setup.scheme.family.hasSound && { pressure: excess }),
  };
}

export function fluidOf(setup: Prepared, { counts, positions, volumes, depths }: Filling['fluids']): SetInput {
  const { description, fluids, listed, walls, layout } = setup;
  const { dimensions, spacing } = description;
  const velocity = new Float64Array(positions.length);
  let next = 0;
  fluids.forEach(({ fluid }, k) => {
    for (let n = 0; n < counts[k] * dimensions; n++) velocity[next++] = fluid.velocity[n % dimensions];
  });
  const hydrostatic = (below: Float64Array, { density }: Fluid): Float64Array => {
    const weight = density * downwardPull(description);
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
  const excess = joined([hasPhases(setup) ? depths : hydrostatic(depths, description.fluids[0]), ...pressures]);
  const all = joined([
    volumes,
    ...listed.map((each) => each.volumes ?? new Float64Array(each.count).fill(pow(spacing, dimensions))),
  ]);
  const moving = {
    position: joined([positions, ...listed.map((each) => each.positions)]),
    velocity: joined([velocity, ...listed.map((each) => each.velocities)]),
  };
  if (isMultiphase(setup)) return { ...moving, ...ofPhases(setup, counts, all, excess) };
  return {
    ...moving,
    mass: massesOf(all, setup),
    ...(setup.scheme.family.hasSound
      ? { density: toDensities(excess, setup) }
      : { density: description.fluids[0].density, pressure: excess }),
  };
}
