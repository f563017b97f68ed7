import { centreOf, type Bounds, type Shape } from '../shapes/shape.js';
import type { Scene } from './scene.js';

/** The most by which cells are stretched or squeezed to meet a face. It is off 0.1, where round sizes would tie. */
export const STRETCH = 0.105;
/** A face this near to a plane of the lattice, in cells, is on it. */
const SNAP = 1e-3;

/** The cells along one axis. They are equal between knots, and go on beyond the last as they were before it. */
export class Ruler {
  readonly #knots: number[];
  /** The number of the cell that starts at each knot. */
  #cells: number[] = [0];

  /** Meets as many of the faces as it can, in the order given. */
  constructor(
    faces: readonly number[],
    readonly spacing: number,
  ) {
    this.#knots = [faces[0]];
    for (const face of faces) this.#meet(face);
  }

  #countIn(length: number): number {
    return Math.max(1, Math.round(length / this.spacing - 1e-5));
  }

  #meet(face: number): void {
    const cell = this.along(face);
    const knot = Math.abs(cell - Math.round(cell)) < SNAP ? this.place(Math.round(cell)) : face;
    const knots = this.#knots;
    const next = knots.filter((other) => other < knot).length;
    const lengths = knots.slice(Math.max(0, next - 1), next + 1).map((other) => Math.abs(other - knot));
    if (lengths.some((length) => Math.abs(length / this.spacing / this.#countIn(length) - 1) > STRETCH)) return;
    knots.splice(next, 0, knot);
    let total = 0;
    this.#cells = knots.map((place, k) => (total += k > 0 ? this.#countIn(place - knots[k - 1]) : 0));
  }

  #widthAfter(knot: number): number {
    const [knots, cells] = [this.#knots, this.#cells];
    return knots.length > 1 ? (knots[knot + 1] - knots[knot]) / (cells[knot + 1] - cells[knot]) : this.spacing;
  }

  #stretchOf(marks: readonly number[], value: number): number {
    let knot = 0;
    while (knot < marks.length - 2 && marks[knot + 1] <= value) knot++;
    return knot;
  }

  /** The ruler with the same knots, and cells that are some times narrower. */
  divided(ratio: number): Ruler {
    const finer = new Ruler(this.#knots.slice(0, 1), this.spacing / ratio);
    finer.#knots.push(...this.#knots.slice(1));
    finer.#cells = this.#cells.map((cell) => Math.round(cell * ratio));
    return finer;
  }

  /** The coordinate of a place that is given in cells. */
  place(cell: number): number {
    const knot = this.#stretchOf(this.#cells, cell);
    return this.#knots[knot] + (cell - this.#cells[knot]) * this.#widthAfter(knot);
  }

  /** The place, in cells, of a coordinate. */
  along(x: number): number {
    const knot = this.#stretchOf(this.#knots, x);
    return this.#cells[knot] + (x - this.#knots[knot]) / this.#widthAfter(knot);
  }

  width(cell: number): number {
    return this.#widthAfter(this.#stretchOf(this.#cells, cell));
  }
}

export type Lattice = readonly Ruler[];

/**
 * A lattice whose planes pass through the shapes' flat faces, those of earlier shapes first. A tank of any size is then
 * built true, and its water starts in exact balance.
 */
export const latticeFor = (
  shapes: readonly Shape[],
  extent: Bounds,
  spacing: number,
  periodic: Scene['periodic'] = [],
): Lattice =>
  centreOf(shapes[0]?.bounds ?? extent).map((middle, axis) => {
    const faces = [...(periodic[axis] ?? []), ...shapes.flatMap(({ flats }) => flats[axis])].filter(
      (x) => x > extent.min[axis] && x < extent.max[axis],
    );
    return new Ruler(faces.length > 0 ? faces : [middle], spacing);
  });
