import { arm } from '@spume/boundaries';
import { lattice, type SetInput } from '@spume/core';
import type { Point, Pose, Shape } from '@spume/geometry';
import { momentsOf, placed, sizeOf } from '@spume/geometry/internal';
import { BEYOND, clamped } from './material.js';

export interface SolidLayout {
  readonly spacing: number;
  readonly density: number;
  readonly smoothingLength: number;
  /** The faces of the shape's bounds that are clamped: 0 for −x, 1 for +x, 2 for −y, and so on. */
  readonly faces?: readonly number[];
  /** Where the shape is then put, and a region there in which particles are clamped too. */
  readonly pose?: Pose;
  readonly held?: Shape;
}

/** Rows of clamped particles beyond a face. The last row inside is clamped too, since a clamp acts between its first two rows. */
const ROWS = 2;

/** A solid's particles, on a lattice that fits the shape's bounds. They have the shape's true mass, and their `arm` is their place. */
export function solidParticlesOf(
  shape: Shape,
  { spacing, density, smoothingLength, faces = [], pose, held }: SolidLayout,
): SetInput {
  const { min } = shape.bounds;
  const counts = sizeOf(shape.bounds).map((length) => Math.max(1, Math.round(length / spacing)));
  const widths = sizeOf(shape.bounds).map((length, axis) => length / counts[axis]);
  const rowsAt = (face: number): number => (faces.includes(face) ? ROWS : 0);
  const cells = lattice(
    counts.map((count, axis) => count + rowsAt(2 * axis) + rowsAt(2 * axis + 1)),
    1,
    counts.map((_, axis) => -rowsAt(2 * axis)),
  );
  const placeOf = (cell: Point): Point => cell.map((index, axis) => min[axis] + index * widths[axis]);
  const [places, flags, normal] = [[] as number[], [] as number[], [...min]];
  let inside = 0;
  for (let k = 0; k < cells.length; k += min.length) {
    const cell = [...cells.subarray(k, k + min.length)];
    const nearest = cell.map((index, axis) => Math.max(0.5, Math.min(counts[axis] - 0.5, index)));
    if (shape.distance(placeOf(nearest), normal, spacing) >= 0) continue;
    const [place, isBeyond] = [
      pose ? placed(pose, placeOf(cell)) : placeOf(cell),
      nearest.some((index, axis) => index !== cell[axis]),
    ];
    places.push(...place);
    const isOnFace = faces.some((face) => cell[face >> 1] === (face % 2 ? counts[face >> 1] - 0.5 : 0.5));
    flags.push(
      isBeyond ? BEYOND : Number(isOnFace || (held !== undefined && held.distance(place, normal, spacing) < 0)),
    );
    inside += Number(!isBeyond);
  }
  return {
    position: places,
    [arm.name]: places,
    [clamped.name]: flags,
    velocity: { uniform: min.map(() => 0) },
    mass: (density * momentsOf(shape, spacing).volume) / Math.max(1, inside),
    density,
    smoothingLength,
  };
}
