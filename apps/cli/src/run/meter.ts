import type { Simulation } from '@spume/cases';
import type { DeviceReport } from '@spume/core';
import type { Ranks } from '../ranks/ranks.js';

export const TRAFFIC = ['launches', 'argumentBytes', 'bytesToDevice', 'bytesFromDevice'] as const;

export interface Cost {
  /** The time spent stepping. */
  seconds: number;
  /** The time spent on frames, probes and the look for lost particles, and that on checkpoints, since the last resume. */
  outputSeconds: number;
  checkpointSeconds: number;
  /** The device, and the traffic of stepping alone. */
  readonly device?: DeviceReport;
}

export interface Meter {
  readonly cost: Cost;
  step(): Promise<void>;
  timed(kind: 'outputSeconds' | 'checkpointSeconds', work: () => Promise<void>): Promise<void>;
}

/** Takes steps, and adds up what they cost. */
export function meterOn(simulation: Simulation, seconds: number, ranks?: Ranks): Meter {
  const found = simulation.solver.device?.();
  const device = found && { ...found };
  const cost = { seconds, outputSeconds: 0, checkpointSeconds: 0, device };
  if (device) for (const key of TRAFFIC) device[key] = 0;
  const timed = async (kind: Exclude<keyof Cost, 'device'>, work: () => Promise<void>): Promise<void> => {
    const began = performance.now();
    await work();
    cost[kind] += (performance.now() - began) / 1000;
  };
  return {
    cost,
    timed,
    async step(): Promise<void> {
      const before = simulation.solver.device?.();
      await timed('seconds', () => ranks?.timed(() => simulation.step()) ?? simulation.step());
      const after = simulation.solver.device?.();
      if (device && before && after) for (const key of TRAFFIC) device[key] += after[key] - before[key];
    },
  };
}
