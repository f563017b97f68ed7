import { WALL, type FieldInputs, type Particles } from '@spume/core';
import { electricPotential, electrode } from '@spume/multiphase';
import { particlesOnFace } from '../setup/faces.js';
import type { Setup } from '../setup/setup.js';

/** Which wall particles are electrodes, and their potentials. */
export function electrodeFieldsOf(setup: Setup, state: Particles): FieldInputs {
  const [flags, potentials] = [0, 1].map(() => new Float64Array(state.sets[WALL].count));
  for (const wall of setup.walls)
    for (const { face, potential } of setup.description.walls[wall.index].electrodes ?? [])
      for (const k of particlesOnFace(setup, state, wall, face)) [flags[k], potentials[k]] = [1, potential];
  return { [electrode.name]: flags, [electricPotential.name]: potentials };
}
