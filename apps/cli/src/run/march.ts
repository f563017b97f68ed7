import { setImmediate } from 'node:timers/promises';
import type { Case } from '@spume/cases';
import { DivergenceError, time, timeStep, velocity, view, position, type Solver } from '@spume/core';
import { figure } from '../table.js';
import { startProgress } from './progress.js';

export interface Outcome {
  readonly status: 'done' | 'diverged' | 'interrupted';
  /** The time spent stepping. */
  readonly seconds: number;
  readonly error?: string;
}

/** Milliseconds of stepping between looks at signals and the progress bar. */
const SLICE = 100;
/** A step this many times shorter than sound needs to cross h means speeds far past any that the scheme can hold. */
const COLLAPSE = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A run can blow up and stay finite, with steps so short that it would never end. */
function collapseOf(solver: Solver, { scheme, spacing, fluids }: Case): string | undefined {
  const h = scheme.smoothingRatio * spacing;
  const expected = Math.min((scheme.cfl * h) / scheme.soundSpeed, h ** 2 / (8 * fluids[0].kinematicViscosity));
  if (solver.global(timeStep) * COLLAPSE > expected) return undefined;
  const state = solver.read([velocity]);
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

/** Steps to the end of a case. `output` is called at the start, at each output time, and at any end but a divergence. */
export async function march(solver: Solver, description: Case, output: () => void): Promise<Outcome> {
  const { end = Infinity, steps = Infinity, outputEvery = Infinity } = description.time;
  const now = (): number => solver.global(time);
  const fraction = (): number =>
    now() >= end || solver.steps >= steps ? 1 : Math.max(now() / end, solver.steps / steps);
  let [seconds, interrupted, written, due] = [0, false, -1, 0];
  const write = (): void => {
    if (written !== solver.steps) output();
    written = solver.steps;
    due = (Math.floor(now() / outputEvery) + 1) * outputEvery;
  };
  const interrupt = (): void => void (interrupted = true);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const progress = startProgress();
  try {
    write();
    for (let pause = 0; fraction() < 1 && !interrupted;) {
      const began = performance.now();
      solver.step();
      seconds += (performance.now() - began) / 1000;
      const error = collapseOf(solver, description);
      if (error) return { status: 'diverged', seconds, error };
      if (now() >= due) write();
      if (performance.now() < pause) continue;
      progress.update(fraction(), now(), solver.steps);
      await setImmediate();
      pause = performance.now() + SLICE;
    }
    write();
    progress.update(fraction(), now(), solver.steps);
    return { status: fraction() < 1 ? 'interrupted' : 'done', seconds };
  } catch (error) {
    if (error instanceof DivergenceError) return { status: 'diverged', seconds, error: error.message };
    throw error;
  } finally {
    progress.stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
