import type { Reducer } from '../graph/node.js';

/** The processes, or ranks, that share one state. Every rank must make the same calls in the same order. */
export interface Team {
  /** This rank's number, from 0, and the count of ranks. */
  readonly rank: number;
  readonly size: number;
  /** The sum, least or greatest of each number over all ranks. NaN is safe only in a sum. */
  combine(reducer: Reducer, values: ArrayLike<number>): number[];
  /** Every rank's value, in the order of the ranks. It may hold what JSON does, and any number. */
  collect<T>(value: T): T[];
  /** Sends parcels to other ranks, by their numbers, and gives those that came. */
  trade(parcels: ReadonlyMap<number, Float64Array>): Float64Array[];
  /** Does work in which no other rank takes part. If it throws on any rank, this throws on all. */
  together<T>(work: () => T): T;
}

/** The team of a process that holds the whole state. */
export const ALONE: Team = {
  rank: 0,
  size: 1,
  combine: (_, values) => Array.from(values),
  collect: (value) => [value],
  trade: () => [],
  together: (work) => work(),
};
