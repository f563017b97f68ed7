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
  nodeVectors,
  openBoundaries,
  type OpenBoundaries,
  type Walls,
} from '@spume/boundaries';
import { FLUID, scalarField, sequence, type Field, type Operator, type Scalar } from '@spume/core';
import { linearEquationOfState, tait, type EquationOfState } from '@spume/pressure';
import type { Case } from './case.js';
import { expectedTimeStep, positiveKernelOf } from './defaults.js';
import type { Setup } from './setup/setup.js';

const EQUATIONS = { tait, linear: linearEquationOfState };
const WALLS = {
  adami: adamiWalls,
  mdbc: mdbcWalls,
  ghost: ghostWalls,
  'multi-node': multiNodeWalls,
  mirror: mirrorWalls,
  dynamic: dynamicWalls,
};
const MOST_STEPS_BETWEEN_EXCHANGES = 50;

export const equationOfStateOf = ({ scheme, fluids }: Case): EquationOfState =>
  EQUATIONS[scheme.equationOfState]({
    restDensity: fluids[0].density,
    soundSpeed: scheme.soundSpeed,
    backgroundPressure: scheme.backgroundPressure,
  });

/** h/c: the fluid cannot tell what a wall does within this time, so its motion is differenced over it. */
export const motionInterval = ({ scheme, spacing }: Case): number =>
  (scheme.smoothingRatio * spacing) / scheme.soundSpeed;

/** Each wall particle's condition, where the walls differ. */
export const wallCondition: Field<Scalar> = scalarField('wallCondition');

export const wallsDiffer = ({ walls, scheme }: Case): boolean =>
  walls.some(({ condition = scheme.wallCondition }) => condition !== scheme.wallCondition);

export const wallsOf = ({ description, openings }: Setup): Walls =>
  WALLS[description.scheme.walls](positiveKernelOf(description), equationOfStateOf(description), {
    gravity: description.gravity,
    condition: wallsDiffer(description) ? wallCondition : description.scheme.wallCondition,
    suction: !description.scheme.freeSurface,
    fluids: openings.length > 0 ? [FLUID, BUFFER] : [FLUID],
  });

export function openBoundariesOf({ description, openings }: Setup): OpenBoundaries | undefined {
  if (openings.length === 0) return undefined;
  const { spacing, gravity, scheme } = description;
  // At a tenth of the speed of sound, fluid then moves most of a spacing between exchanges.
  const steps = (0.8 * spacing) / (0.1 * scheme.soundSpeed * expectedTimeStep(description));
  return openBoundaries(positiveKernelOf(description), equationOfStateOf(description), openings, {
    spacing,
    gravity,
    smoothingLength: scheme.smoothingRatio * spacing,
    every: Math.max(1, Math.min(MOST_STEPS_BETWEEN_EXCHANGES, Math.round(steps))),
  });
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
    { interval: motionInterval(description), turning: description.scheme.walls === 'multi-node' ? nodeVectors : [] },
  );
  return {
    motion: sequence([prescribed, ...pistons.map(({ driven }) => driven)]),
    terms: pistons.map(({ rates }) => rates),
  };
}
