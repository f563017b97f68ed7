import { boundsOf, cornersOf, scratchFor, type Point, type Shape } from './shape.js';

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
  const [[cx, cy, cz], [sx, sy, sz]] = [Math.cos, Math.sin].map((wave) =>
    degrees.map((angle) => ofDegrees(wave, angle)),
  );
  if (degrees.length === 1) return [cx, -sx, sx, cx];
  return [
    [cy * cz, sx * sy * cz - cx * sz, cx * sy * cz + sx * sz],
    [cy * sz, sx * sy * sz + cx * cz, cx * sy * sz - sx * cz],
    [-sy, sx * cy, cx * cy],
  ].flat();
}

/** R v. */
export function turned({ rotation }: Pose, vector: Point, into: number[] = []): number[] {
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
