// Rewrites a traced program, so that every back end runs its derivatives as it runs any formula.
import { Graph } from '../graph/graph.js';
import { columnKey, type Column, type Gather } from '../graph/node.js';
import { isScratch } from '../graph/scratch.js';
import {
  isSolve,
  PHASES,
  type HostStep,
  type Part,
  type Phase,
  type Program,
  type Repeat,
  type Statement,
  type Variable,
} from '../plan/program.js';
import { PlanError, type Plan, type Variation } from '../plan/rule.js';
import type { SolveStep } from '../plan/solve-step.js';
import type { Particles } from '../state/particles.js';
import { directionOf, stepsOf } from './activity.js';
import { nudged } from './fields.js';
import { hostWithTangent } from './host.js';
import { tangentSolve } from './solve.js';
import { withTangents, type Differentiation } from './statements.js';
import { changesForm, tangentAlong } from './tangent.js';

/** What two programs must share, for their formulas to be compared one by one. */
const outlineOf = (program: Program): string =>
  JSON.stringify([
    program.segments.map((statements) =>
      statements.map(({ assignments }) => assignments.map(({ column }) => columnKey(column))),
    ),
    stepsOf(program).map((step) =>
      isSolve(step) ? step.blocks.map(({ set, couplings }) => [set, couplings.length]) : step.writes.length,
    ),
  ]);

/** The variables of a program, those of their derivatives, and the scratch columns that the statements add. */
function variablesOf(
  { variables }: Program,
  all: readonly Differentiation[],
  statements: readonly Statement[],
): Variable[] {
  const tangents = all.flatMap(({ name, columnOf }) =>
    variables.flatMap((variable): Variable[] => {
      const columns = variable.columns.flatMap((column) => columnOf(column) ?? []);
      const initial = Number(variable.set === null && variable.name === name);
      return columns.length > 0 ? [{ ...variable, name: columns[0].field, columns, initial }] : [];
    }),
  );
  const known = new Set([...variables, ...tangents].flatMap(({ columns }) => columns.map(columnKey)));
  const added = new Map<string, Column[]>();
  for (const { column } of statements.flatMap(({ assignments }) => assignments)) {
    if (!isScratch(column) || known.has(columnKey(column))) continue;
    known.add(columnKey(column));
    const key = columnKey({ ...column, component: 0 });
    added.set(key, [...(added.get(key) ?? []), column]);
  }
  const scratch = [...added.values()].map((columns) => ({
    set: columns[0].set,
    name: columns[0].field,
    columns,
    written: true,
    initial: 0,
  }));
  return [...variables, ...tangents, ...scratch];
}

/** `trace` must keep the arguments of each operation in the order in which they were written. */
export function differentiated(
  plan: Plan,
  particles: Particles,
  trace: (plan: Plan, particles: Particles) => Program,
): Program {
  const [program, variations] = [trace(plan, particles), plan.variations as readonly Variation[]];
  const twins = variations.map(({ name, step, plan: other = plan }) => {
    const twin = trace(other, nudged(particles, name, step, true));
    if (outlineOf(twin) !== outlineOf(program)) throw changesForm(name);
    return twin;
  });
  const all = variations.map((variation, n): Differentiation => {
    const direction = directionOf(program, twins[n], particles, variation);
    if (!variation.plan && !program.variables.some(({ columns }) => direction.columnOf(columns[0])))
      throw new PlanError(
        `The plan has no parameter "${variation.name}" to differentiate by. Give an operator the parameter itself, and not its value.`,
      );
    return { ...direction, tangent: tangentAlong(direction) };
  });

  const graph = new Graph();
  const share = graph.rewriter(() => undefined);
  const sharedStatement = (statement: Statement): Statement => ({
    ...statement,
    assignments: statement.assignments.map(({ column, value }) => ({ column, value: share(value) })),
  });
  const sharedSolve = (step: SolveStep): SolveStep => ({
    ...step,
    blocks: step.blocks.map((block) => ({
      ...block,
      couplings: block.couplings.map(share) as Gather[],
      own: share(block.own),
      source: share(block.source),
      guess: share(block.guess),
    })),
  });
  const segments = program.segments.map((statements, segment) =>
    statements
      .flatMap((statement, k) =>
        withTangents(
          statement,
          twins.map((twin) => twin.segments[segment][k]),
          all,
        ),
      )
      .map(sharedStatement),
  );

  function partsFor(part: Part, others: readonly Part[]): Part[] {
    if (typeof part === 'number') return [part];
    if (!isSolve(part))
      return [all.reduce((step, along, n) => hostWithTangent(step, part, others[n] as HostStep, along), part)];
    const solves = all.flatMap((along, n) => {
      if (!part.blocks.some(({ result }) => result && along.columnOf(result))) return [];
      const [statements, solve] = tangentSolve(part, others[n] as SolveStep, along);
      return [segments.push(statements.map(sharedStatement)) - 1, sharedSolve(solve)];
    });
    return [sharedSolve(part), ...solves];
  }

  const [phases, repeats] = [{} as Record<Phase, Part[]>, {} as Record<Phase, Repeat[]>];
  for (const phase of PHASES) {
    const groups = program.phases[phase].map((part, k) =>
      partsFor(
        part,
        twins.map((twin) => twin.phases[phase][k]),
      ),
    );
    const indexOf = (old: number): number => groups.slice(0, old).flat().length;
    phases[phase] = groups.flat();
    repeats[phase] = program.repeats[phase].map((each) => ({
      ...each,
      first: indexOf(each.first),
      end: indexOf(each.end),
    }));
  }
  return { ...program, graph, segments, phases, repeats, variables: variablesOf(program, all, segments.flat()) };
}
