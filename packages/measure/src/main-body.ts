import { position, valuesOf, type Particles } from '@spume/core';
import { findNeighbours } from '@spume/neighbours/unchecked';

/** The particles of the largest body of fluid that links shorter than `radius` join. That leaves out spray. */
export function mainBody(state: Particles, radius: number): number[] {
  const { dimensions, periodic } = state;
  const { start, index } = findNeighbours({ dimensions, periodic, positions: valuesOf(state, position), radius });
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
