import { maybe, needed, numbers, oneOf, onlyWith, positive, record, requiring, text, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import { LOAD_PARTS, MEASURES, TOTALS, type Places, type Probe, type ShapeInput } from '../case.js';
import { faceKey } from './heat.js';
import type { Space } from './parts.js';

function placesSchema({ point, corners }: Space): Schema<Places> {
  const line = record({
    from: needed(point, 'The first point'),
    to: needed(point, 'The last point'),
    count: needed(z.int().check(z.gte(2)), 'How many points'),
  });
  const counts = point.check(
    requiring((list) => list.every((n) => Number.isInteger(n) && n > 0), 'must be whole numbers above 0'),
  );
  const grid = record({ ...corners, counts: needed(counts, 'How many points along each axis') });
  const many = record({
    line: maybe(line, 'Points at equal steps'),
    grid: maybe(grid, 'Points that fill a box, which may be flat'),
  });
  return z.union([point, many.check(oneOf(['line', 'grid']))]);
}

export function probeSchema(space: Space, shape: Schema<ShapeInput>): Schema<Partial<Probe>> {
  const { dimensions, point } = space;
  const places = placesSchema(space);
  const section = record({
    point: needed(point, 'A point of the plane'),
    normal: needed(
      point.check(requiring((parts) => parts.some(Boolean), 'must not be zero')),
      'The direction that counts as positive',
    ),
    within: maybe(shape, 'Only the part of the plane inside this shape counts'),
  });
  const riding = {
    pressureAt: maybe(places, 'The pressure, in Pa, at a point, on a line or on a grid'),
    velocityAt: maybe(places, 'The velocity, in m/s, at a point, on a line or on a grid'),
    temperatureAt: maybe(places, 'The temperature, in K, at a point, on a line or on a grid'),
    surfaceAt: maybe(
      numbers(dimensions && dimensions - 1, 'one for each level axis'),
      'The height coordinate of the free surface above this place',
    ),
    flowThrough: maybe(section, 'The volume that passes a plane, in m³/s'),
  };
  const material = {
    displacementAt: maybe(
      places,
      'How far, in m, the points that start here have moved, of the structure that "on" names',
    ),
    rotationAt: maybe(places, 'How far, in degrees, that structure has turned there'),
    stressAt: maybe(places, 'The stress, in Pa, in that structure there'),
  };
  const others = {
    reactionOn: maybe(text, 'The force of supports, lines and contacts on the structure of this name, in N'),
    forceOn: maybe(text, 'The force of the fluid on the wall of this name, in N'),
    momentOn: maybe(text, 'The moment of the fluid on the wall of this name, in N m'),
    runUpOn: maybe(text, 'The height coordinate that the water reaches on the wall of this name'),
    heatFlowFrom: maybe(text, 'The heat that the wall of this name gives the fluid, in W'),
    nusseltOn: maybe(text, 'The mean Nusselt number of the wall of this name'),
    spreadOn: maybe(text, 'The greatest width of a drop along the flat wall of this name'),
    contactAngleOn: maybe(
      text,
      'The angle, in degrees, of the round cap that fits a drop on the flat wall of this name',
    ),
    spectrum: maybe(
      z.int().check(z.gte(1), z.lte(128)),
      'The kinetic energy in this many shells of wavenumber, in a periodic box',
    ),
    measure: maybe(z.enum(MEASURES), 'The size, place, motion or shape of the fluid that "of" names'),
    total: maybe(z.enum(TOTALS), 'A sum over all the fluid'),
  };
  return record({
    name: maybe(text, 'The title of its column'),
    ...riding,
    ...material,
    ...others,
    on: maybe(text, 'The name of a wall that the probe moves with'),
    of: maybe(text, 'The name of the one fluid that it reads. Default: all, but a gauge sees no gas'),
    along: maybe(
      point.check(requiring((parts) => parts.some(Boolean), 'must not be zero')),
      'The direction in which a deformation counts as positive',
    ),
    face: faceKey(space),
    length: maybe(positive, 'The length in a Nusselt number, in m'),
    area: maybe(positive, "The area in it, in m², or in m in 2-D. Default: the face's"),
    difference: maybe(positive, 'The difference of temperature in it, in K. Default: the greatest that the case names'),
    part: maybe(z.enum(LOAD_PARTS), 'Only that part of a force or a moment. Default: both'),
    about: maybe(point, 'The point that a moment or the angular momentum is taken about'),
  }).check(
    oneOf(Object.keys({ ...riding, ...material, ...others })),
    onlyWith('on', Object.keys({ ...riding, ...material })),
    ...Object.keys(material).map((key) => onlyWith<Partial<Probe>>(key, ['on'])),
    onlyWith('of', [...Object.keys(riding), 'runUpOn', 'spreadOn', 'contactAngleOn', 'measure', 'total']),
    onlyWith('face', ['heatFlowFrom', 'nusseltOn']),
    onlyWith('nusseltOn', ['length']),
    onlyWith('nusseltOn', ['face', 'area']),
    ...['length', 'area', 'difference'].map((key) => onlyWith<Partial<Probe>>(key, ['nusseltOn'])),
    onlyWith('measure', ['of']),
    requiring(({ along, measure }) => !along || measure === 'deformation', 'goes only with the measure "deformation"', [
      'along',
    ]),
    onlyWith('part', ['forceOn', 'momentOn']),
    onlyWith('about', ['momentOn', 'total']),
  );
}
