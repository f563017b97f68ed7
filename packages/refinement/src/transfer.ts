// How particles leave and join the fluid. Every method goes through these.
import { FLUID, id, joinedTo, withoutSome, type Particles, type ParticleSet } from '@spume/core';

/** The indices below a count that pass a test. */
export function indicesWhere(count: number, passes: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(count);
  let next = 0;
  for (let index = 0; index < count; index++) if (passes(index)) indices[next++] = index;
  return indices.subarray(0, next);
}

/** Calls `visit` with each particle's place. The array is used again. */
export function eachPlace(
  state: Particles,
  set: string,
  visit: (place: readonly number[], index: number) => void,
): void {
  const [{ count, fields }, place] = [state.sets[set], Array<number>(state.dimensions).fill(0.5)];
  const { values } = fields.position;
  for (let index = 0; index < count; index++) {
    for (let axis = 0; axis < place.length; axis++) place[axis] = values[index * place.length + axis];
    visit(place, index);
  }
}

const FREE_ID = 'first free id';

function nextIdIn({ sets, globals }: Particles): number {
  let greatest = (globals[FREE_ID]?.[0] ?? 0) - 1;
  for (const { fields } of Object.values(sets))
    for (const number of fields[id.name]?.values ?? []) if (number > greatest) greatest = number;
  return greatest + 1;
}

/** The state with a note of the numbers that are taken. If the highest then leaves, a sifted state may lack the next highest. */
export const withIdsTaken = (state: Particles): Particles => ({
  ...state,
  globals: { ...state.globals, [FREE_ID]: [nextIdIn(state)] },
});

/** The state without some of its fluid, and with newcomers, which get new numbers. */
export function replaced(state: Particles, gone: Iterable<number>, newcomers?: ParticleSet): Particles {
  const kept = withoutSome(state, FLUID, gone);
  if (!newcomers?.count) return kept;
  const first = nextIdIn(state);
  const numbers = { width: 1, uniform: false, values: new Float64Array(newcomers.count).map((_, k) => first + k) };
  return joinedTo(kept, FLUID, { ...newcomers, fields: { ...newcomers.fields, [id.name]: numbers } });
}
