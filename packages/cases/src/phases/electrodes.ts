import { toSurface } from '@spume/boundaries';
import { valuesOf, WALL, type FieldInputs, type Particles } from '@spume/core';
import { dot, turned, type Point } from '@spume/geometry';
import { electricPotential, electrode } from '@spume/multiphase';
import { FACES, type Face } from '../case.js';
import type { Setup } from '../setup/setup.js';
import { poseOf } from '../setup/shapes.js';
import type { BuiltWall } from '../setup/walls.js';

/** A particle behind an edge of a box leans further than this from each face, and belongs to neither. */
const SQUARE = 0.999;

function inwardOf(face: Face, { input, motion }: BuiltWall, zero: Point): Point {
  const own = turned(poseOf(zero, input), zero.with(FACES.indexOf(face) >> 1, face[0] === '+' ? -1 : 1));
  return motion ? turned(motion.at(0), own) : own;
}

/** Which wall particles are electrodes, and their potentials. */
export function electrodeFieldsOf(
  { description, walls }: Setup,
  state: Particles,
  counts: readonly number[],
): FieldInputs {
  const { dimensions, gravity } = description;
  const [ways, zero] = [valuesOf(state, toSurface, WALL), gravity.map(() => 0)];
  const [flags, potentials] = [0, 1].map(() => new Float64Array(state.sets[WALL].count));
  walls.reduce((first, wall, owner) => {
    for (const { face, potential } of description.walls[wall.index].electrodes ?? []) {
      const inward = face && inwardOf(face, wall, zero);
      for (let k = first; k < first + counts[owner]; k++) {
        const way = [...ways.subarray(k * dimensions, (k + 1) * dimensions)];
        if (!inward || dot(way, inward) > SQUARE * Math.hypot(...way)) [flags[k], potentials[k]] = [1, potential];
      }
    }
    return first + counts[owner];
  }, 0);
  return { [electrode.name]: flags, [electricPotential.name]: potentials };
}
