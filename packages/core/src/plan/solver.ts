import { wrapPositions } from '@spume/neighbours';
import type { Column } from '../graph/node.js';
import type { Field } from '../language/field.js';
import { position } from '../language/standard-fields.js';
import type { Scalar } from '../language/values.js';
import { entryOf, type FieldData, type Particles } from '../state/particles.js';
import type { Globals } from './globals.js';
import { givenData, variableOf, type Phase, type Program, type Variable } from './program.js';
import type { Plan, Rules } from './rule.js';

export type Precision = 'single' | 'double';

/** A compiled plan with its own copy of the state, which it updates in place. */
export interface Solver {
  readonly backend: string;
  readonly precision: Precision;
  readonly threads: number;
  /** The steps taken so far. */
  readonly steps: number;
  /** Takes steps. Throws a `DivergenceError` as soon as a field stops being finite. */
  step(count?: number): void;
  /** The value of a global field, such as `time`. */
  global(field: Field<Scalar>): number;
  /**
   * A copy of the state, in the particles' first order. Naming fields leaves out all others but the position. To save
   * memory, give as `spent` a state that you no longer need: its arrays are overwritten, and no new ones are made.
   */
  read(fields?: readonly Field[], spent?: Particles): Particles;
  /** The generated code, as text. */
  code(): string;
  /** Ends the solver's threads. */
  dispose(): void;
}

/** Turns plans into solvers. A bare operator is a plan whose step is that operator. */
export interface Backend {
  readonly name: string;
  compile(plan: Plan | Rules, particles: Particles): Promise<Solver>;
}

/** The part of a solver that each back end supplies. */
export interface Machine extends Pick<Solver, 'backend' | 'precision' | 'threads' | 'code' | 'dispose'> {
  readonly globals: Globals;
  /** Runs a phase up to the first column that stops being finite, and returns that column. */
  run(phase: Phase): Column | undefined;
  /** A copy of a set's columns, interleaved, in the particles' first order. It goes in `into` if that is given. */
  read(columns: readonly Column[], into?: Float64Array): Float64Array;
}

export interface Divergence {
  readonly field: string;
  /** The step in which it happened, from 1; 0 for the start. */
  readonly step: number;
  /** Absent for a global field. */
  readonly particle?: { readonly set: string; readonly index: number; readonly position: readonly number[] };
}

/** A field became NaN or infinite. */
export class DivergenceError extends Error {
  override name = 'DivergenceError';

  constructor(readonly divergence: Divergence) {
    const { field, step, particle } = divergence;
    const place = particle?.position.map((coordinate) => Number(coordinate.toPrecision(9))).join(', ');
    const where = particle ? ` for particle ${particle.index} of "${particle.set}" at (${place})` : '';
    super(`"${field}" is not finite${where} in step ${step}.`);
  }
}

/** The state with the given variables read from the machine. */
export function stateOf(
  machine: Machine,
  base: Particles,
  variables: readonly Variable[],
  spent?: Particles,
): Particles {
  // Two fields of the spent state may share one array, and one may share it with a field that the solver keeps.
  const taken = new Set(
    Object.values(base.sets).flatMap(({ fields }) => Object.values(fields).map(({ values }) => values.buffer)),
  );
  const spare = (set: string, name: string, width: number): Float64Array | undefined => {
    const { values, uniform } = entryOf(entryOf(spent?.sets ?? {}, set)?.fields ?? {}, name) ?? {};
    if (uniform || values?.length !== base.sets[set].count * width || taken.has(values.buffer)) return undefined;
    taken.add(values.buffer);
    return values;
  };
  const dataOf = ({ set, name, columns }: Variable): FieldData => {
    const values = machine.read(columns, spare(set ?? '', name, columns.length));
    const wraps = name === position.name && base.periodic.some(Boolean);
    return { width: columns.length, values: wraps ? wrapPositions(values, base.periodic) : values, uniform: false };
  };
  const entries = <T>(set: string | null, value: (variable: Variable) => T): Record<string, T> =>
    Object.fromEntries(variables.filter((each) => each.set === set).map((each) => [each.name, value(each)]));
  const sets = Object.entries(base.sets).map(
    ([set, { count, fields }]) => [set, { count, fields: { ...fields, ...entries(set, dataOf) } }] as const,
  );
  const globals = entries(null, ({ columns }) => columns.map((column) => machine.globals.get(column)));
  return { ...base, sets: Object.fromEntries(sets), globals: { ...base.globals, ...globals } };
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

function divergenceOf(machine: Machine, program: Program, column: Column, step: number): Divergence {
  const { set, field } = column;
  const positions = variableOf(program, set, position.name);
  if (set === null || !positions) return { field, step };
  const index = machine.read([column]).findIndex((value) => !Number.isFinite(value));
  const place = positions.columns.map((axis) => machine.read([axis])[index]);
  return { field: field.replace(/ \(next\)$/, ''), step, particle: { set, index, position: place } };
}

function only(particles: Particles, wanted: (name: string, set: string) => boolean): Particles {
  const sets = Object.entries(particles.sets).map(
    ([set, { count, fields }]) =>
      [
        set,
        { count, fields: Object.fromEntries(Object.entries(fields).filter(([name]) => wanted(name, set))) },
      ] as const,
  );
  return { ...particles, sets: Object.fromEntries(sets) };
}

/** Wraps a machine as a solver, and runs the plan's start. */
export function solverOf(machine: Machine, program: Program, particles: Particles): Solver {
  // The solver keeps only what the machine does not hold, so that the first arrays can be freed.
  const remainder = only(particles, (name, set) => !variableOf(program, set, name));
  return startSolver(machine, program, remainder);
}

function startSolver(machine: Machine, program: Program, remainder: Particles): Solver {
  let steps = 0;
  let observed = false;
  let stopped: Error | undefined;
  const run = (phase: Phase, step: number): void => {
    if (stopped) throw stopped;
    const column = machine.run(phase);
    if (column) throw (stopped = new DivergenceError(divergenceOf(machine, program, column, step)));
  };
  try {
    run('start', 0);
  } catch (error) {
    machine.dispose();
    throw error;
  }
  return {
    backend: machine.backend,
    precision: machine.precision,
    threads: machine.threads,
    get steps(): number {
      return steps;
    },
    step(count = 1): void {
      for (let k = 0; k < count; k++, steps++) {
        observed = false;
        run('step', steps + 1);
      }
    },
    global({ name }): number {
      const held = variableOf(program, null, name);
      const value = held ? machine.globals.get(held.columns[0]) : entryOf(remainder.globals, name)?.[0];
      if (value === undefined) throw new RangeError(`The plan has no global field "${name}".`);
      return value;
    },
    read(fields, spent): Particles {
      if (!observed && !stopped) run('observe', steps);
      observed = true;
      const wanted = (name: string): boolean => !fields || [position, ...fields].some((field) => field.name === name);
      const variables = program.variables.filter(({ set, name }) => set === null || wanted(name));
      return stateOf(machine, only(remainder, wanted), variables, spent);
    },
    code: () => machine.code(),
    dispose(): void {
      stopped ??= new Error('The solver has been disposed of.');
      machine.dispose();
    },
  };
}
