import {
  position,
  rowsOf,
  scalarField,
  vectorField,
  WALL,
  withFields,
  type Field,
  type Particles,
  type Scalar,
  type Vector,
} from '@spume/core';
import type { Point } from '@spume/geometry';
import { along, dot } from '@spume/geometry/internal';
import { byDistance, depthBehind, Faces, type Face, type WallSearch } from './faces.js';

interface NodeFields {
  readonly toNode: Field<Vector>;
  /** The normal of the face that the node serves, and how far the ghost is behind that face. */
  readonly facing: Field<Vector>;
  readonly depth: Field<Scalar>;
}

/** Two sides and an end. At a plate's corner in 3-D, the nearer end serves for both. */
export const NODES: readonly NodeFields[] = [0, 1, 2].map((k) => ({
  toNode: vectorField(`toNode ${k}`),
  facing: vectorField(`facing ${k}`),
  depth: scalarField(`depth behind face ${k}`),
}));

/** The fields of the nodes that turn with a moving wall. */
export const nodeVectors: readonly Field<Vector>[] = NODES.flatMap(({ toNode, facing }) => [toNode, facing]);

/** Normals within 60° of each other belong to one face. */
const ALIKE = 0.5;

const mirrored = (place: Point, face: Face): Point => along(place, face.normal, 2 * depthBehind(face, place));

/** The nearest piece of each face that a place is behind. */
function facesOver(place: Point, faces: readonly Face[], radius: number): Face[] {
  const found: Face[] = [];
  const behind = faces.filter((face) => depthBehind(face, place) > 0 && depthBehind(face, place) < radius);
  for (const face of byDistance(behind, place))
    if (found.every(({ normal }) => dot(normal, face.normal) < ALIKE)) found.push(face);
  return found;
}

/**
 * Gives each wall particle its nodes, for `multiNodeWalls`: its images in the faces of its own body that are within the
 * kernel's radius. An image that lies in a wall, as under the foot of a plate, is mirrored once more.
 */
export function withNodes(state: Particles, { spacing, radius, wall = WALL }: WallSearch): Particles {
  const all = new Faces(state, wall, spacing);
  const places = rowsOf(state, position, wall);
  const covers = all.covers();
  const facesNear = all.facesNear([...places.keys()], 1.5 * radius, (k) => covers(k).length === 0);
  const candidates = places.map((place, k) => {
    const faces = facesNear(k);
    return facesOver(place, faces, radius).map((face) => {
      const node = mirrored(place, face);
      const others = faces.filter(({ normal }) => Math.abs(dot(normal, face.normal)) < ALIKE);
      return [
        { face, node },
        ...facesOver(node, others, radius).map((next) => ({ face: next, node: mirrored(node, next) })),
      ];
    });
  });
  const fillers = all.fillers(Float64Array.from(candidates.flat(2).flatMap(({ node }) => node)));
  let next = 0;
  const chosen = candidates.map((images, k) => {
    const free = images.map((list) => list.map((image) => ({ ...image, isFree: fillers(next++).length === 0 })));
    const usable = [
      ...free.map(([first]) => first),
      ...free.flatMap(([first, ...rest]) => (first.isFree ? [] : rest)),
    ].filter((image) => image.isFree);
    const distinct = usable.filter(({ face }, n) =>
      usable.slice(0, n).every((other) => dot(other.face.normal, face.normal) < ALIKE),
    );
    return distinct.length > 0 ? distinct : [{ face: all.faceOf(k), node: mirrored(places[k], all.faceOf(k)) }];
  });
  // A spare node stays on its ghost, where it has the fewest neighbours, and its face never wins.
  const fields = NODES.flatMap(({ toNode, facing, depth }, n) => [
    [toNode.name, chosen.flatMap((nodes, k) => along(nodes[n]?.node ?? places[k], places[k], -1))],
    [facing.name, chosen.flatMap((nodes) => (nodes[n] ?? nodes[0]).face.normal)],
    [depth.name, chosen.map((nodes, k) => (nodes[n] ? depthBehind(nodes[n].face, places[k]) : 4 * radius))],
  ]);
  return withFields(state, Object.fromEntries(fields), wall);
}
