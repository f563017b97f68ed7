import { log } from '@spume/elementary';
import type { Levels } from '@spume/refinement';
import type { Described } from '../../keys/case.js';
import type { RefinementKeys } from './keys.js';

export const ratioOf = ({ dimensions }: Described, children?: number): number =>
  children === 3 && dimensions === 2 ? Math.sqrt(3) : 2;

/** The first level that is at least as fine as a spacing, but for rounding. */
export const levelAt = ({ spacing, ratio = 2 }: Omit<Levels, 'finest'>, wanted: number): number =>
  Math.ceil(log(spacing / wanted) / log(ratio) - 0.05);

export function levelsOf(description: Described<RefinementKeys>): Required<Levels> {
  const { spacing, refinement: keys } = description;
  const coarsest = { spacing, ratio: ratioOf(description, keys?.children) };
  return { ...coarsest, finest: levelAt(coarsest, keys?.spacing ?? spacing) };
}
