// Work on the host that has a shortcut. The device takes that while it holds, and else halts for the host.
import { scalar, type Condition, type Field, type Particles, type Scalar, type ScalarLike } from '@spume/core';
import type { Shortcut } from '@spume/core/internal';
import {
  givenData,
  range,
  scalarOf,
  scratchColumn,
  variableOf,
  type Assignment,
  type Column,
  type HostStep,
  type Program,
} from '@spume/compiler';
import type { Chorus } from '../conductor/chorus.js';
import type { Conductor } from '../conductor/conductor.js';

export interface Detour {
  /** Takes the shortcut, or halts the tape. */
  readonly send: () => void;
  /** What the host must then do in its place. */
  readonly work: HostStep;
}

/** Where all hold, in as few waves as can be. */
const allOf = (conditions: readonly (Condition | boolean)[]): Scalar =>
  conditions.length > 1
    ? allOf(conditions.slice(0, conditions.length >> 1)).times(allOf(conditions.slice(conditions.length >> 1)))
    : typeof conditions[0] === 'object'
      ? conditions[0].select(1, 0)
      : scalar(Number(conditions[0] ?? true));

const assigned = (columns: readonly Column[], values: readonly ScalarLike[]): Assignment[] =>
  columns.map((column, k) => ({ column, value: scalar(values[k]).node }));

/** There is none if the shortcut is too long. */
export function detourOf(
  step: HostStep,
  program: Program,
  particles: Particles,
  conductor: Conductor,
  chorus: Chorus,
): Detour | undefined {
  const [shortcut, { globals }] = [step.shortcut as Shortcut, conductor];
  const columnsFor = (role: string, count: number): Column[] =>
    range(count).map((k) => scratchColumn(null, `${role} of ${step.writes[0].field.name}`, k, true));
  const [notes, next, [holds]] = [
    columnsFor('notes', shortcut.notes),
    columnsFor('next notes', shortcut.notes),
    columnsFor('shortcut', 1),
  ];
  for (const column of notes) globals.set(column, 0);
  const read = ({ name, initial = 0 }: Field): ScalarLike[] =>
    variableOf(program, null, name)?.columns.map(scalarOf) ?? [
      ...(givenData(particles, null, name)?.values ?? [initial]),
    ];
  const taken = shortcut.take(read, notes.map(scalarOf));
  const changed = range(notes.length).filter((k) => scalar(taken.notes[k]).node.args.length > 0);
  const sing = chorus.routine([
    ...step.writes.flatMap(({ columns }, k) => assigned(columns, taken.results[k])),
    ...changed.flatMap((k) => assigned([next[k]], [taken.notes[k]])),
    ...assigned([holds], [allOf(taken.conditions)]),
  ]);
  if (!sing) return undefined;
  const cause = conductor.cause({ isDetour: true });
  const before = conductor.routine((writer) => writer.haltIf(scalarOf(notes[0]).atMost(0), cause));
  const after = conductor.routine((writer) => {
    writer.haltIf(scalarOf(holds).equals(0), cause);
    writer.assign(changed.flatMap((k) => assigned([notes[k]], [scalarOf(next[k])])));
  });
  return {
    send(): void {
      conductor.play(before);
      sing();
      conductor.play(after);
    },
    work: {
      ...step,
      work(state) {
        const result = step.work(state);
        shortcut.notesAfter(state, result).forEach((value, k) => globals.set(notes[k], value));
        return result;
      },
    },
  };
}

/** How many shortcuts to send before a wait. What is sent after one that fails is wasted, and a failure is often followed by more. */
export class Patience {
  #streak = 0;
  #lastStreak = 0;

  get shortcuts(): number {
    return Math.max(1, 3 * this.#streak, this.#lastStreak);
  }

  hear(taken: number, hasFailed: boolean): void {
    this.#streak += taken;
    if (hasFailed) [this.#lastStreak, this.#streak] = [this.#streak && this.#streak + 1, 0];
  }
}
