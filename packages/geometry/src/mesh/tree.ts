import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Point } from '../shapes/shape.js';
import type { Mesh } from './weld.js';

/** A mesh with a hierarchy of boxes over it. Its triangles are in the hierarchy's order. */
export interface Tree extends Mesh {
  readonly boxes: MeshBVH;
}

export function treeOf({ vertices, corners }: Mesh): Tree {
  const geometry = new BufferGeometry();
  const sorted = corners.slice();
  geometry.setAttribute('position', new BufferAttribute(Float32Array.from(vertices), 3));
  geometry.setIndex(new BufferAttribute(sorted, 1));
  return { vertices, corners: sorted, boxes: new MeshBVH(geometry, { targetLeafSize: 4, verbose: false }) };
}

/** A box of the hierarchy. Its first child comes next, and its second `after` the first. Only a leaf has a `count`. */
export interface TreeNode {
  /** Its low corner, and then its high one. */
  readonly box: readonly number[];
  readonly first: number;
  readonly count: number;
  /** The number of the first node that is not under it. */
  after: number;
}

/** The boxes, depth first. */
export function nodesOf({ boxes }: Tree): TreeNode[] {
  const nodes: TreeNode[] = [];
  // A callback that returns anything stops the descent.
  boxes.traverse((_, isLeaf, box, first, count) => {
    const corners = [box[0], box[1], box[2], box[3], box[4], box[5]];
    nodes.push({ box: corners, first, count: isLeaf ? count : 0, after: nodes.length + 1 });
  });
  for (let k = nodes.length - 1; k >= 0; k--)
    if (nodes[k].count === 0) nodes[k].after = nodes[nodes[k + 1].after].after;
  return nodes;
}

/** How many triangles a ray meets, apart from any at its start. */
export const crossings = ({ boxes }: Tree, from: Point, direction: Point): number =>
  boxes.raycast(new Ray(new Vector3(...from), new Vector3(...direction).normalize()), DoubleSide, 1e-6).length;
