import { setImmediate } from 'node:timers/promises';
import type { Case, Simulation } from '@spume/cases';
import { collapseOf, progressOf, stopOf, type Stop } from '@spume/cases/internal';
import { figure } from '../format.js';
import type { Recorder } from '../output/recorder.js';
import type { Meter } from './meter.js';
import { startProgress } from './progress.js';

export interface Outcome extends Partial<Stop> {
  readonly status: 'done' | 'diverged' | 'interrupted';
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
  const fraction = (): number => progressOf(description.time, simulation.time, simulation.solver.steps);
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
    for (let pause = 0; fraction() < 1;) {
      // Signals and clocks differ between ranks, which must all do the same.
      const [stops, saves] = simulation.team.combine(
        'max',
        [interrupted, performance.now() >= nextCheckpoint].map(Number),
      );
      if (stops) break;
      if (saves) await checkpoint();
      const wasSound = !simulation.solves?.unconverged;
      await meter.step();
      if (wasSound && simulation.solves?.unconverged)
        warn(
          `A solve did not converge in step ${simulation.solver.steps}, at t = ${figure(simulation.time, 4)} s. The run goes on with its best solution`,
        );
      const collapse = await collapseOf(simulation);
      if (collapse) return { status: 'diverged', ...collapse };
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
    const stop = stopOf(error, simulation);
    if (stop.cause === 'refinement') await checkpoint();
    return { status: 'diverged', ...stop };
  } finally {
    progress.stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
