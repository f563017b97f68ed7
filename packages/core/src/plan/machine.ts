import { wrapPositions } from '@spume/neighbours';
import type { Sieve } from '@spume/neighbours/internal';
import type { Awaitable } from '../algebra/steps.js';
import type { Column } from '../graph/node.js';
import { isScratch } from '../graph/scratch.js';
import { position } from '../language/standard-fields.js';
import { entryOf, givenData, type FieldData, type Particles } from '../state/particles.js';
import type { Memo } from '../state/snapshot.js';
import type { ColumnCopies, Edits } from './edits.js';
import type { Globals } from './globals.js';
import type { March } from './march.js';
import type { Program, Variable } from './program.js';
import type { Sifting } from './rule.js';
import type { Assembled, SolveStep } from './solve-step.js';
import type { Solver } from './solver.js';

/** The particles that any of the sieves marks, and `also` that of an index. A sift can go `by` its renewal's field alone. */
export interface Wanted extends Pick<Sifting, 'set' | 'by'> {
  readonly sieves: readonly Sieve[];
  readonly also?: number;
}

/** Some particles of a set. It holds until the machine runs, or takes new particles. */
export interface Sifted {
  readonly set: string;
  /** In the first order, and rising. */
  readonly indices: Uint32Array;
  read(columns: readonly Column[]): Awaitable<Float64Array>;
  /** Does what the renewal `copies` to the whole set. The program must have both fields. */
  copy(): void;
  /** As `reload`, but this set keeps all its particles but some of these, and those of `added` follow them. */
  splice(removed: Uint32Array, added: Particles): Awaitable<boolean>;
  /** The same, by rows of these particles and of other whole sets. A machine that has this can `read` those sets too. */
  edit?(removed: Edits['removed'], copies: readonly ColumnCopies[]): boolean;
}

/** The part of a solver that each back end supplies. Columns come and go interleaved, in the particles' first order. */
export interface Machine extends Pick<Solver, 'backend' | 'precision' | 'threads' | 'device' | 'code' | 'dispose'> {
  readonly globals: Globals;
  /** Runs one of the program's segments. Returns a column that stopped being finite, if one did. */
  run(segment: number): Awaitable<Column | undefined>;
  /** Takes steps by itself, in place of `run`, and returns the same. */
  march?(march: March): Promise<Column | undefined>;
  /** Does to the order of the particles what running some segments would do, and nothing else. */
  passOver?(segments: readonly number[]): void;
  /** Assembles one of the program's systems. It holds until the machine does anything else. */
  assemble(step: SolveStep): Awaitable<Assembled>;
  /** A copy of a set's columns. It goes in `into` if that is given. */
  read(columns: readonly Column[], into?: Float64Array): Awaitable<Float64Array>;
  /** Overwrites some of a set's columns, but not those of its positions. */
  write(columns: readonly Column[], values: Float64Array): Awaitable<void>;
  /** Takes new particles for the sets of a state. Returns false, and changes nothing, if there is no room for them. */
  reload(state: Particles): Awaitable<boolean>;
  /** The program must have the positions of the set. */
  sift?(wanted: Wanted): Awaitable<Sifted>;
  /** Its parts may be views of the machine's own memory. */
  memo(): Awaitable<Memo>;
}

/** The state with some variables replaced: global ones from `globals`, and the others from `values`. */
export function stateOf(
  base: Particles,
  variables: readonly Variable[],
  globals: Globals,
  values: (variable: Variable) => Float64Array,
): Particles {
  const dataOf = (variable: Variable): FieldData => {
    const wraps = variable.name === position.name && base.periodic.some(Boolean);
    return {
      width: variable.columns.length,
      values: wraps ? wrapPositions(values(variable), base.periodic) : values(variable),
      uniform: false,
    };
  };
  const entries = <T>(set: string | null, value: (variable: Variable) => T): Record<string, T> =>
    Object.fromEntries(
      variables
        .filter((each) => each.set === set && !isScratch(each.columns[0]))
        .map((each) => [each.name, value(each)]),
    );
  const sets = Object.entries(base.sets).map(
    ([set, { count, fields }]) => [set, { count, fields: { ...fields, ...entries(set, dataOf) } }] as const,
  );
  const totals = entries(null, ({ columns }) => columns.map((column) => globals.get(column)));
  return { ...base, sets: Object.fromEntries(sets), globals: { ...base.globals, ...totals } };
}

/** The same, from a machine. Arrays of the `spent` state are used again where they fit. */
export async function readState(
  machine: Pick<Machine, 'globals' | 'read'>,
  base: Particles,
  variables: readonly Variable[],
  spent?: Particles,
): Promise<Particles> {
  // Two fields of the spent state may share one array, and one may share it with a field that the solver keeps.
  const taken = new Set(
    Object.values(base.sets).flatMap(({ fields }) => Object.values(fields).map(({ values }) => values.buffer)),
  );
  const spare = (set: string, { name, columns }: Variable): Float64Array | undefined => {
    const { values, uniform } = entryOf(entryOf(spent?.sets ?? {}, set)?.fields ?? {}, name) ?? {};
    if (uniform || values?.length !== base.sets[set].count * columns.length || taken.has(values.buffer))
      return undefined;
    taken.add(values.buffer);
    return values;
  };
  const arrays = new Map<Variable, Float64Array>();
  for (const variable of variables) {
    const { set, columns } = variable;
    if (set !== null && !isScratch(columns[0])) arrays.set(variable, await machine.read(columns, spare(set, variable)));
  }
  return stateOf(base, variables, machine.globals, (variable) => arrays.get(variable) as Float64Array);
}

/** Refuses a state that holds NaN in a field that the program uses, or a position that is not finite. */
export function checkState(program: Program, particles: Particles): void {
  for (const { set, name, columns } of program.variables) {
    const bad = name === position.name ? (value: number): boolean => !Number.isFinite(value) : Number.isNaN;
    const values = givenData(particles, set, name)?.values ?? new Float64Array();
    const index = values.findIndex(bad);
    if (index < 0) continue;
    const owner = set === null ? '' : ` for particle ${Math.floor(index / columns.length)} of "${set}"`;
    throw new RangeError(`"${name}" is ${values[index]}${owner} at the start.`);
  }
}
