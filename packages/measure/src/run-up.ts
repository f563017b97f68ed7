import { position, valuesOf, WALL, type Particles } from '@spume/core';
import { findNeighbours } from '@spume/neighbours/unchecked';
import { none, some, type Option } from 'fp-ts/lib/Option.js';
import { mainBody } from './main-body.js';

/** In spacings: a particle nearer than this to one of a wall's touches the wall. */
const TOUCHING = 1.6;

/**
 * The height coordinate of the top of the highest particle that touches a wall and is joined to the main body of the
 * fluid by links shorter than `radius`, such as the kernel's. So spray and stranded drops do not count.
 * `range` picks some of the wall's particles.
 */
export function runUp(
  state: Particles,
  { spacing, radius }: { readonly spacing: number; readonly radius: number },
  [first, end]: readonly [number, number] = [0, state.sets[WALL].count],
): Option<number> {
  const { dimensions, periodic } = state;
  const [fluid, wall] = [
    valuesOf(state, position),
    valuesOf(state, position, WALL).subarray(first * dimensions, end * dimensions),
  ];
  const { start } = findNeighbours({
    dimensions,
    periodic,
    positions: wall,
    queries: fluid,
    radius: TOUCHING * spacing,
  });
  const highest = mainBody(state, radius).reduce(
    (most, k) => (start[k + 1] > start[k] ? Math.max(most, fluid[(k + 1) * dimensions - 1]) : most),
    -Infinity,
  );
  return highest > -Infinity ? some(highest + spacing / 2) : none;
}
