import { apply, REDUCERS } from '../graph/arithmetic.js';
import { Graph } from '../graph/graph.js';
import { constant, read, type Column, type Node, type Read, type Reducer } from '../graph/node.js';
import { widthOf, type Field } from '../language/field.js';
import { position } from '../language/standard-fields.js';
import { range } from '../language/values.js';
import { entryOf, quoted, type FieldData, type Particles } from '../state/particles.js';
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
import { trace, type Scope } from './trace.js';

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

/** What the state holds for a field, if anything. */
export function givenData(particles: Particles, set: string | null, name: string): FieldData | undefined {
  if (set !== null) return entryOf(particles.sets[set].fields, name);
  const values = entryOf(particles.globals, name);
  return values && { width: values.length, values: Float64Array.from(values), uniform: true };
}

const keyOf = (set: string | null, name: string): string => JSON.stringify([set, name]);
const homesOf = (rule: Rule): readonly (string | null)[] => (rule.target.global ? [null] : setsOf(rule));

/** Follows which fields exist, rule by rule. */
class Ledger implements Scope {
  readonly dimensions: number;
  readonly sets: readonly string[];
  readonly variables: Map<string, Variable> = new Map();
  readonly #provided = new Set<string>();
  readonly #written: Set<string>;

  constructor(
    private readonly particles: Particles,
    rules: readonly Rule[],
  ) {
    this.dimensions = particles.dimensions;
    this.sets = Object.keys(particles.sets);
    this.#written = new Set(rules.flatMap((rule) => homesOf(rule).map((set) => keyOf(set, rule.target.name))));
    for (const set of this.sets) this.#store(position, set, 0);
  }

  columns(field: Field, owner: string | null): Column[] {
    const set = field.global ? null : owner;
    if (set !== null && !this.sets.includes(set)) {
      throw new PlanError(`needs the set "${set}", but the sets are ${quoted(this.sets)}`);
    }
    const width = widthOf(field, this.dimensions);
    const stored = this.variables.get(keyOf(set, field.name))?.columns;
    const known = stored?.length ?? givenData(this.particles, set, field.name)?.width;
    if (known && known !== width)
      throw new PlanError(`needs "${field.name}" to have ${width} components, not ${known}`);
    const precise = stored?.[0].precise ?? (set === null || Boolean(field.precise));
    return range(width).map((component) => ({ set, field: field.name, component, precise }));
  }

  read(field: Field, set: string | null, role: Read['op']): Node[] {
    const columns = this.columns(field, set);
    const key = keyOf(set, field.name);
    const given = givenData(this.particles, set, field.name);
    if (!given && !this.#provided.has(key) && field.initial === undefined) {
      const late = this.#written.has(key) ? ' before it' : '';
      throw new PlanError(`reads "${field.name}"${set === null ? '' : ` of "${set}"`}, which nothing provides${late}`);
    }
    if (!this.#written.has(key) && (given?.uniform ?? true)) {
      return columns.map((_, k) => constant(given?.values[k] ?? field.initial ?? 0));
    }
    return this.#store(field, set, field.initial ?? 0).map((column) => read(role, column));
  }

  write(rule: Rule, set: string | null): readonly Column[] {
    const home = rule.target.global ? null : set;
    this.#provided.add(keyOf(home, rule.target.name));
    return this.#store(rule.target, home, rule.target.initial ?? (rule.reducer ? REDUCERS[rule.reducer].empty : 0));
  }

  /** Makes room for a field that the host writes. */
  receive(field: Field, set: string | null): readonly Column[] {
    for (const keys of [this.#written, this.#provided]) keys.add(keyOf(set, field.name));
    return this.#store(field, set, 0);
  }

  #store(field: Field, set: string | null, initial: number): readonly Column[] {
    const key = keyOf(set, field.name);
    const columns = this.columns(field, set);
    if (!this.variables.has(key)) {
      this.variables.set(key, { set, name: field.name, columns, initial, written: this.#written.has(key) });
    }
    return columns;
  }
}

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
