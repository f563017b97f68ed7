import type { LinearSystem } from '../algebra/algebra.js';
import type { Awaitable, Steps } from '../algebra/steps.js';
import type { Column } from '../graph/node.js';
import { widthOf } from '../language/field.js';
import { lookingUp } from '../language/present.js';
import { valuesOf, type Particles } from '../state/particles.js';
import type { Globals } from './globals.js';
import type { HostStep } from './program.js';
import { PlanError } from './rule.js';
import type { SolveStep } from './solve-step.js';
import type { ParticleStore } from './store.js';

/** Does a step's work on the host, and sets the global results. Returns the others, interleaved, with their columns. */
export function hostResults(
  { label, reads, work, writes }: HostStep,
  state: Particles,
  globals: Pick<Globals, 'set'>,
): [readonly Column[], Float64Array][] {
  const result = lookingUp(
    ({ name, value }) => {
      if (reads.some((each) => each.name === name)) return state.globals[name]?.[0] ?? value;
      throw new PlanError(
        `The operator "${label}" asks for the parameter "${name}", which it did not at the start. Name it in "parameters", or ask for it at the time 0 too.`,
      );
    },
    () => work(state),
  );
  const others: [readonly Column[], Float64Array][] = [];
  for (const { field, set, columns } of writes) {
    const values = set === null ? (result.globals[field.name] ?? []) : valuesOf(result, field, set);
    const wanted = widthOf(field, state.dimensions) * (set === null ? 1 : state.sets[set].count);
    if (values.length !== wanted)
      throw new PlanError(`The operator "${label}" gives ${values.length} numbers for "${field.name}", not ${wanted}.`);
    if (set === null) columns.forEach((column, k) => globals.set(column, Number(values[k])));
    else others.push([columns, values as Float64Array]);
  }
  return others;
}

async function runOnSets(step: HostStep, store: ParticleStore): Promise<void> {
  const { machine } = store;
  const state = await store.read(step.reads, undefined, step.sets);
  for (const [columns, values] of hostResults(step, state, machine.globals)) await machine.write(columns, values);
}

/** A step on global fields alone is done at once. */
export function runOnHost(step: HostStep, store: ParticleStore): Awaitable<void> {
  const isGlobal = step.reads.every(({ global }) => global) && step.writes.every(({ field }) => field.global);
  if (!isGlobal) return runOnSets(step, store);
  hostResults(step, store.readGlobals(), store.machine.globals);
}

/** Runs the solver on an assembled system, and sets its global results. */
export function* solved({ work, totals }: SolveStep, system: LinearSystem, globals: Globals): Steps<void> {
  const values = yield* work(system);
  totals.forEach((column, k) => globals.set(column, values[k]));
}
