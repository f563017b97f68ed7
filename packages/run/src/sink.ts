import type { Extremes, Loss, Saved } from '@spume/cases';
import type { Particles } from '@spume/core';

/** What a run has handed to its sink so far. It is JSON. */
export interface Recorded {
  readonly lastRowTime?: number;
  readonly lastFrameTime?: number;
  /** For each column of the probes, whether it has had a reading. */
  readonly wet: readonly boolean[];
  readonly lost: number;
  readonly firstLoss?: Loss;
  /** Of the pressure sensors, by their names, over every step up to the last frame. */
  readonly extremes?: Readonly<Record<string, Extremes>>;
  /** Where the scheme has sound: its speed in the last frame, and the sum of the liquid's RMS strain over some frames. */
  readonly sound?: { readonly speed: number; readonly strain: number; readonly frames: number };
  /** What had come in through each opening by each of the last few frames. */
  readonly intakes?: readonly (readonly {
    readonly name: string;
    readonly volume: number;
    readonly time: number;
    readonly underway?: number;
  }[])[];
  /** The fluid in the last frame. */
  readonly last?: { readonly kineticEnergy: number; readonly centreOfMass: readonly number[] };
}

/** All that a run needs to go on. */
export interface SavedRun extends Saved {
  readonly recorded: Recorded;
  /** Spent stepping. */
  readonly seconds: number;
}

/** Where a run's results go. Where ranks share the case, each has its sink called, and the first rank's readings count. */
export interface Sink {
  /** The time, and then a number for each column. The totals are read at each frame. */
  row?(table: 'probes' | 'totals', values: readonly number[]): void;
  /** The state as it is to be shown, and as probes see it. Both hold only until the run goes on. */
  frame?(state: Particles, time: number, probed: Particles): void;
  losses?(losses: readonly Loss[]): void;
  warn?(warning: string): void;
  /** A checkpoint is due after some steps. What `save` gives holds only until the run goes on. */
  checkpoint?(steps: number, save: () => Promise<SavedRun>): Promise<void>;
}
