// Keeps a buffer's gas evenly spread, where eddies take it out and in.
import { FLUID, phase, position, valuesOf, type Particles } from '@spume/core';
import { findNeighbours } from '@spume/neighbours/unchecked';
import { BUFFER, isFed, type Gate } from './opening.js';
import { addColumn, phaseOf, pointOf, vectorsAt, type BufferSizes, type Spot } from './spots.js';
import { NONE } from './vacancies.js';

/** In spacings: two particles of gas are a clump within this. */
const CLUMP = 0.6;

/** Whether a gas is one of several phases, given which of them are gases. */
export const hasGasAmongPhases = (gases: readonly boolean[] = []): boolean => gases.length > 1 && gases.includes(true);

/** Marks all but one of each clump of gas in the buffer. Nothing keeps them apart, and they would burst as they entered. */
export function surplusGas(state: Particles, { gases = [], spacing }: BufferSizes): Uint8Array {
  const isSurplus = new Uint8Array(state.sets[BUFFER].count);
  if (!hasGasAmongPhases(gases)) return isSurplus;
  const [positions, phases] = [position, phase].map((field) => valuesOf(state, field, BUFFER));
  const { start, index: near } = findNeighbours({ dimensions: state.dimensions, positions, radius: CLUMP * spacing });
  for (let index = 0; index < isSurplus.length; index++)
    for (let k = start[index]; gases[phases[index]] && k < start[index + 1]; k++)
      if (near[k] < index && gases[phases[near[k]]] && !isSurplus[near[k]]) isSurplus[index] = 1;
  return isSurplus;
}

/** How far from a spot the look for holes reaches. No point of a whole lattice is further than half a cell's diagonal from a particle. */
export const holeRadius = (dimensions: number, { gases, spacing }: BufferSizes): number =>
  hasGasAmongPhases(gases) ? 0.53 * Math.sqrt(dimensions) * spacing : 0;

/** Spots where an eddy has opened a hole in the buffer's gas. With no free surface, a particle beside one would fly into it. */
export function holesIn(gates: readonly Gate[], state: Particles, sizes: BufferSizes): Spot[] {
  const [{ gases = [], spacing }, { dimensions }] = [sizes, state];
  const [spots, radius]: [Spot[], number] = [[], holeRadius(dimensions, sizes)];
  if (radius === 0) return spots;
  for (const gate of gates)
    for (const place of gate.mesh.cells)
      if (place && !isFed(gate) && gases[phaseOf({ gate, place })])
        addColumn(spots, { gate, place, behind: spacing / 2, index: NONE }, sizes, 2);
  const queries = vectorsAt(spots, pointOf);
  const [fluid, buffer] = [FLUID, BUFFER].map(
    (set) => findNeighbours({ dimensions, positions: valuesOf(state, position, set), queries, radius }).start,
  );
  return spots.filter((_, k) => fluid[k] === fluid[k + 1] && buffer[k] === buffer[k + 1]);
}
