// An entry point of its own, so that only those who use meshes wait for three.js to load.
import { Vector3 } from 'three';
import type { HitPointInfo } from 'three-mesh-bvh';
import { OPEN, twinsOf } from './mesh/edges.js';
import { covered } from './mesh/holes.js';
import { oriented } from './mesh/orient.js';
import { treeOf } from './mesh/tree.js';
import { triangleOf, vertexOf, weld, type Mesh, type Welded } from './mesh/weld.js';
import { windingOf } from './mesh/winding.js';
import { outline, type Edge } from './shapes/polygon.js';
import { normalise, type Point, type Shape } from './shapes/shape.js';

export interface MeshShape extends Shape {
  /** The edges that only one triangle has. */
  readonly openEdges: number;
}

/** A face counts as flat if it has this share of the whole area. */
const FLAT_SHARE = 0.01;

function flatsOf(mesh: Mesh, { centre, scale }: Welded): number[][] {
  const areas = centre.map(() => new Map<number, number>());
  let total = 0;
  for (let triangle = 0; triangle < mesh.corners.length / 3; triangle++) {
    const { area } = triangleOf(mesh, triangle);
    const size = normalise(area);
    total += size;
    const axis = area.findIndex((part) => Math.abs(part) > 1 - 1e-12);
    if (axis < 0) continue;
    const place = mesh.vertices[3 * mesh.corners[3 * triangle] + axis];
    areas[axis].set(place, size + (areas[axis].get(place) ?? 0));
  }
  return areas.map((sizes, axis) =>
    [...sizes]
      .filter(([, size]) => size > FLAT_SHARE * total)
      .map(([place]) => centre[axis] + scale * place)
      .sort((a, b) => a - b),
  );
}

function repaired(triangles: ArrayLike<number>): { welded: Welded; mesh: Mesh; openEdges: number } {
  const welded = weld(triangles);
  if (!(welded.scale < Infinity && welded.corners.length > 0)) throw new RangeError('it has no triangle with an area');
  const twins = twinsOf(welded);
  const mesh = oriented(welded, twins);
  const openEdges = twins.reduce((count, twin) => count + Number(twin === OPEN), 0);
  return { welded, openEdges, mesh: openEdges > 0 ? covered(mesh, twinsOf(mesh), windingOf(treeOf(mesh))) : mesh };
}

/**
 * The body that triangles enclose, given as nine numbers each. They may face either way, overlap, or leave cracks and
 * holes: a point is inside where the winding number is above a half.
 */
export function meshShape(triangles: ArrayLike<number>): MeshShape {
  const { welded, mesh, openEdges } = repaired(triangles);
  const { bounds, centre, scale } = welded;
  const tree = treeOf(mesh);
  const winding = windingOf(tree);
  const [local, query] = [[0.5, 0.5, 0.5], new Vector3()];
  const hit: HitPointInfo = { point: new Vector3(), distance: 0, faceIndex: 0 };
  return {
    bounds,
    openEdges,
    flats: flatsOf(mesh, welded),
    distance(point, normal, limit = Infinity): number {
      for (let axis = 0; axis < 3; axis++) local[axis] = (point[axis] - centre[axis]) / scale;
      const sign = winding(local) > 0.5 ? -1 : 1;
      if (!tree.boxes.closestPointToPoint(query.fromArray(local), hit, 0, limit / scale)) return sign * limit;
      if (hit.distance > 1e-6) query.sub(hit.point).multiplyScalar(sign).toArray(normal);
      else triangleOf(tree, hit.faceIndex).area.forEach((part, axis) => (normal[axis] = part));
      normalise(normal);
      return sign * Math.min(limit, scale * hit.distance);
    },
  };
}

/** The same body's section in the x-y plane, halfway along z, as a plane shape. */
export function meshSection(triangles: ArrayLike<number>): MeshShape {
  const { welded, mesh, openEdges } = repaired(triangles);
  // Just off the middle, where a symmetric mesh has corners.
  const level = 1e-6 * ((welded.bounds.max[2] - welded.bounds.min[2]) / welded.scale);
  const crossing = (below: Point, above: Point): Point => {
    const along = (level - below[2]) / (above[2] - below[2]);
    return [0, 1].map(
      (axis) => welded.centre[axis] + welded.scale * (below[axis] + along * (above[axis] - below[axis])),
    );
  };
  const edges: Edge[] = [];
  for (let first = 0; first < mesh.corners.length; first += 3) {
    const corners = [0, 1, 2].map((k) => vertexOf(mesh, mesh.corners[first + k]));
    const sides = corners.map((from, k) => [from, corners[(k + 1) % 3]]);
    const rising = sides.find(([from, to]) => from[2] <= level && to[2] > level);
    const falling = sides.find(([from, to]) => to[2] <= level && from[2] > level);
    if (rising && falling) edges.push([crossing(falling[1], falling[0]), crossing(rising[0], rising[1])]);
  }
  if (edges.length === 0) throw new RangeError('it has no depth along z, so it has no section in the x-y plane');
  return { ...outline(edges), openEdges };
}
