import { WALL_CONDITIONS } from '@spume/boundaries';
import {
  code,
  maybe,
  needed,
  notNegative,
  number,
  oneOf,
  onlyWith,
  positive,
  record,
  requiring,
  text,
  type Schema,
} from '@spume/schema';
import * as z from 'zod/mini';
import { FACES, type Electrode, type Friction, type MotionInput, type ShapeInput, type Wall } from '../case.js';
import { faceKey, heatedFaceSchema } from './heat.js';
import { openingSchema } from './opening.js';
import type { Space } from './parts.js';
import { structureSchema } from './structure.js';
import { wavesSchema } from './waves.js';

function motionSchema({ point, degrees }: Space): Schema<MotionInput> {
  const sinusoid = record({
    period: needed(positive, 'In s'),
    amplitude: maybe(point, 'Of the translation, in m'),
    degrees: maybe(degrees, 'The amplitude of the rotation'),
    phaseDegrees: maybe(number, 'The phase at time 0. Default: 0'),
    ramp: maybe(positive, 'The time, in s, over which the amplitude grows smoothly from 0'),
  }).check(requiring((keys) => (keys.amplitude ?? keys.degrees) !== undefined, 'must have "amplitude" or "degrees"'));
  const steady = record({ velocity: maybe(point, 'In m/s'), degreesPerSecond: maybe(degrees, 'The rate of rotation') });
  const kinds = {
    table: maybe(text, 'A CSV file with the columns time, and any of x, y, z and angles, relative to the case file'),
    sinusoid: maybe(sinusoid, 'amplitude × sin(2πt/period + phase)'),
    steady: maybe(steady, 'A constant velocity and rate of rotation'),
    waves: maybe(wavesSchema(), 'Makes waves that run along +x'),
    at: z.optional(code<MotionInput['at']>((value) => typeof value === 'function', 'a function of time')),
  };
  const about = maybe(
    point,
    "The centre of rotation, which moves with the wall. Default: the middle of the wall's bounds",
  );
  return record({ ...kinds, about }).check(oneOf(Object.keys(kinds)));
}

const frictionSchema = (): Schema<Friction> =>
  record({
    roughness: maybe(notNegative, 'k_s of a wall function, in m'),
    manning: maybe(z.number().check(z.gt(0), z.lte(0.1)), "Manning's n, which gives that roughness"),
    viscosity: maybe(notNegative, 'k_f of a viscosity between fluid and wall, in Pa s'),
  }).check(oneOf(['roughness', 'manning', 'viscosity']));

const electrodeSchema = (space: Space): Schema<Electrode> =>
  record({
    face: faceKey(space),
    potential: needed(number, 'In V'),
  });

export const wallSchema = (space: Space, shape: Schema<ShapeInput>): Schema<Partial<Wall>> =>
  record({
    name: maybe(text, 'What probes call it'),
    container: maybe(shape, 'A wetted surface that holds fluid inside'),
    open: maybe(
      z.array(z.enum(FACES.slice(0, 2 * (space.dimensions ?? 3)))),
      "The faces of a container's bounds that have no wall",
    ),
    solid: maybe(shape, 'A wetted surface that keeps fluid outside'),
    motion: maybe(motionSchema(space), 'How the wall moves'),
    structure: maybe(
      structureSchema(space, shape),
      'Makes a solid a rigid body, a beam or an elastic solid, which the fluid moves',
    ),
    condition: maybe(z.enum(WALL_CONDITIONS), "Default: the scheme's wallCondition"),
    friction: maybe(frictionSchema(), 'The drag of a boundary layer that is not resolved'),
    openings: maybe(z.array(openingSchema(space)).check(z.maxLength(20)), 'Inlets and outlets'),
    electrodes: maybe(
      z.array(electrodeSchema(space)).check(z.maxLength(6)),
      'Where it holds a potential. It insulates elsewhere',
    ),
    heat: maybe(
      z.array(heatedFaceSchema(space)).check(z.maxLength(6)),
      'Where it holds a temperature or gives a flux. It insulates elsewhere',
    ),
    contactAngle: maybe(
      z.number().check(z.gt(0), z.lt(180)),
      'Of a free surface with tension, through the liquid, in degrees. Default: 90',
    ),
  }).check(
    oneOf(['container', 'solid']),
    onlyWith('open', ['container']),
    onlyWith('structure', ['solid']),
    requiring(({ structure, motion }) => !(structure && motion), 'cannot be given for a structure, which forces move', [
      'motion',
    ]),
    onlyWith('openings', ['container']),
    requiring(({ openings, motion }) => !(openings?.length && motion), 'cannot be in a wall that moves', ['openings']),
  );
