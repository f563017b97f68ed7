import { kernels } from '@spume/kernels';
import { FACES, isContainer, shapeOf, type Box, type Case, type Container, type Wall } from './case.js';

/** A box of whole cells, from `min` up to but not including `max`. */
export type Block = Box;

export const holds = ({ min, max }: Block, cell: readonly number[]): boolean =>
  cell.every((k, axis) => k >= min[axis] && k < max[axis]);
export const cellsIn = ({ min, max }: Block): number =>
  min.reduce((count, low, axis) => count * Math.max(0, max[axis] - low), 1);

export const overlapOf = (a: Block, b: Block): Block => ({
  min: a.min.map((low, axis) => Math.max(low, b.min[axis])),
  max: a.max.map((high, axis) => Math.min(high, b.max[axis])),
});

/** The parts of a block that lie outside another. */
export function outside(block: Block, hole: Block): Block[] {
  if (cellsIn(overlapOf(block, hole)) === 0) return [block];
  let rest = block;
  const slabs = block.min.flatMap((_, axis) => {
    const [low, high] = [Math.max(rest.min[axis], hole.min[axis]), Math.min(rest.max[axis], hole.max[axis])];
    const sides = [
      { ...rest, max: rest.max.with(axis, low) },
      { ...rest, min: rest.min.with(axis, high) },
    ];
    rest = { min: rest.min.with(axis, low), max: rest.max.with(axis, high) };
    return sides;
  });
  return slabs.filter((slab) => cellsIn(slab) > 0);
}

export const outsideAll = (blocks: readonly Block[], holes: readonly Block[]): readonly Block[] =>
  holes.reduce((left, hole) => left.flatMap((block) => outside(block, hole)), blocks);

/** The one lattice on which all of a case's particles lie. Its corner is that of the first container, or else fluid. */
export class Cells {
  readonly origin: readonly number[];
  /** How many layers of wall particles fill a kernel's support. */
  readonly layers: number;
  readonly spacing: number;

  constructor({ walls, fluids, scheme, spacing }: Case) {
    this.spacing = spacing;
    this.origin = (walls.find(isContainer)?.container ?? fluids[0].shape).box.min;
    this.layers = Math.ceil(kernels[scheme.kernel].support * scheme.smoothingRatio - 1e-9);
  }

  /** A place in units of cells. */
  along(x: number, axis: number): number {
    return (x - this.origin[axis]) / this.spacing;
  }

  place(cell: number, axis: number): number {
    return this.origin[axis] + cell * this.spacing;
  }

  /** The cells whose centres a box holds. A centre on a face goes the same way whatever the rounding. */
  blockOf(box: Box): Block {
    const [min, max] = [box.min, box.max].map((corner) =>
      corner.map((x, axis) => Math.round(this.along(x, axis) - 1e-6)),
    );
    return { min, max };
  }

  /** A container's inside, grown by so many cells at its closed faces and at its open ones. */
  grown({ container, open }: Container, closed: number, opened: number): Block {
    const { min, max } = this.blockOf(container.box);
    const by = (face: number): number => (open.includes(FACES[face]) ? opened : closed);
    return { min: min.map((low, axis) => low - by(2 * axis)), max: max.map((high, axis) => high + by(2 * axis + 1)) };
  }

  /** The cells that a wall keeps fluid out of. */
  body(wall: Wall): Block[] {
    const block = this.blockOf(shapeOf(wall).box);
    return isContainer(wall) ? outside(this.grown(wall, this.layers, 0), block) : [block];
  }

  /** The cells of a wall that fluid can feel. */
  skin(wall: Wall): Block[] {
    if (isContainer(wall)) return this.body(wall);
    const { min, max } = this.blockOf(wall.solid.box);
    return outside(
      { min, max },
      { min: min.map((low) => low + this.layers), max: max.map((high) => high - this.layers) },
    );
  }
}
