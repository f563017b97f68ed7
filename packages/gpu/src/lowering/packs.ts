import { range } from '@spume/compiler';

/** Cuts a list into fours, since a GPU reads four numbers as fast as one. */
export const inFours = <T>(items: readonly T[]): T[][] =>
  range(Math.ceil(items.length / 4)).map((k) => items.slice(4 * k, 4 * k + 4));
