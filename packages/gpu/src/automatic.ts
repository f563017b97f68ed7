import type { Backend, Particles, Plan, Rules, Solver } from '@spume/core';
import { findAdapter } from './adapter.js';
import { gpu } from './backend.js';
import { GpuError } from './error.js';
import { trialOf } from './trial.js';

export interface Automatic {
  /** The back end to use where a GPU would not gain, such as `cpu`. */
  readonly otherwise: Backend;
  /** Hears why the back end was chosen. */
  readonly explain?: (reason: string) => void;
  /** The fewest particles for which a GPU is tried. */
  readonly leastParticles?: number;
}

/** A smaller case would seldom repay the seconds of a trial. */
const LEAST_PARTICLES = 100_000;
/** A GPU must be this much faster. Then the noise of a trial does not decide, and a case keeps its back end and its bits. */
const LEAST_GAIN = 1.5;

/** Whether a GPU should run a plan, and why. */
async function verdictOn(plan: Plan | Rules, particles: Particles, options: Automatic): Promise<[boolean, string]> {
  const { otherwise, leastParticles = LEAST_PARTICLES } = options;
  const count = Object.values(particles.sets).reduce((total, set) => total + set.count, 0);
  if (count < leastParticles)
    return [false, `the case has under ${leastParticles} particles, too few to gain from a GPU`];
  try {
    const { name, software } = await findAdapter();
    if (software) return [false, `the only adapter, ${name}, is software`];
    const onGpu = await trialOf(gpu, plan, particles);
    const onOther = await trialOf(otherwise, plan, particles).catch((error: unknown) => {
      if (error instanceof RangeError) return Infinity;
      throw error;
    });
    if (onOther === Infinity) return [true, `only ${name} can hold the case`];
    const gain = onOther / onGpu;
    return [gain >= LEAST_GAIN, `in a trial, ${name} was ${gain.toPrecision(2)} times as fast as the CPU`];
  } catch (error) {
    // The run itself meets any fault of the plan again, and keeps its results up to there.
    return [
      false,
      error instanceof GpuError ? `the GPU cannot run this: ${error.reason}` : 'a trial of the GPU failed',
    ];
  }
}

/** Takes a hardware GPU if a few steps on each back end show it to be clearly faster. A small case loads nothing. */
export const automatic = (options: Automatic): Backend => ({
  name: 'automatic',
  async compile(plan, particles): Promise<Solver> {
    const [takesGpu, reason] = await verdictOn(plan, particles, options);
    options.explain?.(reason);
    return (takesGpu ? gpu : options.otherwise).compile(plan, particles);
  },
});
