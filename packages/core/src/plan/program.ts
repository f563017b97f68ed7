import type { Graph } from '../graph/graph.js';
import type { Column, Node, Reducer } from '../graph/node.js';
import type { Field } from '../language/field.js';
import { givenData, type Particles } from '../state/particles.js';
import type { Iteration } from './iteration.js';
import type { HostWork, Plan } from './rule.js';
import { formulasOfBlock, type SolveStep } from './solve-step.js';

export interface Assignment {
  readonly column: Column;
  readonly value: Node;
}

/** A rule, traced for one set. Its assignments all read the state as it was before any of them. */
export interface Statement {
  readonly label: string;
  /** The set that it runs over, or null for a formula of global fields alone. */
  readonly set: string | null;
  readonly assignments: readonly Assignment[];
  /** Present where the values of all the set's particles are folded into a global field. */
  readonly reducer?: Reducer;
}

/** A field that a back end must store, for one set or globally. */
export interface Variable {
  readonly set: string | null;
  readonly name: string;
  readonly columns: readonly Column[];
  readonly written: boolean;
  /** Its value before anything writes it, where the state has none. */
  readonly initial: number;
  /** Whether `solver.set` may change it. */
  readonly isParameter?: boolean;
}

export const PHASES = ['start', 'step', 'observe'] as const;
export type Phase = (typeof PHASES)[number];

/** Work on the host, with the scratch columns that take its results. */
export interface HostStep extends Pick<HostWork, 'reads' | 'sets' | 'sampleEvery' | 'shortcut' | 'work'> {
  readonly label: string;
  readonly writes: readonly {
    readonly field: Field;
    readonly set: string | null;
    readonly columns: readonly Column[];
  }[];
}

/** A plan, traced and checked against the shape of a state. It holds no physics, only graphs. */
export interface Program extends Pick<Plan, 'renewal' | 'resumes'> {
  readonly graph: Graph;
  readonly variables: readonly Variable[];
  /** The stretches of statements that a back end runs without a break. */
  readonly segments: readonly (readonly Statement[])[];
  /** The numbers of each phase's segments, with any linear solves and work on the host between them. */
  readonly phases: Readonly<Record<Phase, readonly Part[]>>;
  /** One that lies within another comes before it. */
  readonly repeats: Readonly<Record<Phase, readonly Repeat[]>>;
}

/** The parts of a phase from one index up to another, and the formula of global fields that says how often they run. */
export interface Repeat {
  readonly first: number;
  readonly end: number;
  readonly times: Node;
  readonly maySkip?: boolean;
  /** Whether it is the time to renew neighbour lists. */
  readonly relists?: boolean;
  /** With this, `times` is an error, which is read after each round. */
  readonly until?: Iteration;
}

export type Part = number | HostStep | SolveStep;
export const isSolve = (part: Part): part is SolveStep => typeof part !== 'number' && 'blocks' in part;
export const solvesOf = ({ phases }: Program): SolveStep[] => PHASES.flatMap((phase) => phases[phase].filter(isSolve));

export const rootsOf = (holder: { readonly assignments: readonly Assignment[] }): Node[] =>
  holder.assignments.map(({ value }) => value);

/** Every formula that a program works out for a particle, with its set. */
export const particleFormulasOf = (program: Program): { set: string; roots: Node[] }[] => [
  ...program.segments
    .flat()
    .flatMap((statement) => (statement.set === null ? [] : [{ set: statement.set, roots: rootsOf(statement) }])),
  ...solvesOf(program).flatMap(({ blocks }) =>
    blocks.map((block) => ({ set: block.set, roots: formulasOfBlock(block) })),
  ),
];

export const variableOf = (program: Program, set: string | null, name: string): Variable | undefined =>
  program.variables.find((variable) => variable.set === set && variable.name === name);

/** Copies the first values of one of a variable's columns out of the state, in the order of `ids`. */
export function loadColumn(
  particles: Particles,
  variable: Variable,
  { component }: Column,
  into: Float32Array | Float64Array,
  ids?: Uint32Array,
): void {
  const given = givenData(particles, variable.set, variable.name);
  if (!given || given.uniform) into.fill(given?.values[component] ?? variable.initial);
  else for (let k = 0; k < into.length; k++) into[k] = given.values[(ids ? ids[k] : k) * given.width + component];
}
