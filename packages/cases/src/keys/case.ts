// The keys that every case has, whatever its features.
import { toSurface, wallForce, type WallCondition } from '@spume/boundaries';
import { acceleration, mass, smoothingLength, type Field } from '@spume/core';
import type { KernelName } from '@spume/kernels';
import { apparentViscosity } from '@spume/operators';
import {
  code,
  list,
  maybe,
  nameIn,
  needed,
  notNegative,
  number,
  oneOf,
  onlyWith,
  positive,
  record,
  requiring,
  text,
} from '@spume/schema';
import * as z from 'zod/mini';
import { AXES, hasVolume } from './axes.js';
import { STANDARD_GRAVITY } from './gravity.js';
import { declareKeys, type Filled, type Keys, type KeysIn, type Section } from './keys.js';
import { rheologySchema } from './rheology.js';
import { tableSchema } from './table.js';

export const WATER = { density: 1000, kinematicViscosity: 1e-6 } as const;
/** A fluid that is this many times lighter than another is a gas. */
export const GAS = { ratio: 100, kinematicViscosity: 1.5e-5, exponent: 1.4 } as const;
export const [FRAMES_A_RUN, ROWS_A_FRAME] = [50, 10];
export const READINGS_A_WAVE = 40;

/** How many keys say where a fluid starts. One that only comes in through an opening has none. */
export const placesIn = ({
  shape,
  fill,
  particles,
}: {
  shape?: unknown;
  fill?: unknown;
  particles?: unknown;
}): number => [shape, fill, particles].filter((key) => key !== undefined).length;
export const NEEDS_ONE_PLACE = 'must have exactly one of "shape", "fill", "particles"';

/** The fields that frames hold on request. */
export const EXTRA_FIELDS = { mass, acceleration, toSurface, wallForce, apparentViscosity, smoothingLength };

const time = record({
  end: maybe(notNegative, 'When the run stops, in s'),
  steps: maybe(z.int().check(z.nonnegative()), 'After how many steps it stops, if that comes first'),
  longestStep: maybe(positive, 'No step is longer than this, in s. Default: the scheme alone limits it'),
  outputEvery: maybe(positive, `The time between frames, in s. Default: end/${FRAMES_A_RUN}`),
  probeEvery: maybe(
    positive,
    `The time between rows of probes.csv, in s. Default: outputEvery/${ROWS_A_FRAME}, or less, for ${READINGS_A_WAVE} in a wave`,
  ),
}).check(requiring(({ end, steps }) => end !== undefined || steps !== undefined, 'must have "end" or "steps"'));

const isFieldOrName = (value: unknown): boolean => typeof value === 'string' || 'assemble' in Object(value);

const output = record({
  surface: maybe(z.boolean(), 'Whether each frame also has the free surface, as a mesh. Default: false'),
  fields: maybe(
    list(z.union([nameIn(EXTRA_FIELDS), code<Field | string>(isFieldOrName, 'a field or its name')])),
    'Fields that frames hold beside velocity, density and pressure',
  ),
});

