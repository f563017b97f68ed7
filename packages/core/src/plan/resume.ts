import type { Memo, Snapshot } from '../state/snapshot.js';
import { asPlan } from './given.js';
import type { Program } from './program.js';
import type { Plan, Rules } from './rule.js';
import type { Backend, Solver } from './solver.js';

/** A solver that goes on from a snapshot of the same plan: to the same bits, on the back end that took it. */
export const resume = (backend: Backend, plan: Plan | Rules, { particles, steps, memo }: Snapshot): Promise<Solver> =>
  backend.compile({ ...asPlan(plan), resumes: { steps, memo } }, particles);

/** The parts of the memo that a program resumes from, if it is of this kind. */
export const recalled = ({ resumes }: Program, kind: string): Memo['parts'] | undefined =>
  resumes?.memo?.kind === kind ? resumes.memo.parts : undefined;
