import { setImmediate } from 'node:timers/promises';
import type { Case } from '@spume/cases';
import { DivergenceError, time, timeStep, velocity, view, position, type DeviceReport, type Solver } from '@spume/core';
import { figure } from '../table.js';
import { startProgress } from './progress.js';

export interface Outcome {
  readonly status: 'done' | 'diverged' | 'interrupted';
  /** The time spent stepping. */
  readonly seconds: number;
  readonly error?: string;
  /** The device, and the traffic of stepping alone. */
  readonly device?: DeviceReport;
}

/** Milliseconds of stepping between looks at signals and the progress bar. */
const SLICE = 100;
/** A step this many times shorter than sound needs to cross h means speeds far past any that the scheme can hold. */
const COLLAPSE = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A run can blow up and stay finite, with steps so short that it would never end. */
async function collapseOf(solver: Solver, { scheme, spacing, fluids }: Case): Promise<string | undefined> {
  const h = scheme.smoothingRatio * spacing;
  const expected = Math.min((scheme.cfl * h) / scheme.soundSpeed, h ** 2 / (8 * fluids[0].kinematicViscosity));
  if (solver.global(timeStep) * COLLAPSE > expected) return undefined;
  const state = await solver.read([velocity]);
  const [v, r] = [velocity, position].map((field) => view(state, field));
  const rowOf = (array: typeof v, k: number): number[] =>
    Array.from({ length: state.dimensions }, (_, axis) => array.get(k, axis));
  const speeds = Float64Array.from({ length: v.shape[0] }, (_, k) => Math.hypot(...rowOf(v, k)));
  const fastest = speeds.reduce((best, speed, k) => (speed > speeds[best] ? k : best), 0);
  const place = rowOf(r, fastest)
    .map((x) => figure(x, 9))
    .join(', ');
  return (
    `"velocity" is ${figure(speeds[fastest])} m/s for particle ${fastest} of "fluid" at (${place}) in step ${solver.steps}, ` +
    `and the time step has fallen to ${figure(solver.global(timeStep))} s.`
  );
}

export const TRAFFIC = ['launches', 'argumentBytes', 'bytesToDevice', 'bytesFromDevice'] as const;

/** Takes steps, and adds up what they cost. */
function meterOn(solver: Solver): { step(): Promise<void>; cost: { seconds: number; device?: DeviceReport } } {
  const found = solver.device?.();
  const device = found && { ...found };
  const cost = { seconds: 0, device };
  if (device) for (const key of TRAFFIC) device[key] = 0;
  return {
    cost,
    async step(): Promise<void> {
      const [began, before] = [performance.now(), solver.device?.()];
      await solver.step();
      cost.seconds += (performance.now() - began) / 1000;
      const after = solver.device?.();
      if (device && before && after) for (const key of TRAFFIC) device[key] += after[key] - before[key];
    },
  };
}

/** Steps to the end of a case. `output` is called at the start, at each output time, and at any end but a divergence. */
export async function march(solver: Solver, description: Case, output: () => Promise<void>): Promise<Outcome> {
  const { end = Infinity, steps = Infinity, outputEvery = Infinity } = description.time;
  const now = (): number => solver.global(time);
  const fraction = (): number =>
    now() >= end || solver.steps >= steps ? 1 : Math.max(now() / end, solver.steps / steps);
  const { step, cost } = meterOn(solver);
  let [interrupted, written, due] = [false, -1, 0];
  const write = async (): Promise<void> => {
    if (written !== solver.steps) await output();
    written = solver.steps;
    due = (Math.floor(now() / outputEvery) + 1) * outputEvery;
  };
  const interrupt = (): void => void (interrupted = true);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const progress = startProgress();
  try {
    await write();
    for (let pause = 0; fraction() < 1 && !interrupted;) {
      await step();
      const error = await collapseOf(solver, description);
      if (error) return { status: 'diverged', ...cost, error };
      if (now() >= due) await write();
      if (performance.now() < pause) continue;
      progress.update(fraction(), now(), solver.steps);
      await setImmediate();
      pause = performance.now() + SLICE;
    }
    await write();
    progress.update(fraction(), now(), solver.steps);
    return { status: fraction() < 1 ? 'interrupted' : 'done', ...cost };
  } catch (error) {
    if (error instanceof DivergenceError) return { status: 'diverged', ...cost, error: error.message };
    throw error;
  } finally {
    progress.stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
