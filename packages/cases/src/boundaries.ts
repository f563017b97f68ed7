import {
  absorbingPiston,
  adamiWalls,
  BUFFER,
  dynamicWalls,
  ghostWalls,
  mdbcWalls,
  mirrorWalls,
  movingWalls,
  multiNodeWalls,
  openBoundaries,
  type OpenBoundaries,
  type WallOptions,
  type Walls,
} from '@spume/boundaries';
import { FLUID, scalarField, sequence, type Field, type Operator, type Scalar } from '@spume/core';
import { grown, holds } from '@spume/geometry/internal';
import { phaseWalls } from '@spume/multiphase';
import type { Case } from './case.js';
import { positiveKernelOf } from './defaults.js';
import { hasCapillarySurface } from './heat/heat.js';
import { equationsOfStateOf, materialsOf } from './phases/materials.js';
import { finestSpacingOf } from './refinement/keys.js';
import { isCompressible, speedOf, type Compressible } from './scheme/scheme.js';
import type { Setup } from './setup/setup.js';
import { expectedTimeStep } from './step-limits.js';
import { turningOf } from './structures/plan.js';

const WALLS = {
  adami: adamiWalls,
  mdbc: mdbcWalls,
  ghost: ghostWalls,
  'multi-node': multiNodeWalls,
  mirror: mirrorWalls,
  dynamic: dynamicWalls,
};
const MOST_STEPS_BETWEEN_EXCHANGES = 50;

/** h/c, or a projection's longest step. The fluid cannot tell what a wall does within this time, so its motion is differenced over it. */
export const motionInterval = ({ scheme, ...sizes }: Case): number =>
  (scheme.smoothingRatio * finestSpacingOf(sizes)) / (isCompressible(scheme) ? scheme.soundSpeed : scheme.speed);

/** Each wall particle's condition, where the walls differ. */
export const wallCondition: Field<Scalar> = scalarField('wallCondition');

export const wallsDiffer = ({ walls, scheme }: Case): boolean =>
  walls.some(({ condition = scheme.wallCondition }) => condition !== scheme.wallCondition);

export const wallOptionsOf = ({ description, openings }: Setup): WallOptions => ({
  gravity: description.gravity,
  condition: wallsDiffer(description) ? wallCondition : description.scheme.wallCondition,
  fluids: openings.length > 0 ? [FLUID, BUFFER] : [FLUID],
});

export function wallsOf(setup: Setup, scheme: Compressible): Walls {
  const [kernel, phases] = [positiveKernelOf(setup.description), equationsOfStateOf(setup.description, scheme)];
  const options = { ...wallOptionsOf(setup), suction: !scheme.freeSurface || hasCapillarySurface(setup.description) };
  return phases.length > 1 && scheme.walls === 'adami'
    ? phaseWalls(kernel, phases, options)
    : WALLS[scheme.walls](kernel, phases[0], options);
}

export function openBoundariesOf({ description, openings }: Setup): OpenBoundaries | undefined {
  if (openings.length === 0) return undefined;
  const { spacing, gravity, scheme } = description;
  // The fastest fluid then moves most of a spacing between exchanges.
  const steps = (0.8 * spacing) / (speedOf(scheme) * expectedTimeStep(description));
  const open = openBoundaries(positiveKernelOf(description), materialsOf(description), openings, {
    spacing,
    gravity,
    smoothingLength: scheme.smoothingRatio * spacing,
    every: Math.max(1, Math.min(MOST_STEPS_BETWEEN_EXCHANGES, Math.round(steps))),
  });
  // An exchange looks at the buffer, and at the fluid in each duct or just in front of it.
  const regions = openings.map(({ duct }) => grown(duct.bounds, 2 * spacing));
  const touches = (set: string, place: readonly number[]): boolean =>
    set === BUFFER || regions.some((region) => holds(region, place));
  return { ...open, renewal: { ...open.renewal, touches } };
}

/** What moves the walls, and the terms of any piston that absorbs waves. */
export function motionOf({ description, walls, layout }: Setup): { motion?: Operator; terms: Operator[] } {
  const moving = walls.filter(({ motion }) => motion);
  if (moving.length === 0) return { terms: [] };
  const pistons = moving.flatMap(({ motion, rest }, number) =>
    motion?.absorbs
      ? [
          absorbingPiston({
            ...motion.absorbs,
            motion: number,
            face: rest.shape.bounds.max[0],
            reach: layout.scene.layers * description.spacing,
          }),
        ]
      : [],
  );
  const prescribed = movingWalls(
    moving.flatMap(({ motion }) => motion?.at ?? []),
    {
      interval: motionInterval(description),
      turning: turningOf(description),
    },
  );
  return {
    motion: sequence([prescribed, ...pistons.map(({ driven }) => driven)]),
    terms: pistons.map(({ rates }) => rates),
  };
}
