// Traces a whole plan into a program.
import { differentiated } from '../derivative/program.js';
import { apply, REDUCERS } from '../graph/arithmetic.js';
import { Graph } from '../graph/graph.js';
import { read, type Node } from '../graph/node.js';
import { scalarField, type Field } from '../language/field.js';
import { parametersIn } from '../language/owners.js';
import { scalar } from '../language/values.js';
import { position } from '../language/standard-fields.js';
import type { Particles } from '../state/particles.js';
import { asPlan } from './given.js';
import { PHASES, type HostStep, type Part, type Phase, type Program, type Repeat, type Statement } from './program.js';
import {
  fromHost,
  PlanError,
  repeatsOf,
  ROW,
  setsOf,
  type HostWork,
  type LinearWork,
  type Plan,
  type Rule,
  type Rules,
} from './rule.js';
import { couplingsOf, type Block, type SolveStep } from './solve-step.js';
import { homesOf, SymbolTable } from './symbol-table.js';
import { trace } from './trace.js';

export function naming<T>({ label }: Rule, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const reason = cause instanceof PlanError ? cause.message : `failed: ${(cause as Error).message}`;
    throw new PlanError(`The operator "${label}" ${reason}.`, { cause });
  }
}

function statementOf(rule: Rule, set: string | null, symbols: SymbolTable, graph: Graph): Statement {
  const { label, reducer } = rule;
  if (set !== null) symbols.columns(position, set);
  const values = trace(rule, set, symbols).map(graph.rewriter(() => undefined));
  const assignments = symbols.write(rule, set).map((column, k) => {
    const joins = reducer && column.set !== null;
    return {
      column,
      value: joins ? graph.share(apply(REDUCERS[reducer].op, read('own', column), values[k])) : values[k],
    };
  });
  return { label, set, assignments, reducer: rule.target.global ? reducer : undefined };
}

function hostStepOf(
  rule: Rule,
  { reads, writes, sets: given, sampleEvery, parameters = [], shortcut, work }: HostWork,
  symbols: SymbolTable,
): HostStep {
  const homes = (field: Field, sets: readonly string[]): readonly (string | null)[] => (field.global ? [null] : sets);
  for (const field of reads) for (const set of homes(field, rule.from ?? setsOf(rule))) symbols.read(field, set, 'own');
  const asked = parametersIn(parameters.map((each) => scalar(each).node));
  for (const each of asked) symbols.declare(each);
  return {
    label: rule.label,
    reads: [...reads, ...asked.map(({ name }) => scalarField(name, { global: true }))],
    shortcut,
    sets: given,
    sampleEvery,
    work,
    writes: writes.flatMap((field) =>
      homes(field, setsOf(rule)).map((set) => ({ field, set, columns: symbols.receive(fromHost(field), set) })),
    ),
  };
}

/** The system of a row of rules that starts the list. */
function solveStepOf(rules: readonly Rule[], symbols: SymbolTable, graph: Graph): SolveStep {
  const [{ label, target, linear }] = rules;
  const { work, writes } = linear as LinearWork;
  const end = rules.findIndex((rule) => rule.linear !== linear);
  const shared = graph.rewriter(() => undefined);
  const valueOf = (field: Field, set: string): Node => shared(symbols.read(field, set, 'own')[0]);
  const blocks = new Map<string, Block>();
  for (const rule of end < 0 ? rules : rules.slice(0, end)) {
    for (const set of setsOf(rule)) {
      if (blocks.has(set)) throw new PlanError(`has two equations for "${set}"`);
      const couplings = couplingsOf(shared(trace(rule, set, symbols)[0]));
      if (couplings.length === 0) throw new PlanError(`couples "${set}" to no neighbour`);
      const [own, source, guess] = [ROW.own, ROW.source, target].map((field) => valueOf(field, set));
      blocks.set(set, { set, couplings, own, source, guess, result: symbols.receive(fromHost(target), set)[0] });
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
    totals: writes.map((field) => symbols.receive(fromHost(field), null)[0]),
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

/** How many repeats hold both of two rules. */
function sharedRepeats(rule: Rule, other: Rule | undefined): number {
  const [own, others] = [repeatsOf(rule), repeatsOf(other)];
  const apart = own.findIndex((each, depth) => each !== others[depth]);
  return apart < 0 ? own.length : apart;
}

function tracedPlan(plan: Plan, particles: Particles, graph: Graph): Program {
  const rulesOf = (phase: Phase): readonly Rule[] => plan[phase]?.rules ?? [];
  const symbols = new SymbolTable(particles, PHASES.flatMap(rulesOf));
  for (const field of plan.renewal?.writes ?? []) symbols.receive(field, null);
  const segments: Statement[][] = [];
  const repeats: Record<Phase, Repeat[]> = { start: [], step: [], observe: [] };
  const traced = (phase: Phase): Part[] => {
    let first = 0;
    /** Where each repeat that is still open began. */
    const firsts: number[] = [];
    const parts: Part[] = [];
    rulesOf(phase).forEach((rule, k, rules) =>
      naming(rule, () => {
        const open = repeatsOf(rule);
        const kept = sharedRepeats(rule, rules[k - 1]);
        if (kept < Math.max(open.length, repeatsOf(rules[k - 1]).length)) first = parts.length;
        firsts.push(...open.slice(kept).map(() => first));
        if (rule.host && !continuesWork(rule, rules[k - 1])) parts.push(hostStepOf(rule, rule.host, symbols));
        if (rule.linear && rule.linear !== rules[k - 1]?.linear)
          parts.push(solveStepOf(rules.slice(k), symbols, graph));
        if (typeof parts.at(-1) !== 'number' || parts.length === first) parts.push(segments.push([]) - 1);
        const sets = rule.reducer ? setsOf(rule) : homesOf(rule);
        segments[segments.length - 1].push(
          ...sets.map((set) => statementOf(rule.linear ? takingSolution(rule) : rule, set, symbols, graph)),
        );
        for (const closed of open.slice(sharedRepeats(rule, rules[k + 1])).reverse()) {
          const [times] = symbols.read(closed.times, null, 'global');
          repeats[phase].push({ ...closed, first: firsts.pop() as number, end: parts.length, times });
        }
      }),
    );
    return parts;
  };
  const phases = { start: traced('start'), step: traced('step'), observe: traced('observe') };
  const { renewal, resumes } = plan;
  return { graph, segments, phases, repeats, variables: [...symbols.variables.values()], renewal, resumes };
}

/** Traces a plan for a state. Throws a `PlanError` if, say, it reads a field that nothing provides. */
export function programOf(source: Plan | Rules, particles: Particles): Program {
  const plan: Plan = asPlan(source);
  return plan.variations?.length
    ? differentiated(plan, particles, (each, state) => tracedPlan(each, state, new Graph(true)))
    : tracedPlan(plan, particles, new Graph());
}
