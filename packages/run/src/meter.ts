import type { Simulation } from '@spume/cases';
import type { DeviceReport } from '@spume/core';

export const TRAFFIC = ['launches', 'waits', 'argumentBytes', 'bytesToDevice', 'bytesFromDevice'] as const;

/** What a run has cost, in seconds on the clock. */
export interface Cost {
  /** The time spent stepping. */
  seconds: number;
  /** The time spent on frames, probes and the look for lost particles, and that on checkpoints, since the last resume. */
  outputSeconds: number;
  checkpointSeconds: number;
  /** The device, and the traffic of stepping alone. */
  readonly device?: DeviceReport;
}

/** Adds up what a run costs. */
export class Meter {
  readonly cost: Cost;

  constructor({ solver }: Simulation, seconds: number) {
    const found = solver.device?.();
    const device = found && { ...found, ...Object.fromEntries(TRAFFIC.map((key) => [key, 0])) };
    this.cost = { seconds, outputSeconds: 0, checkpointSeconds: 0, device };
  }

  async timed(kind: Exclude<keyof Cost, 'device'>, work: () => Promise<void> | undefined): Promise<void> {
    const began = performance.now();
    await work();
    this.cost[kind] += (performance.now() - began) / 1000;
  }

  async timedStep({ solver }: Simulation, step: () => Promise<void>): Promise<void> {
    const before = solver.device?.();
    await this.timed('seconds', step);
    const [after, { device }] = [solver.device?.(), this.cost];
    if (device && before && after)
      Object.assign(device, Object.fromEntries(TRAFFIC.map((key) => [key, device[key] + after[key] - before[key]])));
  }
}
