import { atan2 } from '@spume/elementary';
import { nodesOf, type Tree } from './tree.js';
import { triangleOf, type Mesh } from './weld.js';

/** A box counts as one dipole from this many of its radii away. The error is then a few hundredths. */
const FAR = 2;
/** Each node holds its centre, squared reach, vector area, first triangle, count, and the node after its subtree. */
const [CENTRE, REACH, AREA, FIRST, COUNT, NEXT, STRIDE] = [0, 3, 4, 7, 8, 9, 10];

/** The solid angle of a triangle. Van Oosterom and Strackee (1983), IEEE Trans. Biomed. Eng. 30, 125. */
function solidAngle({ vertices, corners }: Mesh, triangle: number, x: number, y: number, z: number): number {
  const i = 3 * corners[3 * triangle];
  const j = 3 * corners[3 * triangle + 1];
  const k = 3 * corners[3 * triangle + 2];
  const ax = vertices[i] - x, ay = vertices[i + 1] - y, az = vertices[i + 2] - z; // prettier-ignore
  const bx = vertices[j] - x, by = vertices[j + 1] - y, bz = vertices[j + 2] - z; // prettier-ignore
  const cx = vertices[k] - x, cy = vertices[k + 1] - y, cz = vertices[k + 2] - z; // prettier-ignore
  const a = Math.sqrt(ax * ax + ay * ay + az * az);
  const b = Math.sqrt(bx * bx + by * by + bz * bz);
  const c = Math.sqrt(cx * cx + cy * cy + cz * cz);
  const volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const spread =
    (ax * bx + ay * by + az * bz) * c + (bx * cx + by * cy + bz * cz) * a + (cx * ax + cy * ay + cz * az) * b;
  return 2 * atan2(volume, a * b * c + spread);
}

/** The tree's boxes, depth first, as dipoles. */
function dipolesOf(tree: Tree): Float64Array {
  const boxes = nodesOf(tree);
  const nodes = new Float64Array(STRIDE * boxes.length);
  const weights = new Float64Array(boxes.length);
  for (let index = boxes.length - 1; index >= 0; index--) {
    const { first, count, box, after } = boxes[index];
    const at = STRIDE * index;
    const add = (weight: number, centre: ArrayLike<number>, area: ArrayLike<number>): void => {
      weights[index] += weight;
      for (let axis = 0; axis < 3; axis++) {
        nodes[at + CENTRE + axis] += weight * centre[axis];
        nodes[at + AREA + axis] += area[axis];
      }
    };
    for (let triangle = first; triangle < first + count; triangle++) {
      const { centre, area } = triangleOf(tree, triangle);
      add(Math.hypot(...area) || 1e-30, centre, area);
    }
    for (let child = index + 1; child < after; child = boxes[child].after)
      add(weights[child], nodes.subarray(STRIDE * child + CENTRE), nodes.subarray(STRIDE * child + AREA));
    for (let axis = 0; axis < 3; axis++) {
      const centre = (nodes[at + CENTRE + axis] /= weights[index]);
      nodes[at + REACH] += (FAR * Math.max(centre - box[axis], box[axis + 3] - centre)) ** 2;
    }
    nodes.set([first, count, STRIDE * after], at + FIRST);
  }
  return nodes;
}

/**
 * The generalised winding number: 1 inside, 0 outside, and in between near a hole. Jacobson, Kavan and Sorkine-Hornung
 * (2013), ACM Trans. Graph. 32, 33, with the tree of dipoles of Barill et al. (2018), ACM Trans. Graph. 37, 43.
 */
export function windingOf(tree: Tree): (point: ArrayLike<number>) => number {
  const nodes = dipolesOf(tree);
  return (point) => {
    const x = point[0], y = point[1], z = point[2]; // prettier-ignore
    let angle = 0;
    for (let at = 0; at < nodes.length;) {
      const dx = nodes[at + CENTRE] - x, dy = nodes[at + CENTRE + 1] - y, dz = nodes[at + CENTRE + 2] - z; // prettier-ignore
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared > nodes[at + REACH]) {
        const flux = dx * nodes[at + AREA] + dy * nodes[at + AREA + 1] + dz * nodes[at + AREA + 2];
        angle += flux / (squared * Math.sqrt(squared));
        at = nodes[at + NEXT] | 0;
      } else {
        const first = nodes[at + FIRST] | 0;
        for (let k = first; k < first + nodes[at + COUNT]; k++) angle += solidAngle(tree, k, x, y, z);
        at += STRIDE;
      }
    }
    return angle / (4 * Math.PI);
  };
}
