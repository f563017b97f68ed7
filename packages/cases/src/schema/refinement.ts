import { maybe, needed, notNegative, number, positive, record, requiring, text, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import type { ShapeInput } from '../case.js';
import { METHODS, type RefinementInput } from '../refinement/keys.js';
import { MOST_PARTICLES } from '../setup/limits.js';

const MOST_REGIONS = 100;

export function refinementSchema(shape: Schema<ShapeInput>): Schema<RefinementInput> {
  const region = record({
    shape: needed(shape, 'Where the particles are finer. A zone is the box round it'),
    spacing: maybe(positive, 'In m. Default: the finest'),
    on: maybe(text, 'The name of a wall that it moves with'),
  });
  const bounds = record({
    below: maybe(number, 'In Pa'),
    above: maybe(number, 'In Pa'),
  }).check(
    requiring(
      ({ below = -Infinity, above = Infinity }) => below < above && Number.isFinite(Math.min(-below, above)),
      'must have "below" or "above", and the first must be the less',
    ),
  );
  return record({
    spacing: needed(
      positive,
      "The finest spacing, in m. It is rounded down to the case's, halved a whole number of times",
    ),
    method: maybe(
      z.enum(METHODS),
      'Default: zones without gravity, splitting with it, and projection for an incompressible scheme',
    ),
    regions: maybe(z.array(region).check(z.maxLength(MOST_REGIONS)), 'Places that have finer particles'),
    near: maybe(z.array(text), 'The names of walls that have the finest particles round them. Structures always do'),
    surface: maybe(z.boolean(), 'Whether the free surface has them. Default: false'),
    pressure: maybe(bounds, 'A pressure, less that of still water, outside these bounds asks for them'),
    vorticity: maybe(positive, 'A vorticity above this, in 1/s, asks for them'),
    speed: maybe(positive, 'A speed above this, in m/s, asks for them'),
    after: maybe(notNegative, 'The time from which pressure, vorticity and speed count, in s. Default: 0'),
    merge: maybe(z.boolean(), 'Whether split particles merge again. Default: true, but for splitting without regions'),
    children: maybe(
      z.literal([3, 4, 8]),
      'How many a particle splits into: 3 or 4 in 2-D, and 8 in 3-D. Default: 3 for projection in 2-D',
    ),
    degree: maybe(z.literal([1, 2]), 'Of the fit that fills the buffers. Default: 2 for zones, and 1 for blocks'),
    blockSize: maybe(positive, 'In m. Default: the least that holds the buffers'),
    mostParticles: maybe(
      z.int().check(z.gte(1), z.lte(MOST_PARTICLES)),
      'The run stops, with a checkpoint, before its fluid has more. Default: 10,000,000',
    ),
  });
}
