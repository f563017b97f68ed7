// Where a buffer needs particles: at the start, and as its columns move in.
import { position, timeOf, valuesOf, velocity, type Particles } from '@spume/core';
import type { Point } from '@spume/geometry';
import { imposedAt } from './control.js';
import { BUFFER, openingNumber, type Gate } from './opening.js';
import { leastLevel, sectionOf } from './section.js';
import { addColumn, behindGate, fluidAt, forCellsTaken, placeAt, type BufferSizes, type Spot } from './spots.js';

/** In place of an index, or of the number of an opening. */
export const NONE = -1;

const isUnder = (level: number, place: Point): boolean => place[place.length - 1] < level;

/** Whether there is fluid behind a gate, whatever is in front of it. */
function feeds({ velocity: speed, discharge, pressure, level }: Gate, now: number): boolean {
  const flow = speed ?? discharge;
  return flow ? flow(now) > 0 : level !== undefined || (pressure?.(now) ?? 0) > 0;
}

/** Full columns behind the cells that have fluid in front, or that are about to let some in. */
export function firstSpots(gates: readonly Gate[], state: Particles, sizes: BufferSizes): Spot[] {
  const inFront = fluidAt(gates, state, [-1.5 * sizes.spacing, 0], 0);
  const spots: Spot[] = [];
  for (const gate of gates.filter(({ isOutfall }) => !isOutfall)) {
    const touched = new Set<number>();
    for (const spot of inFront) if (spot.gate === gate) forCellsTaken(gate, spot.place, (cell) => touched.add(cell));
    const level = leastLevel(gate, sectionOf(gate, gate.mesh), 0, sizes.gravity);
    gate.mesh.cells.forEach((place, cell) => {
      if (place && (isUnder(level, place) ? touched.has(cell) || feeds(gate, 0) : touched.has(cell) && gate.findsLevel))
        addColumn(spots, { gate, place, behind: sizes.spacing / 2, index: 0 }, sizes);
    });
  }
  return spots;
}

/** For each cell of a gate, the buffer particle that is furthest behind it, and how far that is. */
function tailsAt(gate: Gate, positions: Float64Array, numbers: Float64Array): [Int32Array, Float64Array] {
  const tails = new Int32Array(gate.mesh.cells.length).fill(NONE);
  const depths = new Float64Array(tails.length).fill(-Infinity);
  const place = gate.axes.map(() => 0.5);
  // A number in a record is changed in place, where one in a closure would be boxed anew.
  const particle = { index: 0, behind: 0.5 };
  const take = (cell: number): void => {
    if (particle.behind <= depths[cell]) return;
    tails[cell] = particle.index;
    depths[cell] = particle.behind;
  };
  for (; particle.index < numbers.length; particle.index++) {
    if (numbers[particle.index] !== gate.number) continue;
    particle.behind = behindGate(gate, positions, particle.index);
    forCellsTaken(gate, placeAt(gate, positions, particle.index, place), take);
  }
  return [tails, depths];
}

/** Spots behind each column that moves inward, and in each empty column that its gate feeds. A gate with no particle has none to copy. */
export function vacancies(gates: readonly Gate[], state: Particles, sizes: BufferSizes): Spot[] {
  const [positions, velocities, numbers] = [position, velocity, openingNumber].map((field) =>
    valuesOf(state, field, BUFFER),
  );
  const spots: Spot[] = [];
  for (const gate of gates) {
    const level = gate.level || gate.findsLevel ? state.globals[imposedAt(gate).name][2] : Infinity;
    const [tails, depths] = tailsAt(gate, positions, numbers);
    const [isFeeding, anyOwn] = [feeds(gate, timeOf(state)), numbers.indexOf(gate.number)];
    const isInward = (index: number): boolean =>
      gate.normal.reduce((sum, part, axis) => sum + part * velocities[index * gate.normal.length + axis], 0) > 0;
    gate.mesh.cells.forEach((place, cell) => {
      const index = tails[cell];
      if (!place || !isUnder(level, place)) return;
      if (index === NONE) {
        if (isFeeding) addColumn(spots, { gate, place, behind: sizes.spacing / 2, index: anyOwn }, sizes);
      } else if (isInward(index)) addColumn(spots, { gate, place, behind: depths[cell] + sizes.spacing, index }, sizes);
    });
  }
  return spots;
}
