// Boxes round particles. Along a periodic axis a box may reach past the ends of the period.
import type { Values } from '@spume/compiler';

/** For each axis its low end, and then its high one. An empty box has them the wrong way round. */
export type Box = Float64Array;

/** The particles of a set, in their sorted order, and the box round each block of them. */
export interface Cloud {
  readonly count: number;
  readonly places: readonly Values[];
  readonly blocks: Float64Array;
  readonly box: Box;
}

/** The length of each axis that is periodic. */
export type Periods = readonly (number | undefined)[];

/** Neighbours in a machine's order are close together, so a block of this many is mostly all in a box, or all out. */
const BLOCK = 16;

export const emptyBox = (dimensions: number): Box =>
  new Float64Array(2 * dimensions).map((_, k) => (k % 2 ? -Infinity : Infinity));

/** Grows a box to hold another, with a margin. */
export function enclose(box: Box, other: Box, margin: number): void {
  for (let k = 0; k < box.length; k += 2) {
    box[k] = Math.min(box[k], other[k] - margin);
    box[k + 1] = Math.max(box[k + 1], other[k + 1] + margin);
  }
}

const nearestImage = (x: number, near: number, period: number | undefined): number =>
  period ? x - period * Math.round((x - near) / period) : x;

/** Along a periodic axis, each particle counts at its image that is nearest to the `centre`. */
export function cloudOf(count: number, places: readonly Values[], centre: readonly number[], periods: Periods): Cloud {
  const [box, stride] = [emptyBox(places.length), 2 * places.length];
  const blocks = new Float64Array(stride * Math.ceil(count / BLOCK));
  places.forEach((along, axis) => {
    for (let first = 0, at = 2 * axis; first < count; first += BLOCK, at += stride) {
      let [low, high] = [Infinity, -Infinity];
      for (let k = first, end = Math.min(count, first + BLOCK); k < end; k++) {
        const x = nearestImage(along[k], centre[axis], periods[axis]);
        if (x < low) low = x;
        if (x > high) high = x;
      }
      blocks[at] = low;
      blocks[at + 1] = high;
      if (low < box[2 * axis]) box[2 * axis] = low;
      if (high > box[2 * axis + 1]) box[2 * axis + 1] = high;
    }
  });
  return { count, places, blocks, box };
}

/** Whether an interval, or a periodic image of it, meets a box along one axis. */
function meets(low: number, high: number, box: Box, axis: number, period: number | undefined): boolean {
  const middle = (low + high) / 2;
  const shift = period ? nearestImage(middle, (box[2 * axis] + box[2 * axis + 1]) / 2, period) - middle : 0;
  return low + shift <= box[2 * axis + 1] && high + shift >= box[2 * axis];
}

function overlaps(boxes: Float64Array, at: number, box: Box, periods: Periods): boolean {
  for (let axis = 0; axis < periods.length; axis++)
    if (!meets(boxes[at + 2 * axis], boxes[at + 2 * axis + 1], box, axis, periods[axis])) return false;
  return true;
}

/** The particles of a cloud that lie in a box, or have a periodic image there. */
export function rowsIn({ count, places, blocks, box: whole }: Cloud, box: Box, periods: Periods): Uint32Array {
  const rows: number[] = [];
  const isNear = overlaps(whole, 0, box, periods);
  for (let first = 0, at = 0; isNear && first < count; first += BLOCK, at += box.length) {
    if (!overlaps(blocks, at, box, periods)) continue;
    for (let k = first; k < Math.min(count, first + BLOCK); k++) {
      let axis = 0;
      while (axis < places.length && meets(places[axis][k], places[axis][k], box, axis, periods[axis])) axis++;
      if (axis === places.length) rows.push(k);
    }
  }
  return Uint32Array.from(rows);
}
