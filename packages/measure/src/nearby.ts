import { FLUID, position, smoothingLength, subsetOf, valuesOf, type Particles } from '@spume/core';
import { cloudOf } from '@spume/neighbours/internal';

/** The greatest smoothing length in some sets. */
export const longestIn = ({ sets }: Particles, names: readonly string[]): number =>
  Math.max(...names.map((set) => sets[set].fields[smoothingLength.name].values.reduce((a, b) => Math.max(a, b), 0)));

const LEVEL = 'level';

/** Whether the fluid is refined. Walls then have particles for each level, in the same place. */
export const hasLevels = ({ sets }: Particles): boolean => LEVEL in sets[FLUID].fields;

/** The state with one set cut down to its coarsest level. */
export function coarsestOf(state: Particles, set: string): Particles {
  if (!state.sets[set]?.fields[LEVEL]) return state;
  const levels = valuesOf(state, LEVEL, set);
  const least = levels.reduce((a, b) => Math.min(a, b), Infinity);
  return subsetOf(
    state,
    set,
    [...levels.keys()].filter((k) => levels[k] === least),
  );
}

/** The smoothing length that sets the finest detail of the fluid. */
export const detailOf = (state: Particles): number =>
  hasLevels(state)
    ? valuesOf(state, smoothingLength).reduce((a, b) => Math.min(a, b), Infinity)
    : longestIn(state, [FLUID]);

/** Some sets, cut down to their particles within `reach` of the box round some points. */
export function nearby(state: Particles, sets: readonly string[], points: Float64Array, reach: number): Particles {
  const { dimensions, periodic } = state;
  const box = cloudOf(points, dimensions);
  const low = box.min.map((x, axis) => (periodic[axis] ? -Infinity : x - reach));
  const high = box.max.map((x, axis) => (periodic[axis] ? Infinity : x + reach));
  const only: Particles = {
    ...state,
    globals: {},
    sets: Object.fromEntries(sets.map((set) => [set, state.sets[set]])),
  };
  return sets.reduce((cut, set) => {
    const places = valuesOf(state, position, set);
    const near: number[] = [];
    for (let first = 0; first < places.length; first += dimensions) {
      let axis = 0;
      while (axis < dimensions && places[first + axis] >= low[axis] && places[first + axis] <= high[axis]) axis++;
      if (axis === dimensions) near.push(first / dimensions);
    }
    return subsetOf(cut, set, near);
  }, only);
}
