import {
  position,
  rowsOf,
  scalarField,
  valuesOf,
  vectorField,
  WALL,
  withFields,
  type Field,
  type Particles,
  type Scalar,
  type Vector,
} from '@spume/core';
import { along, dot, type Point } from '@spume/geometry';
import { findNeighbours } from '@spume/neighbours';
import { motionNumber, toSurface } from './fields.js';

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

export interface NodeSearch {
  readonly spacing: number;
  /** The kernel's radius. */
  readonly radius: number;
  readonly wall?: string;
}

/** A piece of a wall's surface. */
interface Face {
  readonly point: Point;
  readonly normal: Point;
}

/** Normals within 60° of each other belong to one face. */
const ALIKE = 0.5;

const depthBehind = ({ point, normal }: Face, place: Point): number => dot(along(point, place, -1), normal);
const mirrored = (place: Point, face: Face): Point => along(place, face.normal, 2 * depthBehind(face, place));

/** Gives, for each of some places, the points within a radius of it. */
function near(
  { dimensions, periodic }: Particles,
  points: readonly Point[],
  places: readonly Point[],
  radius: number,
): (k: number) => number[] {
  const { start, index } = findNeighbours({
    dimensions,
    periodic,
    positions: points.flat(),
    queries: places.flat(),
    radius,
  });
  return (k) => [...index.subarray(start[k], start[k + 1])];
}

/** The nearest piece of each face that a place is behind. */
function facesOver(place: Point, faces: readonly Face[], radius: number): Face[] {
  const away = ({ point }: Face): number => Math.hypot(...along(point, place, -1));
  const found: Face[] = [];
  const behind = faces.filter((face) => depthBehind(face, place) > 0 && depthBehind(face, place) < radius);
  for (const [face] of behind.map((each) => [each, away(each)] as const).toSorted((a, b) => a[1] - b[1]))
    if (found.every(({ normal }) => dot(normal, face.normal) < ALIKE)) found.push(face);
  return found;
}

/**
 * Gives each wall particle its nodes, for `multiNodeWalls`: its images in the faces of its own body that are within the
 * kernel's radius. An image that lies in a wall, as under the foot of a plate, is mirrored once more.
 */
export function withNodes(state: Particles, { spacing, radius, wall = WALL }: NodeSearch): Particles {
  const [places, ways] = [position, toSurface].map((field) => rowsOf(state, field, wall));
  const bodies = motionNumber.name in state.sets[wall].fields ? valuesOf(state, motionNumber, wall) : [];
  const own = places.map((place, k): Face => {
    const length = Math.hypot(...ways[k]) || Infinity;
    return { point: along(place, ways[k], 1), normal: ways[k].map((x) => x / length) };
  });
  const freeAmong = (points: readonly Point[]): boolean[] => {
    const cells = near(state, places, points, 0.9 * spacing);
    return points.map((point, k) => cells(k).every((cell) => depthBehind(own[cell], point) < 0));
  };
  const outer = [...places.keys()].filter((k) => Math.hypot(...ways[k]) < spacing);
  const isBare = freeAmong(outer.map((k) => along(own[k].point, own[k].normal, spacing / 2)));
  const bare = outer.filter((_, k) => isBare[k]);
  const around = near(
    state,
    bare.map((k) => own[k].point),
    places,
    1.5 * radius,
  );
  const candidates = places.map((place, k) => {
    const faces = around(k).flatMap((n) => (bodies[bare[n]] === bodies[k] ? [own[bare[n]]] : []));
    return facesOver(place, faces, radius).map((face) => {
      const node = mirrored(place, face);
      const others = faces.filter(({ normal }) => Math.abs(dot(normal, face.normal)) < ALIKE);
      return [
        { face, node },
        ...facesOver(node, others, radius).map((next) => ({ face: next, node: mirrored(node, next) })),
      ];
    });
  });
  const isFree = freeAmong(candidates.flat(2).map(({ node }) => node));
  let next = 0;
  const chosen = candidates.map((images, k) => {
    const free = images.map((list) => list.map((image) => ({ ...image, isFree: isFree[next++] })));
    const usable = [
      ...free.map(([first]) => first),
      ...free.flatMap(([first, ...rest]) => (first.isFree ? [] : rest)),
    ].filter((image) => image.isFree);
    const distinct = usable.filter(({ face }, n) =>
      usable.slice(0, n).every((other) => dot(other.face.normal, face.normal) < ALIKE),
    );
    return distinct.length > 0 ? distinct : [{ face: own[k], node: mirrored(places[k], own[k]) }];
  });
  // A spare node stays on its ghost, where it has the fewest neighbours, and its face never wins.
  const fields = NODES.flatMap(({ toNode, facing, depth }, n) => [
    [toNode.name, chosen.flatMap((nodes, k) => along(nodes[n]?.node ?? places[k], places[k], -1))],
    [facing.name, chosen.flatMap((nodes) => (nodes[n] ?? nodes[0]).face.normal)],
    [depth.name, chosen.map((nodes, k) => (nodes[n] ? depthBehind(nodes[n].face, places[k]) : 4 * radius))],
  ]);
  return withFields(state, Object.fromEntries(fields), wall);
}
