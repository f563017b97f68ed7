import { LENGTH_UNITS } from '@spume/io/internal';
import { maybe, needed, numbers, oneOf, positive, record, requiring, text, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import { FACES, type ShapeInput } from '../case.js';
import { hasVolume, type Space } from './parts.js';

const [MOST_PARTS, MOST_CORNERS] = [1000, 10_000];

function polygonSchema({ dimensions }: Space): Schema<ShapeInput['polygon']> {
  const points = z.array(numbers(2, 'since a polygon is plane')).check(z.minLength(3), z.maxLength(MOST_CORNERS));
  const corners = { points: needed(points, 'The corners in turn, two numbers each') };
  if (dimensions === 2) return record(corners);
  const span = numbers(2, 'from and to').check(
    requiring(([low, high]) => !(high <= low), 'must rise from its first number to its second'),
  );
  return record({
    ...corners,
    along: maybe(
      z.enum(['x', 'y', 'z']),
      'In 3-D, the axis that it is swept along. The corners give the other two. Default: y',
    ),
    between: maybe(span, 'In 3-D, where the sweep starts and ends'),
  }).check(requiring(({ between }) => dimensions !== 3 || between !== undefined, 'is missing', ['between']));
}

export function shapeSchema(space: Space): Schema<ShapeInput> {
  const { dimensions = 3, point, degrees, corners } = space;
  const radius = needed(positive, 'In m');
  const parts = z.array(z.lazy(() => shape)).check(z.minLength(1), z.maxLength(MOST_PARTS));
  const cylinder = record({
    from: needed(point, 'The centre of one end'),
    to: needed(point, 'The centre of the other'),
    radius,
  }).check(requiring(({ from, to }) => from.some((x, axis) => x !== to[axis]), 'must differ from "from"', ['to']));
  const points = maybe(z.enum(['up', 'down']), 'Where the ridge is. Default: up');
  const rises = maybe(z.enum(FACES.slice(0, 2 * dimensions - 2)), 'The direction in which it rises. Default: +x');
  const mesh = record({
    file: needed(text, 'An STL or OBJ file, relative to the case file'),
    units: maybe(
      z.enum(Object.keys(LENGTH_UNITS) as (keyof typeof LENGTH_UNITS)[]),
      "The unit of the file's numbers. Default: m",
    ),
  });
  const kinds = {
    box: maybe(record(corners).check(hasVolume()), 'A box along the axes'),
    sphere: maybe(record({ centre: needed(point, 'In m'), radius }), 'A sphere, or in 2-D a disc'),
    cylinder: maybe(cylinder, 'A cylinder, or in 2-D a rectangle at any angle'),
    polygon: maybe(polygonSchema(space), 'A polygon, or in 3-D a prism'),
    wedge: maybe(
      record({ ...corners, points }).check(hasVolume()),
      'A wedge that fills a box. In 3-D its ridge runs along y',
    ),
    slope: maybe(record({ ...corners, rises }).check(hasVolume()), 'A ramp from the floor of a box to its top'),
    mesh: maybe(mesh, 'The body inside a mesh. In 2-D, its section halfway along z'),
    union: maybe(parts, 'All that is in any of these shapes'),
    difference: maybe(parts, 'The first of these shapes without the others'),
    intersection: maybe(parts, 'What is in all of these shapes'),
  };
  const shape: Schema<ShapeInput> = record({
    ...kinds,
    thicken: maybe(positive, 'Moves the surface outward by this much, in m'),
    scale: maybe(positive, 'Then scales the shape'),
    degrees: maybe(degrees, 'Then turns it: anticlockwise in 2-D, and about x, y and z in turn in 3-D'),
    about: maybe(point, 'The fixed point of scale and degrees. Default: the origin'),
    translate: maybe(point, 'Then moves it, in m'),
  }).check(oneOf(Object.keys(kinds)));
  return shape;
}
