import type { Space } from '@spume/compiler';
import { FARTHEST_CELL, type Axis } from '../../lowering/grid.js';
import type { KernelText } from '../code/kernel.js';

export interface Grid {
  /** The kernel arguments that `gridNames` names. */
  readonly numbers: readonly number[];
}

export const gridOf = (axes: readonly Axis[]): Grid => ({
  numbers: axes.flatMap((axis) => [axis.cells, axis.perCell, axis.start]),
});

export const gridNames = ({ periodic }: Space): string[] =>
  periodic.flatMap((_, axis) => [`cells${axis}`, `perCell${axis}`, `start${axis}`]);

/** The number of the cell that holds a place, counted on through every turn. */
const cellAlong = (text: KernelText, axis: number, x: string): string =>
  text.let(
    'cell',
    `Math.min(${FARTHEST_CELL}, Math.max(${-FARTHEST_CELL}, Math.floor((${x} - start${axis}) * perCell${axis})))`,
  );

/** The half keeps a GPU's inexact division from crossing a whole number. */
const turnOf = (text: KernelText, axis: number, cell: string): string =>
  text.let('turn', `Math.floor((${cell} + 0.5) / cells${axis})`);

/** Writes the number of the cell that an anchor is sorted into. */
export function cellOf(text: KernelText, anchor: readonly string[], { periodic }: Space): string {
  return anchor.reduceRight((row, x, axis) => {
    const cell = cellAlong(text, axis, x);
    // An anchor lies in the periodic box, but rounding may put it just outside.
    const inTurn = periodic[axis]
      ? `Math.min(cells${axis} - 1, Math.max(0, ${cell}))`
      : `(${cell} - ${turnOf(text, axis, cell)} * cells${axis})`;
    return text.let('row', `${row} * cells${axis} + ${inTurn}`);
  }, '0');
}

/**
 * Writes the loops over every particle whose anchor may lie within `reach` of a place, or of the point that `way` leads
 * to from it. `visit` is given the particle, and the place moved to the periodic image that meets it.
 */
export function eachCandidate(
  text: KernelText,
  place: readonly string[],
  way: readonly string[] | undefined,
  { periodic }: Space,
  visit: (j: string, centre: readonly string[]) => void,
): void {
  const spans = place.map((x, axis) => {
    const middle = way ? `${x} + ${way[axis]}` : x;
    const [first, last] = ['-', '+'].map((sign) => cellAlong(text, axis, `${middle} ${sign} reach`));
    return {
      first,
      end: text.let('end', periodic[axis] ? `${last} + 1` : `Math.min(${last} + 1, ${first} + cells${axis})`),
    };
  });
  const imageAt = (axis: number, turn: string): string => {
    const box = periodic[axis];
    return box ? text.let('centre', `${place[axis]} - ${turn} * ${box[1] - box[0]}`) : place[axis];
  };
  function descend(axis: number, row: string, centre: readonly string[]): void {
    const { first, end } = spans[axis];
    if (axis > 0) {
      return text.for('cell', [first, end], (cell) => {
        const turn = turnOf(text, axis, cell);
        descend(axis - 1, text.let('row', `${row} * cells${axis} + (${cell} - ${turn} * cells${axis})`), [
          imageAt(axis, turn),
          ...centre,
        ]);
      });
    }
    // Along x the cells of one turn hold one stretch of sorted particles.
    text.for('turn', [turnOf(text, 0, first), `${turnOf(text, 0, `${end} - 1`)} + 1`], (turn) => {
      const startOf = (cell: string): string =>
        text.fetch('starts', `${row} * cells0 + Math.min(cells0, Math.max(0, ${cell} - ${turn} * cells0))`)(0);
      const image = [imageAt(0, turn), ...centre];
      text.for('j', [startOf(first), startOf(end)], (j) => visit(j, image));
    });
  }
  descend(place.length - 1, '0', []);
}
