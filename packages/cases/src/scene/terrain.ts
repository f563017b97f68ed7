// The part of a file of terrain that a case needs, as triangles in metres.
import { box, intersection, type Bounds, type Point, type Shape } from '@spume/geometry/unchecked';
import { centreOf, grown, overlapOf, sizeOf } from '@spume/geometry/internal';
import type { Plane } from '@spume/geometry/mesh';
import { TERRAIN_UNITS, type Area, type GeoKeys, type Terrain } from '@spume/io/internal';
import { figure, grouped } from '@spume/schema';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { ShapeInput } from '../keys/shape.js';
import { planeOf } from './mesh-plane.js';
import type { Placing } from './placing.js';

type MeshInput = NonNullable<ShapeInput['mesh']>;

/** A file of terrain as a case has placed it. */
export interface PlacedTerrain {
  /** In words: its cells, its system, and the heights of the part that is read. */
  readonly summary: string;
  readonly keys?: GeoKeys;
  /** The file's own x and y of a point of a 3-D case. */
  onMap(point: Point): Point;
}

export interface TerrainPart {
  readonly triangles: Float64Array;
  readonly warnings: readonly string[];
}

/** The units of the plan and of the heights, in metres. What the case gives counts before what the file says. */
function unitsOf({ reference }: Terrain, { units, heightUnits }: MeshInput): { plan: number; height: number } {
  const plan = units ? TERRAIN_UNITS[units] : reference ? reference.unit : 1;
  if (plan === undefined)
    throw new RangeError(
      `it does not say which unit ${reference?.name ?? 'its coordinate system'} has. Give "units", such as "m" or "us-ft"`,
    );
  return { plan, height: heightUnits ? TERRAIN_UNITS[heightUnits] : (reference?.heightUnit ?? plan) };
}

const scaled = ({ min, max }: Area, by: number): Area => ({ min: min.map((x) => x * by), max: max.map((x) => x * by) });

const rangesOf = ({ min, max }: Bounds, axes: readonly number[] = [...min.keys()]): string =>
  axes.map((axis) => `${'xyz'[axis]} from ${figure(min[axis], 9)} to ${figure(max[axis], 9)}`).join(', ');

const areaText = (area: number): string => `${area < 100 ? figure(area, 2) : grouped(area)} m²`;

/** A 2-D case cuts the whole terrain halfway along y by default, whichever part of it is read. */
export function sectionOf(terrain: Terrain, input: MeshInput): Plane {
  const { axis, at } = planeOf(input.section ?? 'y');
  return { axis, at: at ?? centreOf(scaled(terrain.area, unitsOf(terrain, input).plan))[axis] };
}

/** The plan of what the case can feel, in metres. */
function areaNeeded(whole: Area, { window, reach }: Placing, plane?: Plane): Area {
  const shown = [0, 1, 2].filter((axis) => axis !== plane?.axis);
  const [min, max] = (['min', 'max'] as const).map((end) =>
    [0, 1].map((axis) => (axis === plane?.axis ? plane.at : window?.[end][shown.indexOf(axis)]) ?? whole[end][axis]),
  );
  return grown({ min, max }, reach);
}

/** Moves a coordinate of a grid's level rim out to the edge of the area, where the grid ends just at a side of the case. Walls must overlap there. */
function rimMover(
  whole: Area,
  area: Area,
  { reach, spacing }: Placing,
  plane?: Plane,
): (x: number, axis: number) => number {
  const ends = [0, 1].map((axis) =>
    (['min', 'max'] as const)
      .map((end, isMax) => ({ rim: whole[end][axis], edge: area[end][axis], outward: isMax ? reach : -reach }))
      .filter(({ rim, edge, outward }) => axis !== plane?.axis && Math.abs(edge - outward - rim) <= spacing),
  );
  return (x, axis) => ends[axis].find(({ rim }) => Math.abs(x - rim) < 1e-6 * spacing)?.edge ?? x;
}

