// The tree's own search goes through callbacks and vector objects, and takes four times as long.
import { nodesOf, type Tree } from './tree.js';
import type { Mesh } from './weld.js';

/** The nearest point found so far: its triangle, the way from it to the place in question, and that way's square. */
export interface Nearest {
  triangle: number;
  squared: number;
  readonly way: Float64Array;
}

function offer(best: Nearest, triangle: number, x: number, y: number, z: number): void {
  const squared = x * x + y * y + z * z;
  if (!(squared < best.squared)) return;
  best.triangle = triangle;
  best.squared = squared;
  best.way[0] = x;
  best.way[1] = y;
  best.way[2] = z;
}

/** The nearest point of a triangle is on an edge that the place lies beyond, or else straight below the place. */
function tryTriangle({ vertices: v, corners }: Mesh, triangle: number, place: Float64Array, best: Nearest): void {
  const a = 3 * corners[3 * triangle], b = 3 * corners[3 * triangle + 1], c = 3 * corners[3 * triangle + 2]; // prettier-ignore
  const ux = v[b] - v[a], uy = v[b + 1] - v[a + 1], uz = v[b + 2] - v[a + 2]; // prettier-ignore
  const wx = v[c] - v[a], wy = v[c + 1] - v[a + 1], wz = v[c + 2] - v[a + 2]; // prettier-ignore
  const nx = uy * wz - uz * wy, ny = uz * wx - ux * wz, nz = ux * wy - uy * wx; // prettier-ignore
  const rise = (place[0] - v[a]) * nx + (place[1] - v[a + 1]) * ny + (place[2] - v[a + 2]) * nz;
  const height = rise / (nx * nx + ny * ny + nz * nz);
  if (height * rise >= best.squared) return;
  let isOver = true;
  for (let side = 0, from = c; side < 3; side++) {
    const to = 3 * corners[3 * triangle + side];
    const ex = v[to] - v[from], ey = v[to + 1] - v[from + 1], ez = v[to + 2] - v[from + 2]; // prettier-ignore
    const x = place[0] - v[from], y = place[1] - v[from + 1], z = place[2] - v[from + 2]; // prettier-ignore
    from = to;
    if ((ey * z - ez * y) * nx + (ez * x - ex * z) * ny + (ex * y - ey * x) * nz > 0) continue;
    isOver = false;
    const along = Math.max(0, Math.min(1, (x * ex + y * ey + z * ez) / (ex * ex + ey * ey + ez * ez)));
    offer(best, triangle, x - along * ex, y - along * ey, z - along * ez);
  }
  if (isOver) offer(best, triangle, height * nx, height * ny, height * nz);
}

/** Finds the nearest point of a mesh, if there is one within a limit. The answer holds until the next call. */
export function nearestOf(tree: Tree): (place: Float64Array, limit: number) => Nearest | undefined {
  const nodes = nodesOf(tree);
  const boxes = Float64Array.from(nodes.flatMap(({ box }) => box));
  const [firsts, counts, afters] = (['first', 'count', 'after'] as const).map((key) =>
    Int32Array.from(nodes, (node) => node[key]),
  );
  const best: Nearest = { triangle: -1, squared: Infinity, way: new Float64Array(3) };

  function squaredGap(node: number, place: Float64Array): number {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = boxes[6 * node + axis] - place[axis], above = place[axis] - boxes[6 * node + 3 + axis]; // prettier-ignore
      squared += below > 0 ? below * below : above > 0 ? above * above : 0;
    }
    return squared;
  }

  function visit(node: number, place: Float64Array): void {
    for (let k = 0; k < counts[node]; k++) tryTriangle(tree, firsts[node] + k, place, best);
    if (counts[node] > 0) return;
    const left = squaredGap(node + 1, place), right = squaredGap(afters[node + 1], place); // prettier-ignore
    if (left <= right && left < best.squared) visit(node + 1, place);
    if (right < best.squared) visit(afters[node + 1], place);
    if (left > right && left < best.squared) visit(node + 1, place);
  }

  return (place, limit) => {
    best.triangle = -1;
    best.squared = limit * limit;
    visit(0, place);
    return best.triangle < 0 ? undefined : best;
  };
}
