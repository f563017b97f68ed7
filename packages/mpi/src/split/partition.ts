import { position, valuesOf, type Particles } from '@spume/core';
import { wrapPositions, type Periodicity } from '@spume/neighbours';

/** A plane that parts the ranks below some number from those at and above it. */
export interface Cut {
  readonly axis: number;
  readonly at: number;
}

/** For each axis, a low and a high end. They may be infinite. */
export type Cell = readonly (readonly [number, number])[];

/** The ranks from `first` up to `end` are parted at this one. */
export const middleOf = (first: number, end: number): number => (first + end) >> 1;

/** A set's positions, inside any periodic box. */
export function placesOf(state: Particles, set: string): Float64Array {
  const places = valuesOf(state, position, set);
  return state.periodic.some(Boolean) ? wrapPositions(places, state.periodic) : places;
}

/** All of space, as one box for each rank. */
export class Partition {
  /** `cuts` has one for each rank but the first, by its number. */
  constructor(
    readonly size: number,
    readonly cuts: readonly Cut[],
    private readonly periodic: Periodicity,
  ) {}

  /** The rank in whose box each particle of a set lies. */
  ownersOf(state: Particles, set: string): Int32Array {
    const places = placesOf(state, set);
    return new Int32Array(state.sets[set].count).map((_, k) => {
      let first = 0;
      for (let end = this.size; end - first > 1;) {
        const middle = middleOf(first, end);
        const { axis, at } = this.cuts[middle];
        if (places[k * state.dimensions + axis] < at) end = middle;
        else first = middle;
      }
      return first;
    });
  }

  cellOf(rank: number): Cell {
    const cell = this.periodic.map((period): [number, number] => (period ? [...period] : [-Infinity, Infinity]));
    for (let [first, end] = [0, this.size]; end - first > 1;) {
      const middle = middleOf(first, end);
      const { axis, at } = this.cuts[middle];
      cell[axis][rank < middle ? 1 : 0] = Math.max(cell[axis][0], Math.min(cell[axis][1], at));
      [first, end] = rank < middle ? [first, middle] : [middle, end];
    }
    return cell;
  }
}
