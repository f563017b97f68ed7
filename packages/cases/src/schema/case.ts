import type { Field, FieldInputs, Rules } from '@spume/core';
import {
  code,
  maybe,
  needed,
  notNegative,
  number,
  parsedBy,
  positive,
  problemAt,
  record,
  requiring,
  text,
  type Problem,
  type Schema,
} from '@spume/schema';
import { left, type Either } from 'fp-ts/lib/Either.js';
import * as z from 'zod/mini';
import { AXES, EXTRA_FIELDS, type CaseInput, type Timing } from '../case.js';
import { fluidSchema } from './fluid.js';
import { heatSchema } from './heat.js';
import { hasVolume, spaceOf } from './parts.js';
import { probeSchema } from './probe.js';
import { refinementSchema } from './refinement.js';
import { schemeSchema } from './scheme.js';
import { shapeSchema } from './shape.js';
import { wallSchema } from './wall.js';
import { dampingSchema } from './waves.js';

const [MOST_SHAPES, MOST_PROBES] = [100, 1000];

const timeSchema = (): Schema<Timing> =>
  record({
    end: maybe(notNegative, 'When the run stops, in s'),
    steps: maybe(z.int().check(z.nonnegative()), 'After how many steps it stops, if that comes first'),
    outputEvery: maybe(positive, 'The time between frames, in s. Default: end/50'),
    probeEvery: maybe(positive, 'The time between rows of probes.csv, in s. Default: outputEvery/10'),
  }).check(requiring(({ end, steps }) => end !== undefined || steps !== undefined, 'must have "end" or "steps"'));

const has = (key: string) => (value: unknown) => key in Object(value);

function schemaFor(dimensions: number | undefined): Schema<CaseInput> {
  const space = spaceOf(dimensions);
  const shape = shapeSchema(space);
  const fields = z.array(z.union([z.enum(EXTRA_FIELDS), code<Field>(has('assemble'), 'a field')]));
  const output = record({
    surface: maybe(z.boolean(), 'Whether each frame also has the free surface, as a mesh. Default: false'),
    fields: maybe(fields, 'Fields that frames hold beside velocity, density and pressure'),
  });
  const tension = record({
    between: needed(
      z.array(text).check(requiring((names) => names.length === 2, 'must have the names of two fluids')),
      'The names of two fluids',
    ),
    coefficient: needed(positive, 'σ, in N/m'),
    slope: maybe(number, 'dσ/dT, in N/(m K). Default: 0'),
  });
  const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
  return record({
    $schema: maybe(text, 'Where an editor finds this schema'),
    version: maybe(z.literal(1), "The format's version"),
    description: maybe(text, 'Free text'),
    dimensions: needed(z.literal([2, 3]), '2 or 3. The last axis points up'),
    spacing: needed(positive, 'The distance between particles, in m'),
    gravity: maybe(space.point, 'In m/s². Default: 9.81 downward'),
    fluids: needed(
      z.array(fluidSchema(space, shape)).check(z.minLength(1), z.maxLength(MOST_SHAPES)),
      'The bodies of fluid at the start',
    ),
    walls: maybe(z.array(wallSchema(space, shape)).check(z.maxLength(MOST_SHAPES)), 'Containers and solids'),
    domain: maybe(
      record(space.corners).check(hasVolume()),
      'Fluid that leaves this box is lost. Default: the box round the walls',
    ),
    periodic: maybe(
      z.array(z.enum(AXES.slice(0, dimensions))),
      'The axes that repeat, over the domain, or else the containers, or else the fluid',
    ),
    damping: maybe(z.array(dampingSchema(space)).check(z.maxLength(MOST_SHAPES)), 'Zones that absorb waves'),
    forcing: maybe(number, 'A, in 1/s, of the force A (v − mean v) that keeps turbulence going'),
    surfaceTension: maybe(z.array(tension).check(z.maxLength(MOST_SHAPES)), 'Between pairs of fluids'),
    heat: maybe(heatSchema(space), 'How heat acts on the flow, and crosses its surface'),
    refinement: maybe(refinementSchema(shape), 'Finer particles, where they matter'),
    scheme: maybe(schemeSchema(), 'The method, and its settings'),
    time: needed(timeSchema(), 'How long the run lasts, and how often it writes'),
    probes: maybe(z.array(probeSchema(space, shape)).check(z.maxLength(MOST_PROBES)), 'What probes.csv holds'),
    output: maybe(output, 'What frames hold'),
    operators: z.optional(
      code<Rules[]>((list) => Array.isArray(list) && list.every(has('rules')), 'a list of operators'),
    ),
    fields: z.optional(code<FieldInputs>(isRecord, 'first values for fields')),
  });
}

/** Checks the keys and types of a case, and gives all that is wrong with them. */
export function checkInput(input: unknown): Either<readonly Problem[], CaseInput> {
  const dimensions = [2, 3].find((count) => count === (input as Partial<CaseInput> | null)?.dimensions);
  try {
    return parsedBy(schemaFor(dimensions), input);
  } catch (error) {
    if (error instanceof RangeError) return left([problemAt([], 'its shapes are nested too deeply')]);
    throw error;
  }
}

/** A JSON Schema for case files, with which an editor completes and explains keys. */
export function caseSchema(): object {
  const schema = z.toJSONSchema(schemaFor(undefined), { target: 'draft-7', unrepresentable: 'any' });
  const isCode = (value: unknown): boolean => (value as { code?: boolean } | null)?.code === true;
  const plain = (_: string, value: unknown): unknown =>
    Array.isArray(value) ? value.filter((each) => !isCode(each)) : isCode(value) ? undefined : value;
  return { title: 'A Spume case', ...(JSON.parse(JSON.stringify(schema, plain)) as object) };
}
