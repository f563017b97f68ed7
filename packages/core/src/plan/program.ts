import { apply, REDUCERS } from '../graph/arithmetic.js';
import { Graph } from '../graph/graph.js';
import { read, type Column, type Node, type Reducer } from '../graph/node.js';
import type { Field } from '../language/field.js';
import { position } from '../language/standard-fields.js';
import { givenData, type Particles } from '../state/particles.js';
import { homesOf, Ledger } from './ledger.js';
import {
  fromHost,
  PlanError,
  ROW,
  setsOf,
  type HostWork,
  type LinearWork,
  type Plan,
  type Rule,
  type Rules,
} from './rule.js';
import { couplingsOf, formulasOfBlock, type Block, type SolveStep } from './solve-step.js';
import { trace } from './trace.js';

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
}

export const PHASES = ['start', 'step', 'observe'] as const;
export type Phase = (typeof PHASES)[number];

/** Work on the host, with the scratch columns that take its results. */
export interface HostStep extends Pick<HostWork, 'reads' | 'sets' | 'work'> {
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
  readonly repeats: Readonly<Record<Phase, readonly Repeat[]>>;
}

/** The parts of a phase from one index up to another, and the formula of global fields that says how often they run. */
export interface Repeat {
  readonly first: number;
  readonly end: number;
  readonly times: Node;
  readonly maySkip?: boolean;
}

export type Part = number | HostStep | SolveStep;
export const isSolve = (part: Part): part is SolveStep => typeof part !== 'number' && 'blocks' in part;
export const solvesOf = ({ phases }: Program): SolveStep[] => PHASES.flatMap((phase) => phases[phase].filter(isSolve));

function naming<T>({ label }: Rule, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const reason = cause instanceof PlanError ? cause.message : `failed: ${(cause as Error).message}`;
    throw new PlanError(`The operator "${label}" ${reason}.`, { cause });
  }
}

function statementOf(rule: Rule, set: string | null, ledger: Ledger, graph: Graph): Statement {
  const { label, reducer } = rule;
  if (set !== null) ledger.columns(position, set);
  const values = trace(rule, set, ledger).map(graph.rewriter(() => undefined));
  const assignments = ledger.write(rule, set).map((column, k) => {
    const joins = reducer && column.set !== null;
    return {
      column,
      value: joins ? graph.share(apply(REDUCERS[reducer].op, read('own', column), values[k])) : values[k],
    };
  });
  return { label, set, assignments, reducer: rule.target.global ? reducer : undefined };
}

function hostStepOf(rule: Rule, { reads, writes, sets: given, work }: HostWork, ledger: Ledger): HostStep {
  const homes = (field: Field, sets: readonly string[]): readonly (string | null)[] => (field.global ? [null] : sets);
  for (const field of reads) for (const set of homes(field, rule.from ?? setsOf(rule))) ledger.read(field, set, 'own');
  return {
    label: rule.label,
    reads,
    sets: given,
    work,
    writes: writes.flatMap((field) =>
      homes(field, setsOf(rule)).map((set) => ({ field, set, columns: ledger.receive(fromHost(field), set) })),
    ),
  };
}

/** The system of a row of rules that starts the list. */
function solveStepOf(rules: readonly Rule[], ledger: Ledger, graph: Graph): SolveStep {
  const [{ label, target, linear }] = rules;
  const { work, writes } = linear as LinearWork;
  const end = rules.findIndex((rule) => rule.linear !== linear);
  const shared = graph.rewriter(() => undefined);
  const valueOf = (field: Field, set: string): Node => shared(ledger.read(field, set, 'own')[0]);
  const blocks = new Map<string, Block>();
  for (const rule of end < 0 ? rules : rules.slice(0, end)) {
    for (const set of setsOf(rule)) {
      if (blocks.has(set)) throw new PlanError(`has two equations for "${set}"`);
      const couplings = couplingsOf(shared(trace(rule, set, ledger)[0]));
      if (couplings.length === 0) throw new PlanError(`couples "${set}" to no neighbour`);
      const [own, source, guess] = [ROW.own, ROW.source, target].map((field) => valueOf(field, set));
      blocks.set(set, { set, couplings, own, source, guess, result: ledger.receive(fromHost(target), set)[0] });
    }
  }
  for (const { source: set } of [...blocks.values()].flatMap(({ couplings }) => couplings)) {
    const zero = graph.constant(0);
    if (!blocks.has(set)) blocks.set(set, { set, couplings: [], own: zero, source: zero, guess: valueOf(target, set) });
  }
  return {
    label,
    work,
    blocks: [...blocks.values()],
    totals: writes.map((field) => ledger.receive(fromHost(field), null)[0]),
  };
}

/** What a rule of a system does once that is solved. */
const takingSolution = (rule: Rule): Rule => ({ ...rule, formula: (i) => i(fromHost(rule.target)) });

/** Whether a rule copies another result of the work that the rule before it copies. */
function continuesWork({ host, target }: Rule, before: Rule | undefined): boolean {
  return (
    host !== undefined && before?.host === host && host.writes.indexOf(before.target) < host.writes.indexOf(target)
  );
}

/** Traces a plan for a state. Throws a `PlanError` if, say, it reads a field that nothing provides. */
export function programOf(source: Plan | Rules, particles: Particles): Program {
  const plan: Plan = 'rules' in source ? { step: source } : source;
  const rulesOf = (phase: Phase): readonly Rule[] => plan[phase]?.rules ?? [];
  const ledger = new Ledger(particles, PHASES.flatMap(rulesOf));
  const graph = new Graph();
  const segments: Statement[][] = [];
  const repeats: Record<Phase, Repeat[]> = { start: [], step: [], observe: [] };
  const traced = (phase: Phase): Part[] => {
    let first = 0;
    const parts: Part[] = [];
    rulesOf(phase).forEach((rule, k, rules) =>
      naming(rule, () => {
        if (rule.repeats !== rules[k - 1]?.repeats) first = parts.length;
        if (rule.host && !continuesWork(rule, rules[k - 1])) parts.push(hostStepOf(rule, rule.host, ledger));
        if (rule.linear && rule.linear !== rules[k - 1]?.linear) parts.push(solveStepOf(rules.slice(k), ledger, graph));
        if (typeof parts.at(-1) !== 'number' || parts.length === first) parts.push(segments.push([]) - 1);
        const sets = rule.reducer ? setsOf(rule) : homesOf(rule);
        segments[segments.length - 1].push(
          ...sets.map((set) => statementOf(rule.linear ? takingSolution(rule) : rule, set, ledger, graph)),
        );
        if (!rule.repeats || rule.repeats === rules[k + 1]?.repeats) return;
        repeats[phase].push({
          ...rule.repeats,
          first,
          end: parts.length,
          times: ledger.read(rule.repeats.times, null, 'global')[0],
        });
      }),
    );
    return parts;
  };
  const phases = { start: traced('start'), step: traced('step'), observe: traced('observe') };
  const { renewal, resumes } = plan;
  return { graph, segments, phases, repeats, variables: [...ledger.variables.values()], renewal, resumes };
}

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
