// What passes between a machine that runs one rank's share of a state, and the back end that joins the ranks.
import type { Backend, Particles } from '@spume/core';
import type { Globals, Assembled, Column, Machine, Numbers, Program, SolveStep } from '@spume/core/backend';
import type { Sweep } from './schedule/schedule.js';

export type Values = Float32Array | Float64Array;

/** A machine's own memory, in its present order. A view holds until the machine does anything but run sweeps. */
export interface Store {
  readonly globals: Globals;
  /** Each particle's place in the first order. */
  ids(set: string): Uint32Array;
  /** It may go on past the last particle, and must then repeat that one's value. */
  column(column: Column): Values;
  /** Gives a halo a count of particles, in their first order. */
  resize(halo: string, count: number): void;
  /** Hears that a halo's positions have been written. */
  follow(halo: string): void;
  /** What each particle costs in a step, in any unit, and in the first order. The lists must have been built. */
  workOf(set: string): Float64Array;
}

/** The particles that a run of sweeps takes: all, those with no neighbour in a halo, or the rest. */
export type Side = 'all' | 'inner' | 'border';

/** Runs the sweeps of a pass, and gives a column that stopped being finite. It calls `poll` now and then, until that gives true. */
export type RunSweeps = (side: Side, poll?: () => boolean) => Column | undefined;

/** A system of one rank's rows, and then its halos'. */
export interface SharedSystem extends Assembled {
  view(vector: Numbers): Float64Array;
}

/** The other ranks, as a machine sees them. Every rank makes the same calls in the same order. */
export interface Peers {
  /** The greatest of each number over all ranks. */
  greatest(values: readonly number[]): number[];
  /** Fills the halos with all that lies within a radius of the loops' centres. Each set's are at most `swings` from its particles. */
  fillHalos(radius: number, swings: ReadonlyMap<string, number>): void;
  /** Brings the halos that some sweeps read up to date, has `run` run them, and joins the totals and faults of all ranks. */
  sweep(sweeps: readonly Sweep[], run: RunSweeps): Column | undefined;
  /** Does the same for an assembly, and gives the system of all ranks. */
  assemble(step: SolveStep, assemble: () => SharedSystem): Assembled;
}

export interface Sharing {
  /** The most particles of a set, or of its halo, that the machine must have room for. */
  roomFor(set: string): number;
  peersOf(store: Store): Peers;
}

/** A back end that can run one rank's share. */
export interface Shareable extends Backend {
  /** @internal */
  startShare(program: Program, particles: Particles, sharing: Sharing): Promise<Machine>;
}
