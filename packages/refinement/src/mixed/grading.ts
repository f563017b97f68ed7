import type { Particles } from '@spume/core';
import type { Point } from '@spume/geometry';
import { FAR } from '../criteria.js';
import { distanceFrom, spacingAt, type Levels, type Region } from '../levels.js';

/** Each level lies this many of its spacings thick round the next. */
export const LAYER = 8;

/** How far from a region of some level the fluid is finer than another level. */
export function reachOf(levels: Levels, own: number, ofRegion: number): number {
  let reach = 0;
  for (let number = own + 1; number < ofRegion; number++) reach += LAYER * spacingAt(levels, number);
  return own < ofRegion ? reach : -Infinity;
}

/** The same from a criterion, which has a layer of the finest level round it. */
export const reachOfCriteria = (levels: Levels, own: number): number => reachOf(levels, own, levels.finest + 1);

/** In spacings of the coarser level, beyond the line where that splits: a particle may be a partner, seeks some, and stops waiting. */
export const MERGING = { free: 0.25, due: 1.5, overdue: 5 } as const;

/** How far a place is from where particles of some level split. It is negative inside, and very large for the finest level. */
export type Gap = (place: Point, level: number, toCriterion?: number) => number;

/** The regions are as they are in a state, or else at rest. */
export function gapTo(regions: readonly Region[], levels: Levels, state?: Particles): Gap {
  const reachesOf = (ofRegion: number): number[] =>
    Array.from({ length: levels.finest + 1 }, (_, own) => reachOf(levels, own, ofRegion));
  const all = regions.map((region) => ({ distanceAt: distanceFrom(region, state), reaches: reachesOf(region.level) }));
  const ofCriteria = Array.from({ length: levels.finest + 1 }, (_, own) => reachOfCriteria(levels, own));
  return (place, own, toCriterion = FAR) => {
    if (own >= levels.finest) return FAR;
    let gap = toCriterion - ofCriteria[own];
    for (const { distanceAt, reaches } of all)
      if (reaches[own] >= 0) gap = Math.min(gap, distanceAt(place) - reaches[own]);
    return gap;
  };
}
