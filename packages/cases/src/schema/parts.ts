import type { Bounds, Point } from '@spume/geometry';
import { needed, number, numbers, requiring, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import type { Degrees } from '../case.js';

/** The parts of a schema that depend on the number of dimensions. Where that is not known, any number will do. */
export interface Space {
  readonly dimensions?: number;
  readonly point: Schema<Point>;
  readonly degrees: Schema<Degrees>;
  readonly corners: { readonly min: Schema<Point>; readonly max: Schema<Point> };
}

export function spaceOf(dimensions: number | undefined): Space {
  const point = numbers(dimensions, 'one for each axis');
  const three = numbers(3, 'the angles about x, y and z');
  return {
    dimensions,
    point,
    degrees: dimensions === 2 ? number : dimensions === 3 ? three : z.union([number, three]),
    corners: { min: needed(point, 'The lowest corner, in m'), max: needed(point, 'The highest corner, in m') },
  };
}

export const hasVolume = <T extends Bounds>(): z.core.$ZodCheck<T> =>
  requiring(({ min, max }) => min.every((low, axis) => !(max[axis] <= low)), 'must be above min on every axis', [
    'max',
  ]);
