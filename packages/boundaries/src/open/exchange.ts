import {
  FLUID,
  id,
  joinedTo,
  mass,
  phase,
  position,
  subsetOf,
  timeOf,
  valuesOf,
  vectorField,
  withFields,
  withoutSome,
  type Field,
  type FieldInputs,
  type Particles,
  type ParticleSet,
  type Vector,
} from '@spume/core';
import { originalOf, rowsWithMost } from '@spume/core/internal';
import { along } from '@spume/geometry/internal';
import { boxSieve, type Sieve } from '@spume/neighbours/internal';
import { holeRadius, holesIn, surplusGas } from './gas.js';
import { BUFFER, openingNumber, type Gate } from './opening.js';
import { behindGate, bufferFieldsOf, fieldsAt, fluidAt, phaseOf, type BufferSizes, type Spot } from './spots.js';
import { vacancies } from './vacancies.js';

/** In spacings: how far fluid runs on past an outfall before it is taken out, so that the stream is whole at the opening itself. */
const BRINK = 2;
/** In spacings: a sieve's allowance for rounding, also on a back end in single precision. */
const SLACK = 0.05;

/** A particle, or a `share` of it. */
type Crossing = Pick<Spot, 'gate' | 'index'> & { readonly share?: number };

const indicesOf = (spots: readonly Crossing[]): number[] => spots.map(({ index }) => index);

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

/** New particles, each a copy of one in the buffer but for its place, its mass and its number, which is above `taken`. */
function madeAt(spots: readonly Spot[], state: Particles, sizes: BufferSizes, taken: number): ParticleSet {
  const firstId = 1 + Math.max(taken, highestId(state, FLUID), highestId(state, BUFFER));
  const copies = subsetOf(state, BUFFER, indicesOf(spots));
  const blank: FieldInputs =
    state.sets[BUFFER].count > 0
      ? {}
      : {
          velocity: new Float64Array(spots.length * state.dimensions),
          density: spots.map((spot) => sizes.restDensities[phaseOf(spot)]),
        };
  const { count, fields } = withFields(copies, { ...fieldsAt(spots, sizes, firstId), ...blank }, BUFFER).sets[BUFFER];
  const isOwn = (name: string): boolean =>
    originalOf(name) === name && (state.sets[BUFFER].count > 0 || !fields[name].values.some(Number.isNaN));
  return { count, fields: Object.fromEntries(Object.entries(fields).filter(([name]) => isOwn(name))) };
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

/** The buffer's particles that have come in, those within a spacing of that, and all that stay in it. */
function fatesIn(
  gates: readonly Gate[],
  state: Particles,
  sizes: BufferSizes,
): { entering: Crossing[]; underway: Crossing[]; staying: Uint32Array } {
  const [positions, numbers] = [position, openingNumber].map((field) => valuesOf(state, field, BUFFER));
  const [isSurplus, staying] = [surplusGas(state, sizes), new Uint32Array(numbers.length)];
  const [entering, underway]: Crossing[][] = [[], []];
  let count = 0;
  for (let index = 0; index < numbers.length; index++) {
    if (isSurplus[index]) continue;
    const gate = gates[numbers[index]];
    const behind = behindGate(gate, positions, index);
    if (behind < 0) entering.push({ gate, index });
    else if (behind < sizes.depth && !gate.isOutfall) staying[count++] = index;
    if (behind >= 0 && behind < sizes.spacing)
      underway.push({ gate, index, share: shareUnderway({ gate, behind }, sizes) });
  }
  return { entering, underway, staying: staying.subarray(0, count) };
}

/**
 * Makes fluid of the buffer particles that have come in, and buffer particles of the fluid that has gone out. Deletes
 * those that have left the buffer, and fills the room at its back.
 */
export function exchanged(gates: readonly Gate[], state: Particles, sizes: BufferSizes): Particles {
  const [{ entering, underway, staying }, past] = [fatesIn(gates, state, sizes), fluidBehind(gates, state, sizes)];
  const gone = past.filter(({ gate, behind }) => !gate.isOutfall || behind > BRINK * sizes.spacing);
  const leaving = gone.filter(({ gate }) => !gate.isOutfall);
  const left = withFields(subsetOf(state, FLUID, indicesOf(leaving)), bufferFieldsOf(leaving, sizes)).sets[FLUID];
  const fluid = joinedTo(
    withoutSome(state, FLUID, indicesOf(gone)),
    FLUID,
    subsetOf(state, BUFFER, indicesOf(entering)).sets[BUFFER],
  );
  const next = joinedTo(subsetOf(fluid, BUFFER, staying), BUFFER, left);
  // The fluid's highest id counts even if it has just gone, since the state may lack the next highest.
  const taken = highestId(state, FLUID);
  const filled = (before: Particles, empty: readonly Spot[]): Particles =>
    empty.length > 0 ? joinedTo(before, BUFFER, madeAt(empty, before, sizes, taken)) : before;
  const lengthened = filled(next, vacancies(gates, next, sizes));
  const [[gained, coming], [lost, going]] = [
    [entering, underway].map((some) => volumesOf(gates, some, state, BUFFER, sizes)),
    [gone, past.map((spot) => ({ ...spot, share: shareUnderway(spot, sizes) }))].map((some) =>
      volumesOf(gates, some, state, FLUID, sizes),
    ),
  ];
  const intakes = gates.map(({ number }) => {
    const { name } = intakeOf(number);
    const volume = (state.globals[name]?.[0] ?? 0) + (gained[number] - lost[number]);
    return [name, [volume, timeOf(state), coming[number] + going[number]]];
  });
  return {
    ...filled(lengthened, holesIn(gates, lengthened, sizes)),
    globals: { ...state.globals, ...Object.fromEntries(intakes) },
  };
}
