// What making particles needs beyond the usual, where a rank makes only its own share. Each has its index in the whole as `id`.
import { FLUID, id, subsetOf, WALL, withFields, type Particles } from '@spume/core';
import type { Filling } from '@spume/geometry';
import type { Portion } from '@spume/geometry/internal';
import type { Prepared } from '../records/record.js';

export function portionOf(setup: Prepared): Portion | undefined {
  const { team, layout, walls } = setup;
  if (team.size === 1) return undefined;
  // A ghost node's two mirrorings, the faces round it and their seams reach no further.
  const margin = 6 * layout.scene.layers + 8;
  return {
    number: team.rank,
    count: team.size,
    margin,
    whole: setup.parts.flatMap((part) => part.wholeWalls?.(setup) ?? []).map((wall) => walls.indexOf(wall)),
  };
}

/** The state with its ids. Listed particles come last, in the whole and on the rank that has them. */
export function numbered({ counts }: Prepared, state: Particles, { fluids, walls }: Filling): Particles {
  const { numbers } = fluids;
  if (!numbers || !walls.numbers) return state;
  const { count } = state.sets[FLUID];
  const ids = new Float64Array(count).map((_, k) => (k < numbers.length ? numbers[k] : counts.fluid - count + k));
  return withFields(withFields(state, { [id.name]: ids }), { [id.name]: walls.numbers }, WALL);
}

export const withoutMargin = (state: Particles, { walls: { isOwn } }: Filling): Particles =>
  isOwn
    ? subsetOf(
        state,
        WALL,
        Uint32Array.from(isOwn.keys()).filter((k) => isOwn[k]),
      )
    : state;
