// Each wall as triangles, where the case puts it.
import { pow } from '@spume/elementary';
import {
  box,
  difference,
  intersection,
  thickened,
  trianglesOf,
  type Point,
  type Shape,
  type Triangles,
} from '@spume/geometry/unchecked';
import { along, boundsOf, centreOf, distanceTest, grown, hasPlates, holds, sizeOf } from '@spume/geometry/internal';
import type { Setup } from '../pipeline/case.js';
import { freeBodyOf } from '../records/obstacles.js';
import type { BuiltWall } from '../scene/walls.js';

export interface RestingMesh extends Triangles {
  readonly wall: BuiltWall;
  /** That of the wall's particles. */
  readonly spacing: number;
  /** How far the points of a thin wall stand off its true faces, in m. */
  readonly standOff: number;
}

/** In spacings: the step on the faces of a box, where values are to be shown. The kernel is about five wide. */
const BOX_STEP = 2;
/** The band of a 2-D container, in spacings. */
export const BAND = 1.5;
/** In steps of the grid: how much a thin wall is thickened on each side, and how much of that stays in 3-D. */
const [PLATE, SKIN] = [0.75, 0.05];
/** The most cells of a shape's grid. A solid in 2-D has triangles in all of its cells, so it gets fewer. */
const [MOST_CELLS, MOST_FILLED_CELLS] = [2 ** 20, 2 ** 16];

/** Without the triangles that fail a test at their middles. */
const only = ({ points, corners }: Triangles, keeps: (middle: Point) => boolean): Triangles => ({
  points,
  corners: Array.from({ length: corners.length / 3 }, (_, k) => corners.slice(3 * k, 3 * k + 3))
    .filter((triangle) => keeps(centreOf(boundsOf(triangle.map((corner) => points[corner])))))
    .flat(),
});

/** The inside of a 2-D shape, in which each row of points that lie deep keeps only its ends. */
function hollowed({ points, corners }: Triangles, isDeep: (point: Point) => boolean): Triangles {
  const order = [...points.keys()].sort((a, b) => points[a][1] - points[b][1] || points[a][0] - points[b][0]);
  const deep = order.map((k) => isDeep(points[k]));
  const [kept, numbers] = [[] as Point[], new Int32Array(points.length)];
  order.forEach((k, n) => {
    if (!(deep[n - 1] && deep[n] && deep[n + 1])) kept.push(points[k]);
    numbers[k] = kept.length - 1;
  });
  const left: number[] = [];
  for (let first = 0; first < corners.length; first += 3) {
    const [a, b, c] = [numbers[corners[first]], numbers[corners[first + 1]], numbers[corners[first + 2]]];
    if (a !== b && b !== c && c !== a) left.push(a, b, c);
  }
  return { points: kept, corners: left };
}

function restingMesh(setup: Setup, wall: BuiltWall, isFine: boolean): RestingMesh {
  const [{ rest, closed, input, ducts }, body] = [wall, freeBodyOf(setup, wall)];
  const [{ container }, size] = [rest, sizeOf(rest.shape.bounds)];
  const [bends, isFlat] = [body !== undefined && !body.centreOfMass, size.length === 2];
  const spacing = container ? setup.description.spacing : setup.finestSpacing;
  const isBox = input.box && !input.thicken && input.degrees === undefined && ducts.length === 0 && !bends;
  const isThin = hasPlates(setup.layout, setup.walls.indexOf(wall));
  const most = isFlat && !container ? MOST_FILLED_CELLS : MOST_CELLS;
  const step = Math.max(
    spacing * (isBox ? BOX_STEP : isFlat && !bends && (isThin || !isFine) ? 0.5 : 1),
    pow(size.reduce((a, b) => a * b) / most, 1 / size.length),
  );
  // A plate would slip between the points of the grid.
  const standOff = isThin && !isBox ? PLATE * step : 0;
  const shape = standOff > 0 ? thickened(rest.shape, container ? -standOff : standOff) : rest.shape;
  const meshOf = (part: Shape): Triangles => trianglesOf(part, isBox && !isFine ? undefined : step);
  function triangles(): Triangles {
    if (!container)
      return isFlat && !bends ? hollowed(meshOf(shape), distanceTest(shape, -Infinity, -2 * step)) : meshOf(shape);
    // Open faces, and the ducts behind openings, are left out.
    const [near, normal] = [grown(closed.bounds, BAND * spacing), [...size]];
    if (!isFlat)
      return only(
        meshOf(shape),
        (middle) => holds(near, middle) && container.extent.distance(middle, normal) < -0.01 * spacing,
      );
    const outer = [container.extent, box(near), ...(container.square ? [] : [thickened(shape, BAND * spacing)])];
    return meshOf(difference([intersection(outer), shape]));
  }
  if (isFlat || standOff === 0) return { ...triangles(), wall, spacing, standOff };
  // So thick a skin would bury shallow water.
  const { points, corners } = triangles();
  const [skin, normal] = [SKIN * step, [...size]];
  const drawnIn = points.map((point) => {
    const distance = rest.shape.distance(point, normal, 2 * step);
    return along(point, normal, Math.sign(distance) * skin - distance);
  });
  return { points: drawnIn, corners, wall, spacing, standOff: skin };
}

/** A box has as few triangles as its form takes, unless the meshes are to be fine enough to carry values. */
export const restingMeshesOf = (setup: Setup, isFine: boolean): RestingMesh[] =>
  setup.walls.map((wall) => restingMesh(setup, wall, isFine));
