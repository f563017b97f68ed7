import {
  FLUID,
  id,
  joinedTo,
  mass,
  phase,
  position,
  timeOf,
  valuesOf,
  vectorField,
  velocity,
  type Field,
  type Particles,
  type Vector,
} from '@spume/core';
import { copiesIn, edited, rowsWithMost, withOnly, type Copies, type Edits } from '@spume/core/internal';
import { along } from '@spume/geometry/internal';
import { boxSieve, type Sieve } from '@spume/neighbours/internal';
import { hasGasAmongPhases, holeRadius, holesIn, surplusGas } from './gas.js';
import { BUFFER, openingNumber, type Gate } from './opening.js';
import { behindGate, bufferFieldsOf, fieldsAt, fluidAt, phaseOf, type BufferSizes, type Spot } from './spots.js';
import { NONE, vacancies } from './vacancies.js';

/** In spacings: how far fluid runs on past an outfall before it is taken out, so that the stream is whole at the opening itself. */
const BRINK = 2;
/** In spacings: a sieve's allowance for rounding, also on a back end in single precision. */
const SLACK = 0.05;

/** A particle, or a `share` of it. */
type Crossing = Pick<Spot, 'gate' | 'index'> & { readonly share?: number };

const indicesOf = (spots: readonly Crossing[]): Uint32Array => new Uint32Array(spots.map(({ index }) => index));

/** All that an exchange looks at, beside the positions. */
export const LOOKED_AT: readonly Field[] = [velocity, mass, phase, openingNumber, id];

export const fluidBehind = (gates: readonly Gate[], state: Particles, { depth, spacing }: BufferSizes): Spot[] =>
  fluidAt(gates, state, [0, depth + spacing], spacing / 2);

/** Marks all the fluid that an exchange looks at: that behind a gate, and that which may fill a hole in its gas. */
export function sieveAt({ centre, normal, axes, size }: Gate, sizes: BufferSizes): Sieve {
  const margin = holeRadius(centre.length, sizes) + SLACK * sizes.spacing;
  const halves = size.map((length) => (length + sizes.spacing) / 2 + margin);
  const back = sizes.depth + sizes.spacing + margin;
  const box = boxSieve([-back, ...halves.map((half) => -half)], [margin, ...halves], 'inside');
  const frame = [normal, ...axes];
  return {
    ...box,
    origin: frame.reduce((point, axis, k) => along(point, axis, box.origin[k]), centre),
    axes: frame.map((axis, k) => axis.map((part) => part * box.axes[k][k])),
  };
}

const highestId = (state: Particles, set: string): number =>
  valuesOf(state, id, set)[rowsWithMost(state, set, id)[0] ?? 0] ?? -1;

/**
 * New particles, each a copy of one in the buffer but for its place, its mass and its number. The index of a spot is among those
 * that were in the buffer, and then those that have `left` the fluid. Where the buffer is empty, they start at rest.
 */
function madeAt(
  spots: readonly Spot[],
  state: Particles,
  left: Uint32Array,
  sizes: BufferSizes,
  firstId: number,
): Copies[] {
  const { count } = state.sets[BUFFER];
  const homeOf = ({ index }: Spot): string | undefined => (index === NONE ? undefined : index < count ? BUFFER : FLUID);
  let nextId = firstId;
  return [BUFFER, FLUID, undefined].flatMap((from) => {
    const own = spots.filter((spot) => homeOf(spot) === from);
    if (own.length === 0) return [];
    const rows = indicesOf(own).map((index) => (from === FLUID ? left[index - count] : index));
    const fields = fieldsAt(own, sizes, (nextId += own.length) - own.length);
    const blank = !from && { density: own.map((spot) => sizes.restDensities[phaseOf(spot)]) };
    return { to: BUFFER, from, rows, fields: { ...fields, ...blank }, areNew: true };
  });
}

/**
 * The volume at rest density that has come in through an opening, in m³, and the time up to which that is counted. It grows by
 * whole layers, so the third number is the part of the next that is `underway`.
 */
export const intakeOf = (number: number): Field<Vector> =>
  vectorField(`intake of opening ${number}`, { global: true, size: () => 3 });

/** The volume of the particles of a set that cross each gate. */
function volumesOf(
  gates: readonly Gate[],
  crossings: readonly Crossing[],
  state: Particles,
  set: string,
  { restDensities }: BufferSizes,
): Float64Array {
  const [masses, phases] = [valuesOf(state, mass, set), restDensities.length > 1 && valuesOf(state, phase, set)];
  const volumes = new Float64Array(gates.length);
  for (const { gate, index, share = 1 } of crossings)
    volumes[gate.number] += (share * masses[index]) / restDensities[phases ? phases[index] : 0];
  return volumes;
}

