import type { Case } from './case.js';
import { Cells, cellsIn, outsideAll, type Block } from './cells.js';

/** Which cells hold particles. No two blocks of `fluids` and `walls` overlap. */
export interface Layout {
  readonly cells: Cells;
  /** The blocks of each fluid, without walls and earlier fluids. */
  readonly fluids: readonly (readonly Block[])[];
  readonly walls: readonly Block[];
  /** The fluids' whole boxes, and the cells that walls keep them out of. */
  readonly wet: readonly Block[];
  readonly bodies: readonly Block[];
}

export const countOf = (blocks: readonly Block[]): number => blocks.reduce((total, block) => total + cellsIn(block), 0);

export function layoutOf(description: Case): Layout {
  const cells = new Cells(description);
  const bodies = description.walls.flatMap((wall) => cells.body(wall));
  const wet = description.fluids.map(({ shape }) => cells.blockOf(shape.box));
  const skins = description.walls.map((wall) => cells.skin(wall));
  return {
    cells,
    wet,
    bodies,
    fluids: wet.map((block, k) => outsideAll([block], [...bodies, ...wet.slice(0, k)])),
    walls: skins.flatMap((skin, k) => outsideAll(skin, skins.slice(0, k).flat())),
  };
}

/** Visits each cell of each block, with the last axis innermost. The array that it passes is reused. */
export function eachCell(blocks: readonly Block[], visit: (cell: readonly number[]) => void): void {
  for (const block of blocks) {
    const cell = [...block.min];
    for (let left = cellsIn(block); left > 0; left--) {
      visit(cell);
      for (let axis = cell.length - 1; axis >= 0 && ++cell[axis] === block.max[axis]; axis--)
        cell[axis] = block.min[axis];
    }
  }
}
