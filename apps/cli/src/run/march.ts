import { setImmediate } from 'node:timers/promises';
import type { Case, Simulation } from '@spume/cases';
import { DivergenceError } from '@spume/core';
import { StructureError } from '@spume/coupling';
import { ConvergenceError } from '@spume/pressure';
import { RefinementError } from '@spume/refinement';
import { figure } from '../format.js';
import type { Recorder } from '../output/recorder.js';
import { collapseOf } from './collapse.js';
import type { Meter } from './meter.js';
import { startProgress } from './progress.js';

export interface Outcome {
  readonly status: 'done' | 'diverged' | 'interrupted';
  readonly error?: string;
  /** Present where something else than the flow could not go on. */
  readonly cause?: 'structure' | 'refinement';
  /** The residual after each iteration of a solve that stopped the run. */
  readonly residualHistory?: readonly number[];
}

export interface March {
  readonly simulation: Simulation;
  readonly description: Case;
  readonly recorder: Recorder;
  readonly meter: Meter;
  readonly warn: (warning: string) => void;
  /** Seconds on the clock between checkpoints. */
  readonly checkpointEvery: number;
  readonly checkpoint: () => Promise<void>;
}

/** Milliseconds of stepping between looks at signals and the progress bar. */
const SLICE = 100;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Steps to the end of a case, or until a signal comes. */
export async function march({ simulation, description, recorder, meter, warn, ...saving }: March): Promise<Outcome> {
  const { end = Infinity, steps = Infinity } = description.time;
  const fraction = (): number =>
    simulation.time >= end || simulation.solver.steps >= steps
      ? 1
      : Math.max(simulation.time / end, simulation.solver.steps / steps);
  let [interrupted, nextCheckpoint] = [false, 0];
  const checkpoint = async (): Promise<void> => {
    await meter.timed('checkpointSeconds', saving.checkpoint);
    nextCheckpoint = performance.now() + 1000 * saving.checkpointEvery;
  };
  const interrupt = (): void => void (interrupted = true);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const progress = startProgress(fraction());
  try {
    await meter.timed('outputSeconds', () => recorder.record(simulation));
    for (let pause = 0; fraction() < 1 && !interrupted;) {
      if (performance.now() >= nextCheckpoint) await checkpoint();
      const wasSound = !simulation.solves?.unconverged;
      await meter.step();
      if (wasSound && simulation.solves?.unconverged)
        warn(
          `A solve did not converge in step ${simulation.solver.steps}, at t = ${figure(simulation.time, 4)} s. The run goes on with its best solution`,
        );
      const error = await collapseOf(simulation, description);
      if (error) return { status: 'diverged', error };
      await meter.timed('outputSeconds', async () => {
        recorder.recordLosses(await simulation.tidy());
        await recorder.record(simulation);
      });
      if (performance.now() < pause) continue;
      progress.update(fraction(), simulation.time, simulation.solver.steps);
      await setImmediate();
      pause = performance.now() + SLICE;
    }
    // An unbroken run would not write what follows, so the checkpoint knows nothing of it.
    await checkpoint();
    await meter.timed('outputSeconds', async () => {
      recorder.recordLosses(await simulation.finish());
      await recorder.record(simulation, true);
    });
    progress.update(fraction(), simulation.time, simulation.solver.steps);
    return { status: fraction() < 1 ? 'interrupted' : 'done' };
  } catch (error) {
    if (error instanceof RefinementError) {
      await checkpoint();
      return { status: 'diverged', error: error.message, cause: 'refinement' };
    }
    if (error instanceof StructureError) return { status: 'diverged', error: error.message, cause: 'structure' };
    if (error instanceof DivergenceError) return { status: 'diverged', error: error.message };
    if (!(error instanceof ConvergenceError)) throw error;
    return {
      status: 'diverged',
      error: `${error.message} That was in step ${simulation.solver.steps + 1}.`,
      residualHistory: error.convergence.history,
    };
  } finally {
    progress.stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
