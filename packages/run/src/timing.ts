// What is due follows from simulated time alone, so a run repeats wherever it is made.
import type { Case } from '@spume/cases';

/** Whether a record is due, after one at the time `last`. At the `end` of a run it is, unless it was just made. */
export const isDue = (
  time: number,
  last: number | undefined,
  every: number = Infinity,
  end: boolean = false,
): boolean => last === undefined || (end ? time > last : Math.floor(time / every) > Math.floor(last / every));

/** How far a run has got, from 0 to 1. */
export const progressOf = (
  { end = Infinity, steps: most = Infinity }: Case['time'],
  time: number,
  steps: number,
): number => (time >= end || steps >= most ? 1 : Math.max(time / end, steps / most));

/** A time just before that at which a record is next due. */
export const beforeDue = (last: number = 0, every: number = Infinity): number =>
  (Math.floor(last / every) + 1) * every * (1 - 1e-12);
