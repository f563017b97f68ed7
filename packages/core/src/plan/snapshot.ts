import { columnsOf, gathersOf } from '../graph/analysis.js';
import { position } from '../language/standard-fields.js';
import type { Particles } from '../state/particles.js';
import { formulasOfBlock } from './solve-step.js';
import { isSolve, particleFormulasOf, PHASES, rootsOf, type Phase, type Program, type Variable } from './program.js';
import type { Plan, Rules } from './rule.js';
import type { Backend, Solver } from './solver.js';

/** What a back end must recall to go on to the same bits: above all, the order in which it meets neighbours. */
export interface Memo {
  /** The back end, its precision and the layout of the parts. Any other kind ignores the memo. */
  readonly kind: string;
  readonly parts: Readonly<Record<string, Uint8Array>>;
}

/** All that a solver needs to go on. */
export interface Snapshot {
  readonly steps: number;
  readonly particles: Particles;
  readonly memo?: Memo;
}

/** A solver that goes on from a snapshot of the same plan: to the same bits, on the back end that took it. */
export const resume = (backend: Backend, plan: Plan | Rules, { particles, steps, memo }: Snapshot): Promise<Solver> =>
  backend.compile({ ...('rules' in plan ? { step: plan } : plan), resumes: { steps, memo } }, particles);

/** The parts of the memo that a program resumes from, if it is of this kind. */
export const recalled = ({ resumes }: Program, kind: string): Memo['parts'] | undefined =>
  resumes?.memo?.kind === kind ? resumes.memo.parts : undefined;

export const bytesOf = (values: ArrayBufferView | readonly number[]): Uint8Array =>
  ArrayBuffer.isView(values)
    ? new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
    : bytesOf(Float64Array.from(values));

export const doublesOf = (bytes: Uint8Array): Float64Array => new Float64Array(Uint8Array.from(bytes).buffer);

/** The variables that some phase reads before it writes them. All others are worked out afresh. */
export function liveVariables(program: Program, among: readonly Phase[] = PHASES): Variable[] {
  const { phases, segments, variables, renewal } = program;
  const keyOf = (set: string | null, name: string): string => JSON.stringify([set, name]);
  // The search reads where each loop is centred whenever it builds its lists.
  const centres = particleFormulasOf(program).flatMap(({ roots }) =>
    gathersOf(roots).flatMap(({ displacement }) => displacement?.components ?? []),
  );
  const live = new Set(columnsOf(centres).map(({ set, field }) => keyOf(set, field)));
  for (const phase of among) {
    const written = new Set<string>();
    const read = (key: string): unknown => written.has(key) || live.add(key);
    for (const part of phases[phase]) {
      if (isSolve(part)) {
        for (const { set, field } of columnsOf(part.blocks.flatMap(formulasOfBlock))) read(keyOf(set, field));
        continue;
      }
      if (typeof part !== 'number') {
        for (const { set, name } of variables) if (part.reads.some((f) => f.name === name)) read(keyOf(set, name));
        continue;
      }
      for (const statement of segments[part]) {
        for (const { set, field } of columnsOf(rootsOf(statement))) read(keyOf(set, field));
        for (const { column } of statement.assignments) written.add(keyOf(column.set, column.field));
      }
    }
  }
  // A renewal may move a particle to another set, which then needs what the first only wrote.
  const homesOf = (set: string): readonly string[] => (renewal?.sets.includes(set) ? renewal.sets : [set]);
  return variables.filter(
    ({ set, name }) =>
      set === null || name === position.name || homesOf(set).some((home) => live.has(keyOf(home, name))),
  );
}

/** The particles' variables that observing overwrites, although a step, or the next observing, needs them as they were. */
export function disturbedVariables(program: Program): Variable[] {
  const written = program.phases.observe
    .flatMap((part) => (typeof part === 'number' ? program.segments[part] : []))
    .flatMap(({ assignments }) => assignments.map(({ column }) => column));
  return liveVariables({ ...program, renewal: undefined }, ['step', 'observe']).filter(
    ({ set, name }) => set !== null && written.some((column) => column.set === set && column.field === name),
  );
}
