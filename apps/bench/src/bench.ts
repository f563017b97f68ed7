import type { Server } from 'node:http';

export interface Figure {
  readonly case: string;
  readonly metric: string;
  readonly value: number;
  /** The target, where there is one. */
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface ServedStudio {
  readonly url: string;
  readonly server: Server;
  close(): void;
}

/** What the benchmarks take from the command that starts them. */
export interface Host {
  /** The path of `spume` itself, and of each case that comes with it. */
  readonly program: string;
  readonly cases: ReadonlyMap<string, string>;
  serveStudio(): Promise<ServedStudio>;
}

export interface Bench {
  readonly host: Host;
  /** A folder for scratch files. */
  readonly folder: string;
  readonly baseline?: string;
  readonly threads: number;
  readonly steps?: number;
}

export const speedOf = ({ particleStepsPerSecond }: { particleStepsPerSecond: number }): number =>
  particleStepsPerSecond;

export function median<T extends { particleStepsPerSecond: number }>(runs: readonly (T | undefined)[]): T | undefined {
  const made = runs.filter((run) => run !== undefined);
  return made.toSorted((a, b) => speedOf(a) - speedOf(b))[made.length >> 1];
}
