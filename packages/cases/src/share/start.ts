// What making particles needs beyond the usual, where a rank makes only its own share. Each has its index in the whole as `id`.
import { BUFFER, type OpenBoundaries } from '@spume/boundaries';
import {
  FLUID,
  id,
  subsetOf,
  valuesOf,
  WALL,
  withFields,
  type FieldInput,
  type FieldInputs,
  type Particles,
} from '@spume/core';
import { rowsWhere } from '@spume/core/internal';
import { gathered } from '@spume/core/team';
import type { Filling } from '@spume/geometry';
import type { Portion } from '@spume/geometry/internal';
import type { Setup } from '../setup/setup.js';
import { wallsWithAreas } from '../structures/plan.js';

export function portionOf(setup: Setup): Portion | undefined {
  const { team, layout, walls } = setup;
  if (team.size === 1) return undefined;
  // A ghost node's two mirrorings, the faces round it and their seams reach no further.
  const margin = 6 * layout.scene.layers + 8;
  return {
    number: team.rank,
    count: team.size,
    margin,
    whole: wallsWithAreas(setup).map((wall) => walls.indexOf(wall)),
  };
}

/** The state with its ids. Listed particles come last, in the whole and on the rank that has them. */
export function numbered({ counts }: Setup, state: Particles, { fluids, walls }: Filling): Particles {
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

/** A user's fields, which go by the indices of the whole, for a share. */
export function fieldsOfShare({ team, counts }: Setup, share: Particles, fields: FieldInputs): FieldInputs {
  if (team.size === 1) return fields;
  const ids = valuesOf(share, id);
  const picked = (name: string, input: FieldInput): FieldInput => {
    if (typeof input === 'function') return (place, k) => input(place, ids[k]);
    if (typeof input === 'number' || 'uniform' in input) return input;
    const width = input.length / counts.fluid;
    if (!Number.isInteger(width) || width === 0)
      throw new RangeError(`"${name}" holds ${input.length} entries, which does not fit ${counts.fluid} particles`);
    return (_, k) => Array.from({ length: width }, (_each, component) => input[ids[k] * width + component]).flat();
  };
  return Object.fromEntries(Object.entries(fields).map(([name, input]) => [name, picked(name, input)]));
}

const KEPT = 'id before the buffer';

/** The share with the set "buffer". The first rank makes all of that, from the fluid at the openings. */
export function withSharedBuffer(
  { team, counts }: Setup,
  share: Particles,
  { withBuffer, renewal }: OpenBoundaries,
): Particles {
  if (team.size === 1) return withBuffer(share);
  const atOpenings = rowsWhere(share, FLUID, (place) => renewal.touches?.(FLUID, place) ?? true);
  const whole = withBuffer(gathered(team, share, (set) => (set === FLUID ? atOpenings : [])));
  const made = withFields(whole, { [id.name]: (_, k) => counts.fluid + k }, BUFFER);
  const {
    count,
    fields: { [KEPT]: ids, ...fields },
  } = withBuffer(withFields(share, { [KEPT]: valuesOf(share, id) })).sets[FLUID];
  const buffer = (team.rank === 0 ? made : subsetOf(made, BUFFER, [])).sets[BUFFER];
  return {
    ...share,
    sets: { ...share.sets, [FLUID]: { count, fields: { ...fields, [id.name]: ids } }, [BUFFER]: buffer },
  };
}
