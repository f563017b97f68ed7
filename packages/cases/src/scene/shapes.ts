import * as geometry from '@spume/geometry';
import type { Point, Pose, Shape } from '@spume/geometry';
import { LENGTH_UNITS } from '@spume/io/internal';
import type { Path } from '@spume/schema';
import { MESH_UNIT, SWEEP_AXIS, type Move, type ShapeInput } from '../keys/shape.js';
import type { Files } from './files.js';

const COMBINE = { union: geometry.union, difference: geometry.difference, intersection: geometry.intersection };
const COMBINATIONS = Object.keys(COMBINE) as (keyof typeof COMBINE)[];

export const poseOf = (pivot: Point, { translate, degrees }: Move): Pose => ({
  pivot,
  translation: translate ?? pivot.map(() => 0),
  rotation: geometry.rotationBy([degrees ?? (pivot.length === 2 ? 0 : [0, 0, 0])].flat()),
});

/** The files of the meshes in a shape, with their units. */
export const meshesIn = (input: ShapeInput): NonNullable<ShapeInput['mesh']>[] =>
  input.mesh ? [input.mesh] : COMBINATIONS.flatMap((key) => input[key]?.flatMap(meshesIn) ?? []);

/** Builds the shapes of a case. One that cannot be built is refused, and gives nothing. */
export class Shapes {
  readonly #triangles = new Map<string, Promise<Float64Array | undefined>>();
  readonly #meshes = new Map<string, Promise<Shape | undefined>>();

  constructor(
    readonly dimensions: number,
    private readonly files: Files,
  ) {}

  /** The triangles of the mesh of the shape at a path, in the file's own unit. */
  async triangles(file: string, path: Path): Promise<Float64Array | undefined> {
    if (!this.#triangles.has(file)) this.#triangles.set(file, this.files.triangles([...path, 'mesh', 'file'], file));
    return this.#triangles.get(file);
  }

  async #load(owner: Path, file: string, unit: number): Promise<Shape | undefined> {
    const [{ findings }, path] = [this.files, [...owner, 'mesh', 'file']];
    const triangles = await this.triangles(file, owner);
    if (!triangles) return undefined;
    const { meshSection, meshShape } = await import('@spume/geometry/mesh');
    try {
      const shape = (this.dimensions === 2 ? meshSection : meshShape)(triangles.map((x) => x * unit));
      if (shape.openEdges > 0)
        findings.warn(
          path,
          `${file} has ${shape.openEdges} open edges, so it is not watertight. Its holes are taken as closed`,
        );
      return shape;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return findings.refuse(path, `${file}: ${error.message}`);
    }
  }

  async #plain(input: ShapeInput, path: Path): Promise<Shape | undefined> {
    const { box, sphere, cylinder, polygon, wedge, slope, mesh } = input;
    if (box) return geometry.box(box);
    if (sphere) return geometry.sphere(sphere.centre, sphere.radius);
    if (cylinder) return geometry.cylinder(cylinder.from, cylinder.to, cylinder.radius);
    if (wedge) return geometry.wedge(wedge, wedge.points);
    if (slope) return geometry.slope(slope, Number(slope.rises?.[1] === 'y'), slope.rises?.[0] !== '-');
    if (polygon) {
      const profile = geometry.polygon(polygon.points);
      return polygon.between
        ? geometry.extruded(profile, 'xyz'.indexOf(polygon.along ?? SWEEP_AXIS), polygon.between)
        : profile;
    }
    if (mesh) {
      const { file, units = MESH_UNIT } = mesh;
      const key = `${units} ${file}`;
      if (!this.#meshes.has(key)) this.#meshes.set(key, this.#load(path, file, LENGTH_UNITS[units]));
      return this.#meshes.get(key);
    }
    const kind = COMBINATIONS.find((key) => input[key]) ?? 'union';
    const parts = await Promise.all((input[kind] ?? []).map((part, k) => this.build(part, [...path, kind, k])));
    return parts.every((part) => part !== undefined) ? COMBINE[kind](parts) : undefined;
  }

  /** A shape before it is scaled, turned or moved. */
  async unmoved(input: ShapeInput, path: Path): Promise<Shape | undefined> {
    const shape = await this.#plain(input, path);
    return shape && input.thicken ? geometry.thickened(shape, input.thicken) : shape;
  }

  /** The scaling, turning and moving, if it has any. */
  moveOf({ scale, degrees, translate, about }: ShapeInput): [pose: Pose, scale?: number] | undefined {
    const pivot = about ?? Array<number>(this.dimensions).fill(0);
    return (scale ?? degrees ?? translate) === undefined ? undefined : [poseOf(pivot, { degrees, translate }), scale];
  }

  async build(input: ShapeInput, path: Path): Promise<Shape | undefined> {
    const [shape, move] = [await this.unmoved(input, path), this.moveOf(input)];
    return shape && move ? geometry.transformed(shape, ...move) : shape;
  }
}