/** How much of a particle behind a gate is in, beside what is counted. It passes from one side to the other over a spacing. */
function shareUnderway({ gate, behind }: Pick<Spot, 'gate' | 'behind'>, { spacing }: BufferSizes): number {
  const spacings = behind / spacing;
  if (!gate.isOutfall) return Math.max(0, 1 - spacings);
  return spacings > BRINK ? 0 : Math.min(0, BRINK - 1 - spacings);
}

/** The buffer's particles that have come in, those within a spacing of that, and all that go from it. */
function fatesIn(
  gates: readonly Gate[],
  state: Particles,
  sizes: BufferSizes,
): { entering: Crossing[]; underway: Crossing[]; going: Uint32Array } {
  const [positions, numbers] = [position, openingNumber].map((field) => valuesOf(state, field, BUFFER));
  const [isSurplus, going] = [surplusGas(state, sizes), [] as number[]];
  const [entering, underway]: Crossing[][] = [[], []];
  for (let index = 0; index < numbers.length; index++) {
    const gate = gates[numbers[index]];
    const behind = behindGate(gate, positions, index);
    if (isSurplus[index] || behind < 0 || behind >= sizes.depth || gate.isOutfall) going.push(index);
    if (isSurplus[index] || behind >= sizes.spacing) continue;
    if (behind < 0) entering.push({ gate, index });
    else underway.push({ gate, index, share: shareUnderway({ gate, behind }, sizes) });
  }
  return { entering, underway, going: Uint32Array.from(going) };
}

/** The copies that fill the room at the back of the buffer, and the holes in its gas, once `left` has joined it. */
function refills(gates: readonly Gate[], state: Particles, edits: Edits, left: Copies, sizes: BufferSizes): Copies[] {
  const seen = withOnly(state, (name) => [position, velocity, openingNumber].some((field) => field.name === name));
  const lined = joinedTo(seen, BUFFER, copiesIn(seen, left));
  const numbers = valuesOf(lined, openingNumber, BUFFER);
  for (const row of edits.removed[BUFFER]) numbers[row] = NONE;
  const anyIndex = numbers.findIndex((number) => number !== NONE);
  const made = (spots: readonly Spot[], firstId: number): Copies[] =>
    madeAt(
      spots.map((spot) => (spot.index === NONE ? { ...spot, index: anyIndex } : spot)),
      state,
      left.rows,
      sizes,
      firstId,
    );
  // The highest id counts even if it has just gone, since the state may lack the next highest.
  const firstId = 1 + Math.max(highestId(state, FLUID), highestId(state, BUFFER));
  const vacant = vacancies(gates, lined, sizes);
  const lengthening = made(vacant, firstId);
  if (!hasGasAmongPhases(sizes.gases)) return lengthening;
  const lengthened = edited(seen, { ...edits, copies: [...edits.copies, ...lengthening] });
  return [...lengthening, ...made(holesIn(gates, lengthened, sizes), firstId + vacant.length)];
}

/**
 * Makes fluid of the buffer particles that have come in, and buffer particles of the fluid that has gone out. Deletes
 * those that have left the buffer, and fills the room at its back.
 */
export function exchangeIn(gates: readonly Gate[], state: Particles, sizes: BufferSizes): Edits {
  const [{ entering, underway, going }, past] = [fatesIn(gates, state, sizes), fluidBehind(gates, state, sizes)];
  const gone = past.filter(({ gate, behind }) => !gate.isOutfall || behind > BRINK * sizes.spacing);
  const leaving = gone.filter(({ gate }) => !gate.isOutfall);
  const left = { to: BUFFER, from: FLUID, rows: indicesOf(leaving), fields: bufferFieldsOf(leaving, sizes) };
  const crossings: Edits = {
    removed: { [FLUID]: indicesOf(gone).sort(), [BUFFER]: going },
    copies: [{ to: FLUID, from: BUFFER, rows: indicesOf(entering) }, left],
  };
  const [[gained, coming], [lost, parting]] = [
    [entering, underway].map((some) => volumesOf(gates, some, state, BUFFER, sizes)),
    [gone, past.map((spot) => ({ ...spot, share: shareUnderway(spot, sizes) }))].map((some) =>
      volumesOf(gates, some, state, FLUID, sizes),
    ),
  ];
  const intakes = gates.map(({ number }) => {
    const { name } = intakeOf(number);
    const volume = (state.globals[name]?.[0] ?? 0) + (gained[number] - lost[number]);
    return [name, [volume, timeOf(state), coming[number] + parting[number]]];
  });
  return {
    ...crossings,
    copies: [...crossings.copies, ...refills(gates, state, crossings, left, sizes)],
    globals: Object.fromEntries(intakes),
  };
}
