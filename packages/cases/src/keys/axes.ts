import type { Bounds, Point } from '@spume/geometry';
import { maybe, needed, number, numbers, requiring, type Check, type Schema } from '@spume/schema';
import * as z from 'zod/mini';

export const AXES = ['x', 'y', 'z'] as const;
export const FACES = ['-x', '+x', '-y', '+y', '-z', '+z'] as const;

export type Face = (typeof FACES)[number];

/** One angle in 2-D, anticlockwise. Three in 3-D: about x, then y, then z. */
export type Degrees = number | Point;

/** The parts of a schema that depend on the number of dimensions. Where that is not known, any number will do. */
export interface Axes {
  readonly dimensions?: number;
  readonly point: Schema<Point>;
  /** A vector that is not zero. */
  readonly direction: Schema<Point>;
  readonly degrees: Schema<Degrees>;
  readonly face: Schema<Face>;
  readonly corners: { readonly min: Schema<Point>; readonly max: Schema<Point> };
}

export const notZero: Check<Point> = requiring((parts) => parts.some(Boolean), 'must not be zero');

export function axesIn(dimensions: number | undefined): Axes {
  const point = numbers(dimensions, 'one for each axis');
  const three = numbers(3, 'the angles about x, y and z');
  return {
    dimensions,
    point,
    direction: point.check(notZero),
    degrees: dimensions === 2 ? number : dimensions === 3 ? three : z.union([number, three]),
    face: z.enum(FACES.slice(0, 2 * (dimensions ?? 3))),
    corners: { min: needed(point, 'The lowest corner, in m'), max: needed(point, 'The highest corner, in m') },
  };
}

export const hasVolume = <T extends Bounds>(): z.core.$ZodCheck<T> =>
  requiring(({ min, max }) => min.every((low, axis) => !(max[axis] <= low)), 'must be above min on every axis', [
    'max',
  ]);

export const hasLength = <T extends { readonly from: Point; readonly to: Point }>(): Check<T> =>
  requiring(({ from, to }) => from.some((x, axis) => x !== to[axis]), 'must differ from "from"', ['to']);

export const faceKey = ({ face }: Axes): z.ZodMiniOptional<Schema<Face>> =>
  maybe(face, 'A face of a box. Default: the whole wall');

export const kelvin: Schema<number> = z
  .number()
  .check(requiring((value) => value > 0, 'must be above 0, since it is in kelvin'));

/** A part of a schema that is made anew for each number of dimensions. Its type is inferred. */
export const withAxes = <T>(make: (axes: Axes) => T): ((axes: Axes) => T) => make;
