import type { Field } from '../language/field.js';
import { position } from '../language/standard-fields.js';
import { entryOf, type Particles } from '../state/particles.js';
import { divergenceOf } from './divergence.js';
import { hostResults } from './host.js';
import { readState, type Machine } from './machine.js';
import { variableOf, type HostStep, type Phase, type Program } from './program.js';
import { liveVariables, type Snapshot } from './snapshot.js';
import type { Solver } from './solver.js';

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
export function solverOf(machine: Machine, program: Program, particles: Particles): Promise<Solver> {
  // The solver keeps only what the machine does not hold, so that the first arrays can be freed.
  return drive(
    machine,
    program,
    only(particles, (name, set) => !variableOf(program, set, name)),
  );
}

async function drive(machine: Machine, program: Program, remainder: Particles): Promise<Solver> {
  let [steps, observed, busy] = [program.resumes?.steps ?? 0, false, false];
  let stopped: Error | undefined;

  function read(fields: readonly Field[] | undefined, spent?: Particles): Promise<Particles> {
    const wanted = (name: string): boolean => !fields || [position, ...fields].some((field) => field.name === name);
    const variables = program.variables.filter(({ set, name }) => set === null || wanted(name));
    return readState(machine, only(remainder, wanted), variables, spent);
  }

  async function runOnHost(step: HostStep): Promise<void> {
    const isGlobal = [...step.reads, ...step.writes.map(({ field }) => field)].every(({ global }) => global);
    const totals = program.variables.filter(({ set }) => set === null);
    const state = await (isGlobal ? readState(machine, { ...remainder, sets: {} }, totals) : read(step.reads));
    for (const [columns, values] of hostResults(step, state, machine.globals)) await machine.write(columns, values);
  }

  async function save(fields: readonly Field[], spent?: Particles): Promise<Snapshot> {
    if (stopped) throw stopped;
    const live = liveVariables(program);
    const kept = program.variables.filter((each) => live.includes(each) || fields.some((f) => f.name === each.name));
    // Positions stay unwrapped, since wrapping rounds them.
    const state = await readState(machine, { ...remainder, periodic: [] }, kept, spent);
    const { kind, parts } = await machine.memo();
    const all = Object.entries({ ...parts, ...machine.globals.memo() });
    return {
      steps,
      particles: { ...state, periodic: remainder.periodic },
      memo: { kind, parts: Object.fromEntries(all.map(([name, bytes]) => [name, spent ? bytes : bytes.slice()])) },
    };
  }

  async function run(phase: Phase, step: number): Promise<void> {
    if (stopped) throw stopped;
    try {
      for (const part of program.phases[phase]) {
        const column = await (typeof part === 'number' ? machine.run(part) : runOnHost(part));
        if (column) throw await divergenceOf(machine, program, column, step);
      }
    } catch (error) {
      // The step is half done, so no other may follow it.
      throw (stopped = error as Error);
    }
  }

  /** Throws at once, since a loop that forgets to await would otherwise never end. */
  function alone<T>(work: () => Promise<T>): Promise<T> {
    if (busy) throw new Error('The solver is still busy: await each step() and read() before the next.');
    busy = true;
    return work().finally(() => (busy = false));
  }

  if (!program.resumes) {
    await run('start', 0).catch((error: unknown) => {
      machine.dispose();
      throw error;
    });
  }
  return {
    backend: machine.backend,
    precision: machine.precision,
    threads: machine.threads,
    device: machine.device,
    get steps(): number {
      return steps;
    },
    step: (count = 1) =>
      alone(async () => {
        for (let k = 0; k < count; k++, steps++) {
          observed = false;
          await run('step', steps + 1);
        }
      }),
    global({ name }): number {
      const held = variableOf(program, null, name);
      const value = held ? machine.globals.get(held.columns[0]) : entryOf(remainder.globals, name)?.[0];
      if (value === undefined) throw new RangeError(`The plan has no global field "${name}".`);
      return value;
    },
    read: (fields, spent) =>
      alone(async () => {
        if (!observed && !stopped) await run('observe', steps);
        observed = true;
        return read(fields, spent);
      }),
    save: (fields = [], spent) => alone(() => save(fields, spent)),
    code: () => machine.code(),
    dispose(): void {
      stopped ??= new Error('The solver has been disposed of.');
      machine.dispose();
    },
  };
}