/** It throws a `RangeError` with the cause if there is no such part. */
export async function partOf(
  terrain: Terrain,
  input: MeshInput,
  placing: Placing,
  plane?: Plane,
): Promise<TerrainPart> {
  const [{ plan, height }, { file, units, heightUnits }] = [unitsOf(terrain, input), input];
  const whole = scaled(terrain.area, plan);
  const area = areaNeeded(whole, placing, plane);
  const sheet = await terrain.sheet({ area: scaled(area, 1 / plan), spacing: placing.spacing / plan });
  if (isLeft(sheet)) throw new RangeError(sheet.left);
  const { triangles, filled, missing } = sheet.right;
  if (triangles.length === 0)
    throw new RangeError(
      `it has no ground where the case is, at ${rangesOf(grown(area, -placing.reach))}. In metres, it has ${rangesOf(whole)}`,
    );
  const isHeightAssumed = plan !== 1 && !units && !heightUnits && terrain.reference?.heightUnit === undefined;
  const warnings = [
    filled > 0 &&
      `${file} has gaps of ${areaText(filled * plan * plan)} in all, which are filled in from the heights round them`,
    missing > 0 &&
      placing.window &&
      placing.use !== 'container' &&
      `${file} has no data over ${areaText(missing * plan * plan)} at the edge of the case, so there is no ground there`,
    isHeightAssumed &&
      `${file} has its plan in units of ${figure(plan)} m, and its heights are taken to be in those too. Give "heightUnits" to say which they have`,
  ];
  const isCutOff = terrain.cell !== undefined && placing.window && placing.use !== 'container';
  const moved = isCutOff ? rimMover(whole, area, placing, plane) : (x: number): number => x;
  return {
    triangles: triangles.map((x, k) => (k % 3 < 2 ? moved(x * plan, k % 3) : x * height)),
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

/** `used` is the box round the part's triangles. */
export function placedTerrain(terrain: Terrain, input: MeshInput, { fromCase }: Placing, used: Bounds): PlacedTerrain {
  const [{ plan }, { cell, reference }] = [unitsOf(terrain, input), terrain];
  const kind = cell === undefined ? 'scattered points' : `cells of ${figure(cell * plan)} m`;
  const [low, high] = [used.min[2], used.max[2]].map((height) => figure(height, 5));
  return {
    summary: `${input.file}, with ${kind}${reference?.name && reference.name !== 'unknown' ? ` in ${reference.name}` : ''}, and heights from ${low} to ${high} m`,
    keys: reference?.keys.size ? reference.keys : undefined,
    onMap: (point) =>
      fromCase(point)
        .slice(0, 2)
        .map((x) => x / plan),
  };
}

/** A shape within a box, along its first few axes. Whole cells or triangles of terrain may reach far past the case. */
export function cutTo(shape: Shape, { min, max }: Bounds, axes: number): Shape {
  const around = grown(shape.bounds, 10 * Math.max(...sizeOf(shape.bounds)));
  const ends = (own: Point, other: Point): Point => other.map((x, axis) => (axis < axes ? own[axis] : x));
  const cutter = box(overlapOf(around, { min: ends(min, around.min), max: ends(max, around.max) }));
  return intersection([shape, { ...cutter, flats: min.map(() => []) }]);
}

/** A shape that goes on for some length past the sides of a box, along its first few axes, with the section that it has at each. */
export function drawnOut(shape: Shape, { min, max }: Bounds, axes: number, length: number): Shape {
  const [nearest, around] = [[...min], grown(shape.bounds, length)];
  const ends = (end: 'min' | 'max'): Point => around[end].map((x, axis) => (axis < axes ? x : shape.bounds[end][axis]));
  return {
    bounds: { min: ends('min'), max: ends('max') },
    flats: shape.flats,
    distance(point, normal, limit): number {
      for (let axis = 0; axis < nearest.length; axis++)
        nearest[axis] = axis < axes ? Math.max(min[axis], Math.min(max[axis], point[axis])) : point[axis];
      return shape.distance(nearest, normal, limit);
    },
  };
}
