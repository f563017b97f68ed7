// Places at an opening, in its own frame, and the fields of the buffer particles there.
import { FLUID, id, position, valuesOf, type Particles } from '@spume/core';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import { meanDensityTo } from './layers.js';
import {
  densityAcross,
  isInside,
  offsetOf,
  openingNumber,
  placeInOpening,
  profileFactor,
  toFluid,
  type Gate,
} from './opening.js';

export interface BufferSizes {
  readonly spacing: number;
  readonly smoothingLength: number;
  /** How far the buffer reaches behind an opening. */
  readonly depth: number;
  /** One for each phase. */
  readonly restDensities: readonly number[];
  readonly gravity?: readonly number[];
  readonly gases?: readonly boolean[];
}

/** Where a particle is, or is to be, at a gate. `index` is that of the particle itself, or of one to copy. */
export interface Spot {
  readonly gate: Gate;
  readonly place: Point;
  readonly behind: number;
  readonly index: number;
}

/** A cell counts as taken by a particle within this many cells of its centre. */
const SHADOW = 0.8;

/** How far a particle is from a gate's centre in some direction. */
function wayAlong(direction: Point, { centre }: Gate, positions: Float64Array, index: number): number {
  let way = 0;
  for (let axis = 0; axis < centre.length; axis++)
    way += (positions[index * centre.length + axis] - centre[axis]) * direction[axis];
  return way;
}

export const behindGate = (gate: Gate, positions: Float64Array, index: number): number =>
  -wayAlong(gate.normal, gate, positions, index);

/** A particle's place along a gate's axes. */
export function placeAt(gate: Gate, positions: Float64Array, index: number, into: number[] = []): Point {
  for (let k = 0; k < gate.axes.length; k++) into[k] = wayAlong(gate.axes[k], gate, positions, index);
  return into;
}

/** The fluid particles in the gates' ducts, between two distances behind them. */
export function fluidAt(gates: readonly Gate[], state: Particles, [from, to]: Point, margin: number): Spot[] {
  const [positions, { count }] = [valuesOf(state, position), state.sets[FLUID]];
  const found = new Map<number, Spot>();
  for (const gate of gates) {
    for (let index = 0; index < count; index++) {
      const behind = behindGate(gate, positions, index);
      const place = behind > from && behind < to ? placeAt(gate, positions, index) : undefined;
      if (place && isInside(gate, place, margin)) found.set(index, { gate, place, behind, index });
    }
  }
  return [...found.values()];
}

const isShadowed = (cell: number, middle: number, count: number): boolean =>
  cell >= 0 && cell < count && Math.abs(cell - middle) < SHADOW;

/** Visits the cells that a particle at a place takes. */
export function forCellsTaken(
  { size, mesh: { pitch, counts } }: Gate,
  place: Point,
  visit: (cell: number) => void,
): void {
  const across = (place[0] + size[0] / 2) / pitch[0] - 0.5;
  const up = place.length > 1 ? (place[1] + size[1] / 2) / pitch[1] - 0.5 : 0;
  const rows = place.length > 1 ? counts[1] : 1;
  for (let corner = 0; corner < 4; corner++) {
    const column = Math.floor(across) + (corner & 1);
    const row = Math.floor(up) + (corner >> 1);
    if (isShadowed(column, across, counts[0]) && isShadowed(row, up, rows)) visit(column + counts[0] * row);
  }
}

export const phaseOf = ({ gate, place }: Pick<Spot, 'gate' | 'place'>): number => gate.phaseAt?.(place) ?? 0;

export const pointOf = ({ gate, place, behind }: Spot): Point =>
  along(along(gate.centre, offsetOf(gate, place), 1), gate.normal, -behind);

/** A vector for each spot, interleaved. */
export function vectorsAt(spots: readonly Spot[], vectorAt: (spot: Spot) => Point): Float64Array {
  const width = spots[0]?.gate.normal.length ?? 0;
  const values = new Float64Array(spots.length * width);
  spots.forEach((spot, k) => {
    const vector = vectorAt(spot);
    for (let axis = 0; axis < width; axis++) values[k * width + axis] = vector[axis];
  });
  return values;
}

type Fields = Readonly<Record<string, Float64Array | number[]>>;

export const bufferFieldsOf = (spots: readonly Spot[], sizes: BufferSizes): Fields => ({
  ...(sizes.restDensities.length > 1 && {
    [densityAcross.name]: spots.map(({ gate, place }) =>
      meanDensityTo(gate, place, sizes.restDensities, sizes.spacing),
    ),
  }),
  [openingNumber.name]: spots.map(({ gate }) => gate.number),
  [placeInOpening.name]: vectorsAt(spots, ({ gate, place }) => offsetOf(gate, place)),
  [profileFactor.name]: spots.map(({ gate, place }) => gate.mesh.factorAt(place)),
  [toFluid.name]: vectorsAt(spots, ({ gate, behind }) =>
    gate.normal.map((part) => part * (behind + sizes.smoothingLength)),
  ),
});

/** The fields of particles that are made at some spots. */
export const fieldsAt = (
  spots: readonly Spot[],
  sizes: BufferSizes,
  firstId: number,
): Fields & { position: Float64Array } => ({
  ...bufferFieldsOf(spots, sizes),
  position: vectorsAt(spots, pointOf),
  mass: spots.map((spot) => sizes.restDensities[phaseOf(spot)] * spot.gate.mesh.cellArea * sizes.spacing),
  ...(sizes.restDensities.length > 1 && {
    phase: spots.map(phaseOf),
    density: spots.map((spot) => sizes.restDensities[phaseOf(spot)]),
  }),
  [id.name]: spots.map((_, k) => firstId + k),
});

/** Adds a column of spots, a spacing apart, to the back of the buffer, but for its last few. */
export function addColumn(
  spots: Spot[],
  { gate, place, behind, index }: Spot,
  { spacing, depth }: BufferSizes,
  leftOut: number = 0,
): void {
  const count = Math.ceil((depth - behind) / spacing) - leftOut;
  for (let k = 0; k < count; k++) spots.push({ gate, place, behind: behind + k * spacing, index });
}