export const baseKeys = declareKeys(({ dimensions, point, face, corners, shape }) => {
  const fill = record({
    level: needed(number, 'The height coordinate of the surface, in m'),
    in: maybe(text, 'The name of the container to fill. Default: all'),
    from: maybe(point, 'Fills only the space that is joined to this point, such as the inside of a hollow solid'),
  });
  const places = {
    shape: maybe(shape, 'Where the fluid starts. What lies in a wall is left out'),
    fill: maybe(fill, 'Fills up to a level'),
    particles: maybe(tableSchema, 'A CSV file of particles, relative to the case file'),
  };
  return {
    case: {
      $schema: maybe(text, 'Where an editor finds this schema'),
      version: maybe(z.literal(1), "The format's version"),
      description: maybe(text, 'Free text'),
      dimensions: needed<number>(z.literal([2, 3]), '2 or 3. The last axis points up'),
      spacing: needed(positive, 'The distance between particles, in m'),
      gravity: maybe(point, `In m/s². Default: ${STANDARD_GRAVITY} downward`),
      domain: maybe(
        record(corners).check(hasVolume()),
        'Fluid that leaves this box is lost. Default: the box round the walls',
      ),
      periodic: maybe(
        list(z.enum(AXES.slice(0, dimensions))),
        'The axes that repeat, over the domain, or else the containers, or else the fluid',
      ),
      time: needed(time, 'How long the run lasts, and how often it writes'),
      output: maybe(output, 'What frames hold'),
    },
    fluid: {
      name: maybe(text, 'What probes and surface tensions call it. Fluids with one name are one phase'),
      ...places,
      velocity: maybe(point, 'At the start, in m/s. Default: at rest'),
    },
    material: {
      density: maybe(positive, `In kg/m³. Default: the first fluid's, or ${WATER.density}`),
      kinematicViscosity: maybe(
        notNegative,
        `In m²/s. Default: the first fluid's if that is as dense, or ${WATER.kinematicViscosity.toExponential()}, or ${GAS.kinematicViscosity.toExponential()} for a gas`,
      ),
      rheology: maybe(rheologySchema, 'A viscosity that depends on the shear rate, in place of kinematicViscosity'),
      gas: maybe(z.boolean(), `Default: whether another fluid is ${GAS.ratio} times as dense`),
      soundSpeed: maybe(positive, "In m/s. Default: the scheme's, or more for a light fluid"),
      exponent: maybe(positive, `γ of its equation of state. Default: the scheme's, or ${GAS.exponent} for a gas`),
    },
    wall: {
      name: maybe(text, 'What probes call it'),
      container: maybe(shape, 'A wetted surface that holds fluid inside'),
      open: maybe(list(face), "The faces of a container's bounds that have no wall"),
      solid: maybe(shape, 'A wetted surface that keeps fluid outside'),
    },
    checks: {
      fluid: [
        requiring((keys: object) => placesIn(keys) < 2, NEEDS_ONE_PLACE),
        requiring(
          ({ rheology, kinematicViscosity }: { rheology?: unknown; kinematicViscosity?: unknown }) =>
            !rheology || !kinematicViscosity,
          'replaces "kinematicViscosity", so give only one',
          ['rheology'],
        ),
      ],
      wall: [oneOf(['container', 'solid']), onlyWith('open', ['container'])],
    },
  };
});

type Own<Name extends Section> = KeysIn<typeof baseKeys, Name>;

export type Timing = Own<'case'>['time'];
export type FluidInput<Declared extends Keys = never> = KeysIn<typeof baseKeys | Declared, 'fluid'> &
  KeysIn<typeof baseKeys | Declared, 'material'>;
export type WallInput<Declared extends Keys = never> = KeysIn<typeof baseKeys | Declared, 'wall'>;

export type Fluid = Filled<Own<'fluid'> & Own<'material'>, 'name' | 'density' | 'kinematicViscosity' | 'velocity'>;
export type Wall = Filled<Own<'wall'>, 'name'>;

/** What every scheme settles, whatever other keys it has. */
export interface BaseScheme {
  readonly name: string;
  readonly kernel: KernelName;
  readonly smoothingRatio: number;
  readonly walls?: string;
  readonly wallCondition: WallCondition;
  readonly noPenetration?: boolean;
  readonly freeSurface: boolean;
  readonly cfl: number;
}

/** A scheme's keys, where it is not known which scheme they are of. */
export type SchemeKeys = Partial<BaseScheme> & Readonly<Record<string, string | number | boolean | undefined>>;

/** A case as a user writes it, with the keys of some features. */
export type InputWith<Declared extends Keys = never, Scheme = SchemeKeys> = KeysIn<
  typeof baseKeys | Declared,
  'case'
> & {
  readonly fluids: readonly FluidInput<Declared>[];
  readonly walls?: readonly WallInput<Declared>[];
  readonly scheme?: Scheme;
};

/** A case with its defaults filled in, and with the keys of some features. */
export type CaseWith<Declared extends Keys = never, Scheme = BaseScheme> = Filled<
  Omit<Own<'case'>, '$schema' | 'output'>,
  'version' | 'gravity'
> &
  KeysIn<Keys | Declared, 'case'> & {
    readonly fluids: readonly (Fluid & KeysIn<Keys | Declared, 'fluid'> & KeysIn<Keys | Declared, 'material'>)[];
    readonly walls: readonly (Wall & KeysIn<Keys | Declared, 'wall'>)[];
    readonly scheme: Scheme;
    readonly output: Required<NonNullable<Own<'case'>['output']>>;
  };

/** The same, whether or not its scheme is settled yet. */
export type Described<Declared extends Keys = never> = CaseWith<Declared, unknown>;
