import { WALL } from '@spume/core';
import { sizeOf } from '@spume/geometry/internal';
import { charge, electricField, electricPotential, electrode } from '@spume/multiphase';
import { conjugateGradients } from '@spume/pressure';
import { list, maybe, needed, notNegative, number, positive, record } from '@spume/schema';
import * as z from 'zod/mini';
import { heaviestOf } from '../fluids/phases.js';
import { faceKey, FACES } from '../keys/axes.js';
import { declareKeys } from '../keys/keys.js';
import { checkPatches, particlesOnFace } from '../records/faces.js';
import { needOfPhases } from '../records/queries.js';
import type { Feature } from '../records/record.js';

/** The field is a gradient of the potential, so it needs more digits than a pressure does. */
const POTENTIAL_TOLERANCE = 1e-8;

const keys = declareKeys((space) => ({
  material: {
    permittivity: maybe(positive, "In F/m. Default: a vacuum's"),
    conductivity: maybe(notNegative, 'In S/m. Default: 0, for a perfect dielectric'),
  },
  wall: {
    electrodes: maybe(
      list(record({ face: faceKey(space), potential: needed(number, 'In V') })).check(z.maxLength(FACES.length)),
      'Where it holds a potential. It insulates elsewhere',
    ),
  },
}));

/** An electric field between electrodes. */
export const electric: Feature<typeof keys> = {
  keys,
  isUsed: ({ description }) => description.walls.some(({ electrodes }) => electrodes?.length),
  needs: () => [needOfPhases('electrodes', ['walls'])],
  checkKeys({ description }, findings) {
    const leaky = description.fluids.find(({ conductivity }) => conductivity);
    description.fluids.forEach(({ name, conductivity }, k) => {
      if (leaky && !conductivity)
        findings.refuse(['fluids', k, 'conductivity'], `must be above 0 for "${name}", since "${leaky.name}" conducts`);
    });
    checkPatches(description, 'electrodes', 'electrode', findings);
  },
  speeds({ description: { fluids, walls }, wet }) {
    const potentials = walls.flatMap(({ electrodes = [] }) => electrodes.map(({ potential }) => potential));
    const field = (Math.max(...potentials) - Math.min(...potentials)) / Math.min(...sizeOf(wet));
    return {
      squared:
        (Math.max(...fluids.map(({ permittivity = 0 }) => permittivity)) * field ** 2) / heaviestOf(fluids).density,
    };
  },
  fields: {
    [WALL](setup, state) {
      const [flags, potentials] = [0, 1].map(() => new Float64Array(state.sets[WALL].count));
      for (const wall of setup.walls)
        for (const { face, potential } of setup.description.walls[wall.index].electrodes ?? [])
          for (const k of particlesOnFace(setup, state, wall, face)) [flags[k], potentials[k]] = [1, potential];
      return { [electrode.name]: flags, [electricPotential.name]: potentials };
    },
  },
  options: () => ({ electric: { method: conjugateGradients, tolerance: POTENTIAL_TOLERANCE } }),
  frameFields: () => [electricPotential, electricField, charge],
};
