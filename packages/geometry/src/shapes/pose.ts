import { atan2, cos, sin } from '@spume/elementary';
import { boundsOf, cornersOf, dot, scratchFor, type Point, type Shape } from './shape.js';

/** A rigid move: x = pivot + translation + R (x₀ − pivot). */
export interface Pose {
  readonly pivot: Point;
  readonly translation: Point;
  /** R, row by row. */
  readonly rotation: readonly number[];
}

/** A sine or cosine that is exact at right angles, so that a box that is turned by one still lies along the axes. */
function ofDegrees(wave: (radians: number) => number, degrees: number): number {
  const value = wave((degrees * Math.PI) / 180);
  return degrees % 90 === 0 ? Math.round(value) + 0 : value;
}

/** The rotation by one angle in the plane, anticlockwise; or in space by three, about x, then y, then z. */
export function rotationBy(degrees: Point): number[] {
  const [[cx, cy, cz], [sx, sy, sz]] = [cos, sin].map((wave) => degrees.map((angle) => ofDegrees(wave, angle)));
  if (degrees.length === 1) return [cx, -sx, sx, cx];
  return [
    [cy * cz, sx * sy * cz - cx * sz, cx * sy * cz + sx * sz],
    [cy * sz, sx * sy * sz + cx * cz, cx * sy * sz - sx * cz],
    [-sy, sx * cy, cx * cy],
  ].flat();
}

/** The angles that `rotationBy` takes, for the rotation that is nearest to a matrix. */
export function anglesOf(matrix: readonly number[]): number[] {
  const degrees = (sine: number, cosine: number): number => (atan2(sine, cosine) * 180) / Math.PI;
  if (matrix.length === 4) return [degrees(matrix[2] - matrix[1], matrix[0] + matrix[3])];
  let r = matrix;
  // The mean of a matrix and its inverse transpose. Higham (1986), SIAM J. Sci. Stat. Comput. 7, 1160.
  for (let round = 0; round < 6; round++) {
    const at = (row: number, column: number): number => r[3 * (row % 3) + (column % 3)];
    const cofactors = r.map((_, k) => {
      const [row, column] = [Math.floor(k / 3), k % 3];
      return at(row + 1, column + 1) * at(row + 2, column + 2) - at(row + 1, column + 2) * at(row + 2, column + 1);
    });
    const determinant = dot(r.slice(0, 3), cofactors);
    r = r.map((entry, k) => (entry + cofactors[k] / determinant) / 2);
  }
  return [degrees(r[7], r[8]), degrees(-r[6], Math.hypot(r[0], r[3])), degrees(r[3], r[0])];
}

/** R v. */
export function turned({ rotation }: Pick<Pose, 'rotation'>, vector: Point, into: number[] = []): number[] {
  for (let row = 0, k = 0; row < vector.length; row++) {
    let total = 0;
    for (let column = 0; column < vector.length; column++) total += rotation[k++] * vector[column];
    into[row] = total;
  }
  return into;
}

/** Where a pose takes a point. */
export function placed(pose: Pose, point: Point, into: number[] = []): number[] {
  const { pivot, translation, rotation } = pose;
  for (let row = 0, k = 0; row < point.length; row++) {
    let total = translation[row];
    for (let column = 0; column < point.length; column++) total += rotation[k++] * (point[column] - pivot[column]);
    into[row] = pivot[row] + total;
  }
  return into;
}

/** The pose that undoes another. */
export function undone({ pivot, translation, rotation }: Pose): Pose {
  const size = pivot.length;
  return {
    pivot: pivot.map((x, axis) => x + translation[axis]),
    translation: translation.map((x) => -x),
    rotation: rotation.map((_, k) => rotation[(k % size) * size + Math.floor(k / size)]),
  };
}

/** A shape that is scaled about the pose's pivot, and then moved. */
export function transformed(shape: Shape, pose: Pose, scale: number = 1): Shape {
  const { pivot, translation, rotation } = pose;
  const back = undone(pose);
  const [home, own] = [scratchFor(pivot), scratchFor(pivot)];
  const forward = (point: Point): number[] =>
    placed(
      pose,
      point.map((x, axis) => pivot[axis] + scale * (x - pivot[axis])),
    );
  const flatsAlong = (row: number): number[] =>
    pivot.flatMap((zero, column) => {
      const entry = rotation[row * pivot.length + column];
      if (Math.abs(entry) !== 1) return [];
      return shape.flats[column].map((x) => pivot[row] + translation[row] + entry * scale * (x - zero));
    });
  return {
    bounds: boundsOf(cornersOf(shape.bounds).map(forward)),
    flats: pivot.map((_, row) => flatsAlong(row)),
    distance(point, normal, limit = Infinity): number {
      placed(back, point, home);
      if (scale !== 1)
        for (let axis = 0; axis < home.length; axis++) home[axis] = pivot[axis] + (home[axis] - pivot[axis]) / scale;
      const distance = scale * shape.distance(home, own, limit / scale);
      turned(pose, own, normal);
      return distance;
    },
  };
}
