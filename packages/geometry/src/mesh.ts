// An entry point of its own, so that only those who use meshes wait for three.js to load.
import { OPEN, twinsOf } from './mesh/edges.js';
import { covered } from './mesh/holes.js';
import { nearestOf } from './mesh/nearest.js';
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
/** A point this near, as a share of the mesh's size, is on it. */
const ON_SURFACE = 1e-6;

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
  const [winding, nearest, local] = [windingOf(tree), nearestOf(tree), new Float64Array(3)];
  // A closed mesh's winding number changes only across a triangle, so it is the same in two balls that overlap and are clear of them.
  const clear = { centre: new Float64Array(3), radius: 0, sign: 1 };
  return {
    bounds,
    openEdges,
    flats: flatsOf(mesh, welded),
    distance(point, normal, limit = Infinity): number {
      let moved = 0;
      for (let axis = 0; axis < 3; axis++) {
        local[axis] = (point[axis] - centre[axis]) / scale;
        moved += (local[axis] - clear.centre[axis]) ** 2;
      }
      const hit = nearest(local, limit / scale);
      const distance = hit ? Math.sqrt(hit.squared) : limit / scale;
      const isLinked = openEdges === 0 && Math.sqrt(moved) < 0.999 * (clear.radius + distance) && clear.radius > 0;
      const sign = (clear.sign = isLinked ? clear.sign : winding(local) > 0.5 ? -1 : 1);
      clear.centre.set(local);
      clear.radius = distance > ON_SURFACE ? distance : 0;
      if (!hit) return sign * limit;
      if (distance > ON_SURFACE) for (let axis = 0; axis < 3; axis++) normal[axis] = sign * hit.way[axis];
      else triangleOf(tree, hit.triangle).area.forEach((part, axis) => (normal[axis] = part));
      normalise(normal);
      return sign * Math.min(limit, scale * distance);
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
