import { kernels, type KernelName } from '@spume/kernels';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import * as z from 'zod/mini';
import { DIFFUSIONS, EQUATIONS_OF_STATE, FACES, INTEGRATORS, WALL_TREATMENTS, type CaseInput } from './case.js';
import { problemAt, type Problem } from './problem.js';

const MOST_SHAPES = 100;

const positive = z.number().check(z.positive());
const notNegative = z.number().check(z.nonnegative());

/** An object that refuses other keys, and names those that it knows. */
const record = <Keys extends z.core.$ZodLooseShape>(keys: Keys): z.ZodMiniObject<Keys, z.core.$strict> =>
  z.strictObject(keys, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `is not a known key. Known here: ${Object.keys(keys).join(', ')}`
        : undefined,
  });

const holds = <T>(test: (value: T) => boolean, error: string, path: string[] = []): z.core.$ZodCheck<T> =>
  z.refine<T>(test, { error, path });

function schemaFor(dimensions: number | undefined): z.ZodMiniType<CaseInput> {
  const point = z
    .array(z.number())
    .check(
      holds(
        (list) => list.length === (dimensions ?? list.length),
        `must have ${dimensions} numbers, one for each axis`,
      ),
    );
  const box = record({ min: point, max: point }).check(
    holds(({ min, max }) => min.every((low, axis) => !(max[axis] <= low)), 'must be above min on every axis', ['max']),
  );
  const shape = record({ box });
  const fluid = record({
    name: z.optional(z.string()),
    density: z.optional(positive),
    kinematicViscosity: z.optional(notNegative),
    velocity: z.optional(point),
    shape,
  });
  const wall = record({
    name: z.optional(z.string()),
    container: z.optional(shape),
    solid: z.optional(shape),
    open: z.optional(z.array(z.enum(FACES.slice(0, 2 * (dimensions ?? 3))))),
  }).check(
    holds(({ container, solid }) => !container !== !solid, 'must have either "container" or "solid"'),
    holds(({ open, solid }) => !(open && solid), 'belongs to a container, not a solid', ['open']),
  );
  const scheme = record({
    name: z.enum(['wcsph']),
    kernel: z.enum(Object.keys(kernels) as KernelName[]),
    smoothingRatio: z.number().check(z.gte(0.8), z.lte(4)),
    soundSpeed: positive,
    equationOfState: z.enum(EQUATIONS_OF_STATE),
    backgroundPressure: notNegative,
    artificialViscosity: notNegative,
    densityDiffusion: z.enum(DIFFUSIONS),
    delta: notNegative,
    walls: z.enum(WALL_TREATMENTS),
    integrator: z.enum(INTEGRATORS),
    cfl: positive,
  });
  const time = z
    .partial(record({ end: notNegative, steps: z.int().check(z.nonnegative()), outputEvery: positive }))
    .check(holds(({ end, steps }) => end !== undefined || steps !== undefined, 'must have "end" or "steps"'));
  return record({
    version: z.optional(z.literal(1)),
    description: z.optional(z.string()),
    dimensions: z.literal([2, 3]),
    spacing: positive,
    gravity: z.optional(point),
    fluids: z.array(fluid).check(z.minLength(1), z.maxLength(MOST_SHAPES)),
    walls: z.optional(z.array(wall).check(z.maxLength(MOST_SHAPES))),
    scheme: z.optional(z.partial(scheme)),
    time,
  });
}

const KINDS: Readonly<Record<string, string>> = {
  array: 'a list',
  object: 'an object',
  int: 'a whole number',
  string: 'text',
  number: 'a finite number',
};

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return KINDS[Array.isArray(value) ? 'array' : 'object'];
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value);
}

function messageFor(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  const found = issue.origin === 'array' ? ' entries' : `, not ${quote(issue.input)}`;
  const verb = issue.origin === 'array' ? 'must have' : 'must be';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}${found}`;
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}${found}`;
    case 'too_small':
      return `${verb} ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${found}`;
    case 'too_big':
      return `${verb} at most ${issue.maximum}${found}`;
    default:
      return undefined;
  }
}

/** Checks the keys and types of a case. */
export function checkInput(input: unknown): Either<readonly Problem[], CaseInput> {
  const dimensions = [2, 3].find((count) => count === (input as Partial<CaseInput> | null)?.dimensions);
  const result = schemaFor(dimensions).safeParse(input, { error: messageFor });
  if (result.success) return right(result.data);
  return left(
    result.error.issues.flatMap((issue) =>
      (issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...issue.path, key]) : [issue.path]).map((path) =>
        problemAt(path, issue.message),
      ),
    ),
  );
}
