// Many steps in one call, for a machine that is slow to answer.
import type { Awaitable } from '../algebra/steps.js';
import type { Column } from '../graph/node.js';
import type { Globals } from './globals.js';
import type { HostStep } from './program.js';
import type { SolveStep } from './solve-step.js';

/** Steps go on while a global number is within its bounds. */
export interface Bounds {
  readonly least?: number;
  readonly most?: number;
}

export type Bound = Bounds & { readonly column: Column };

/** The steps that follow `first`: `count` of them, or fewer if one ends outside a bound. */
export interface March {
  readonly first: number;
  readonly count: number;
  readonly bounds: readonly Bound[];
  /** Does a part of a step that the machine does not do by itself. */
  work(part: HostStep | SolveStep): Awaitable<void>;
  /** Hears how many steps the run has finished, before any `work` and at the end. */
  reach(steps: number): void;
}

export const isWithin = (bounds: readonly Bound[], globals: Globals): boolean =>
  bounds.every(({ column, least = -Infinity, most = Infinity }) => {
    const value = globals.get(column);
    return !(value < least || value > most);
  });
