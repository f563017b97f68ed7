import type { BasinState } from '../model/basin.js';
import { basinStepper, startOfBasin } from '../model/step.js';
import type { BasinSetup } from './setup.js';

export interface BasinMoment {
  readonly state: BasinState;
  /** The steps so far, and those of the whole run. */
  readonly steps: number;
  readonly count: number;
  /** Whether a row of the probes is due, and a frame. */
  readonly hasRow: boolean;
  readonly hasFrame: boolean;
}

/** The start, and the state after each step. It throws a `BasinError` if the run diverges. */
export function* momentsOfBasin({ description: { basin, time } }: BasinSetup): Generator<BasinMoment, void> {
  const advance = basinStepper(basin);
  const count = Math.ceil(time.end / time.step - 1e-9);
  for (let steps = 0, state = startOfBasin(basin); ; steps++) {
    const [hasRow, hasFrame] = [time.probeEvery, time.outputEvery].map(
      (every) => steps === count || steps % Math.max(1, Math.round(every / time.step)) === 0,
    );
    yield { state, steps, count, hasRow, hasFrame };
    if (steps === count) return;
    state = advance(state, Math.min(time.step, time.end - state.time));
  }
}
