import { BUFFER, type OpenBoundaries } from '@spume/boundaries';
import { FLUID, id, subsetOf, valuesOf, withFields, type Particles } from '@spume/core';
import { rowsWhere } from '@spume/core/internal';
import { gathered } from '@spume/core/team';
import type { Prepared } from '../../records/record.js';

const KEPT = 'id before the buffer';

/** The share with the set "buffer". The first rank makes all of that, from the fluid at the openings. */
export function withSharedBuffer(
  { team, counts }: Prepared,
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
