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

/** How many triangles a ray meets, apart from any at its start. */
export const crossings = ({ boxes }: Tree, from: Point, direction: Point): number =>
  boxes.raycast(new Ray(new Vector3(...from), new Vector3(...direction).normalize()), DoubleSide, 1e-6).length;
