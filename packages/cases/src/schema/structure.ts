import type { Hinge, Line, StructuralSolver } from '@spume/coupling';
import { FREEDOMS } from '@spume/coupling/internal';
import {
  code,
  maybe,
  needed,
  notNegative,
  numbers,
  positive,
  record,
  requiring,
  text,
  type Schema,
} from '@spume/schema';
import * as z from 'zod/mini';
import { FACES, type ShapeInput } from '../case.js';
import { MODELS, type StructureInput } from '../structures/keys.js';
import type { Space } from './parts.js';

const within = (least: number, most: number): Schema<number> => z.number().check(z.gte(least), z.lte(most));
const count = (most: number): Schema<number> => z.int().check(z.gte(1), z.lte(most));
const partner = maybe(text, 'The name of another rigid body. Default: the world');

const hingeSchema = ({ point, dimensions }: Space): Schema<Hinge> =>
  record({
    at: needed(point, 'A point of its axis'),
    axis: maybe(
      numbers(3, 'one for each axis').check(requiring((parts) => parts.some(Boolean), 'must not be zero')),
      'Its direction, in 3-D',
    ),
    with: partner,
    stiffness: maybe(notNegative, 'Of a spring about the axis, in N m/rad'),
    damping: maybe(notNegative, 'Of a damper about the axis, in N m s/rad'),
  }).check(
    requiring(({ axis }) => dimensions !== 3 || axis !== undefined, 'is needed in 3-D', ['axis']),
    requiring(({ axis }) => dimensions !== 2 || axis === undefined, 'is only for 3-D', ['axis']),
  );

const linesSchema = ({ point }: Space): Schema<Line[]> =>
  z
    .array(
      record({
        at: needed(point, 'Its end on the body, at the start'),
        to: needed(point, 'Its other end'),
        with: partner,
        stiffness: maybe(notNegative, 'In N/m'),
        damping: maybe(notNegative, 'In N s/m'),
        length: maybe(notNegative, 'At which it has no force, in m. Default: that at the start'),
      }).check(
        requiring(
          ({ stiffness, damping }) => (stiffness ?? damping) !== undefined,
          'must have "stiffness" or "damping"',
        ),
      ),
    )
    .check(z.maxLength(100));

const isSolver = (value: unknown): boolean => {
  const { start, advance, pointAt } = Object(value) as Partial<StructuralSolver>;
  return (
    Array.isArray(start) &&
    start.length > 0 &&
    start.every(Number.isFinite) &&
    [advance, pointAt].every((each) => typeof each === 'function')
  );
};

export function structureSchema(space: Space, shape: Schema<ShapeInput>): Schema<StructureInput> {
  const { point, degrees, dimensions } = space;
  const faces = z.array(z.enum(FACES.slice(0, 2 * (dimensions ?? 3))));
  const three = numbers(3, 'one for each axis');
  const tensor = z.union([three, z.array(three).check(z.length(3))]);
  const freedoms =
    dimensions === 2 ? (['x', 'y', 'angle'] as const) : dimensions === 3 ? FREEDOMS.slice(0, 6) : FREEDOMS;
  return record({
    model: maybe(z.enum(MODELS), 'Default: elastic with a youngsModulus, and else rigid'),
    density: maybe(positive, 'In kg/m³'),
    maxTimeStep: maybe(positive, "The fluid's longest step, in s. Default: what keeps it stable"),
    mass: maybe(positive, 'Of a rigid body, in place of a density, in kg; in 2-D, for a metre of depth'),
    centreOfMass: maybe(point, "Default: the shape's centroid"),
    inertia: maybe<StructureInput['inertia'] & {}>(
      dimensions === 2 ? positive : dimensions === 3 ? tensor : z.union([positive, tensor]),
      "About the centre of mass, in kg m². In 3-D, three numbers or three rows. Default: the shape's",
    ),
    velocity: maybe(point, 'At the start, in m/s'),
    degreesPerSecond: maybe(degrees, 'The angular velocity at the start'),
    locked: maybe(z.array(z.enum(freedoms)), 'The motions that it cannot make'),
    hinge: maybe(hingeSchema(space), 'An axis about which alone it turns'),
    springs: maybe(linesSchema(space), 'Springs and dampers, which pull and push'),
    moorings: maybe(linesSchema(space), 'Weightless lines, which only pull'),
    contact: maybe(
      z.boolean(),
      'Whether it touches walls and other bodies. Default: true, unless it is hinged to the world',
    ),
    friction: maybe(notNegative, "Coulomb's coefficient in a contact. Default: 0.3"),
    restitution: maybe(within(0, 1), 'The share of the speed of an impact that comes back. Default: 0'),
    lag: maybe(
      notNegative,
      'The steps over which its load is smoothed. Default: with a projection, about half its added mass over its own',
    ),
    youngsModulus: maybe(positive, 'E, in Pa'),
    poissonRatio: maybe(z.number().check(z.gt(-1), z.lte(0.5)), 'Default: 0.3'),
    clamped: maybe(faces, 'The faces of its bounds that cannot move or turn'),
    damping: maybe(notNegative, 'A force against its momentum, in 1/s. Default: 0'),
    pinned: maybe(faces, 'The ends of a beam that can only turn'),
    elements: maybe(count(500), 'Default: one for two spacings, from 8 to 32'),
    alpha: maybe(within(-1 / 3, 0), "Of the HHT rule. 0 is Newmark's, which damps nothing. Default: -0.05"),
    plate: maybe(z.boolean(), 'Whether a beam is in plane strain, with the modulus E/(1 − ν²). Default: true'),
    held: maybe(shape, 'A region in which a solid cannot move'),
    refinement: maybe(count(4), "The solid's particles along a spacing. Default: enough for 8 across it"),
    hourglass: maybe(within(0, 2), 'κ of the hourglass control. Default: 0.1'),
    yieldStress: maybe(positive, "von Mises's, in Pa. Default: it never yields"),
    sweeps: maybe(count(10), 'Of the pressure, in each substep. Default: 1'),
    artificialStress: maybe(within(0, 0.3), 'ε of a stress against clumping under tension. Default: 0.1'),
    solver: z.optional(code<StructuralSolver>(isSolver, 'an object with "start", "advance" and "pointAt"')),
  });
}
