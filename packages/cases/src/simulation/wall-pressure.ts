// The walls' mesh, with a pressure sensor at each point of its wetted surface.
import type { Particles } from '@spume/core';
import { pow } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import { along, cross, dot, placed } from '@spume/geometry/internal';
import { findNeighbours } from '@spume/neighbours/unchecked';
import type { Setup } from '../pipeline/case.js';
import { wallSensing, type WallSensor } from '../probes/index.js';
import { wallFinder } from '../records/obstacles.js';
import { BAND, restingMeshesOf, type RestingMesh } from './resting-mesh.js';
import { joinedMesh, type WallMesh } from './wall-mesh.js';

export interface SensedWalls {
  /** The case, with the sensors in its plan. */
  readonly setup: Setup;
  readonly mesh: WallMesh;
  /** `pressure` and `greatestPressure` at each point of the mesh, in Pa, from a state that a simulation of that case gave. */
  valuesIn(state: Particles): Record<string, Float32Array>;
}

const NONE = -1;
/** The share of the kernel that fluid can fill in the corner of a box. */
const LEAST_ROOM = 1 / 8;
/** In spacings: how far a sensor is in front of its face, so that it is on its own side of the thinnest wall. */
const LIFT = { usual: 0.001, plate: 0.05 };

const scaledTo = (length: number, way: Point): Point => {
  const factor = length / Math.sqrt(dot(way, way));
  return way.map((part) => part * factor);
};

/** At each point, the sum of the surface round it, as normal times size. In 2-D that is the outline, since inner edges cancel. */
function areasOf({ points, corners }: RestingMesh): number[][] {
  const areas = points.map((point) => point.map(() => 0));
  for (let first = 0; first < corners.length; first += 3) {
    const [a, b, c] = [points[corners[first]], points[corners[first + 1]], points[corners[first + 2]]];
    const whole = a.length === 3 ? cross(along(b, a, -1), along(c, a, -1)) : undefined;
    for (let k = 0; k < 3; k++) {
      const [next, last] = [points[corners[first + ((k + 1) % 3)]], points[corners[first + ((k + 2) % 3)]]];
      const [area, sum] = [whole ?? [next[1] - last[1], last[0] - next[0]], areas[corners[first + k]]];
      for (let axis = 0; axis < sum.length; axis++) sum[axis] += area[axis];
    }
  }
  return areas;
}

/** Half of the kernel, less what other faces take, by a look to each side. */
function roomAt(centre: Point, normal: Point, spacing: number, isInWall: (place: Point) => boolean): number {
  const first = scaledTo(
    spacing,
    normal.length === 2 ? [-normal[1], normal[0]] : cross(normal, Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]),
  );
  const [ways, front] = [
    normal.length === 2 ? [first] : [first, cross(normal, first)],
    along(centre, normal, spacing / 2),
  ];
  let free = 0;
  for (const way of ways) free += Number(!isInWall(along(front, way, 1))) + Number(!isInWall(along(front, way, -1)));
  return Math.max(LEAST_ROOM, free / (4 * ways.length));
}

/** A mesh's sensors, and for each of its points the number of the one that it shows. */
function sensorsOn(mesh: RestingMesh, isInWall: (place: Point) => boolean): { sensors: WallSensor[]; shown: number[] } {
  const { wall, points, spacing, standOff } = mesh;
  const [{ shape, container }, start, sensors] = [wall.rest, wall.motion?.at(0), [] as WallSensor[]];
  const { length: dimensions } = shape.bounds.min;
  const shown = areasOf(mesh).map((area, k) => {
    const isBehind = dimensions === 2 && container && shape.distance(points[k], [0, 0], spacing) > spacing / 4;
    if (isBehind || dot(area, area) < (1e-6 * pow(spacing, dimensions - 1)) ** 2) return NONE;
    const normal = scaledTo(dimensions === 3 && container ? -1 : 1, area);
    const centre = along(points[k], normal, spacing * (standOff > 0 ? LIFT.plate : LIFT.usual) - standOff);
    const room = roomAt(centre, normal, spacing, start ? (place): boolean => isInWall(placed(start, place)) : isInWall);
    return sensors.push({ wall, centre, normal, room }) - 1;
  });
  if (dimensions === 3 || sensors.length === 0) return { sensors, shown };
  // A point just behind an outline shows the nearest on it.
  const positions = sensors.flatMap(({ centre }) => centre);
  const { start: firsts, index } = findNeighbours({
    dimensions,
    positions,
    queries: points.flat(),
    radius: 1.5 * BAND * spacing,
  });
  const gapOf = (k: number, sensor: number): number => Math.hypot(...along(points[k], sensors[sensor].centre, -1));
  const nearest = (k: number): number =>
    index
      .subarray(firsts[k], firsts[k + 1])
      .reduce((best, next) => (best === NONE || gapOf(k, next) < gapOf(k, best) ? next : best), NONE);
  return { sensors, shown: shown.map((own, k) => (own === NONE ? nearest(k) : own)) };
}

/** Nothing for a case with no walls. */
export function sensedWallsOf(setup: Setup): SensedWalls | undefined {
  if (setup.walls.length === 0) return undefined;
  const [meshes, { layers, spacing }] = [restingMeshesOf(setup, true), setup.layout.scene];
  const mesh = joinedMesh(setup, meshes);
  // Such a plan has no flow.
  if (setup.parts.some(({ planInstead }) => planInstead)) return { setup, mesh, valuesIn: () => ({}) };
  const wallAt = wallFinder(setup.walls, 0, layers * spacing)(0);
  const found = meshes.map((each) => sensorsOn(each, (place) => wallAt(place) !== undefined));
  let before = 0;
  const numbers = found.flatMap(({ sensors, shown }) => {
    const first = (before += sensors.length) - sensors.length;
    return shown.map((number) => (number === NONE ? NONE : first + number));
  });
  const { part, readingsIn } = wallSensing(
    setup,
    found.flatMap(({ sensors }) => sensors),
  );
  const atPoints = (readings: readonly number[]): Float32Array =>
    new Float32Array(numbers.length).map((_, k) => (numbers[k] === NONE ? 0 : readings[numbers[k]]));
  return {
    setup: { ...setup, parts: [...setup.parts, part] },
    mesh,
    valuesIn(state) {
      const [pressure, greatestPressure] = readingsIn(state).map(atPoints);
      return { pressure, greatestPressure };
    },
  };
}
