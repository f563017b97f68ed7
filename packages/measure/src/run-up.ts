import { position, valuesOf, WALL, type Particles } from '@spume/core';
import { findNeighbours, type NeighbourList } from '@spume/neighbours';
import { none, some, type Option } from 'fp-ts/lib/Option.js';

/** In spacings: a particle nearer than this to one of a wall's touches the wall. */
const TOUCHING = 1.6;

/** The particles of the largest connected body. */
function largestBody({ start, index }: NeighbourList): number[] {
  const isSeen = new Uint8Array(start.length - 1);
  let largest: number[] = [];
  for (let seed = 0; seed < isSeen.length; seed++) {
    const body = isSeen[seed] ? [] : [seed];
    isSeen[seed] = 1;
    for (const member of body) {
      for (let pair = start[member]; pair < start[member + 1]; pair++) {
        if (!isSeen[index[pair]]) body.push(index[pair]);
        isSeen[index[pair]] = 1;
      }
    }
    if (body.length > largest.length) largest = body;
  }
  return largest;
}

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
  const near = (positions: Float64Array, reach: number): NeighbourList =>
    findNeighbours({ dimensions, periodic, positions, queries: fluid, radius: reach });
  const { start } = near(wall, TOUCHING * spacing);
  const highest = largestBody(near(fluid, radius)).reduce(
    (most, k) => (start[k + 1] > start[k] ? Math.max(most, fluid[(k + 1) * dimensions - 1]) : most),
    -Infinity,
  );
  return highest > -Infinity ? some(highest + spacing / 2) : none;
}
