import type { Backend, Particles, Plan, Rules, Solver } from '@spume/core';
import { compileOn } from './backend.js';
import { findAdapter } from './device/adapter.js';
import { GpuError } from './device/error.js';

export interface Automatic {
  /** The back end to use where a GPU would not gain, such as `cpu`. */
  readonly otherwise: Backend;
  /** Hears why the back end was chosen. */
  readonly explain?: (reason: string) => void;
  /** The fewest particles for which a GPU is taken. */
  readonly leastParticles?: number;
}

/** An estimate, on the safe side: below it, launches and waits for totals may cost more than a GPU saves. */
const LEAST_PARTICLES = 500_000;

/** A solver on a hardware GPU, or the reason why there is none. */
async function tryGpu(plan: Plan | Rules, particles: Particles, least: number): Promise<Solver | string> {
  const count = Object.values(particles.sets).reduce((total, set) => total + set.count, 0);
  if (count < least) return `the case has under ${least} particles, too few to gain from a GPU`;
  try {
    const adapter = await findAdapter();
    if (adapter.software) return `the only adapter, ${adapter.name}, is software`;
    return await compileOn(async () => adapter, plan, particles);
  } catch (error) {
    if (error instanceof GpuError) return `the GPU cannot run this: ${error.reason}`;
    throw error;
  }
}

/** Takes a hardware GPU for a case that is large enough to gain and small enough to fit. A small case loads nothing. */
export const automatic = ({ otherwise, explain, leastParticles = LEAST_PARTICLES }: Automatic): Backend => ({
  name: 'automatic',
  async compile(plan, particles): Promise<Solver> {
    const outcome = await tryGpu(plan, particles, leastParticles);
    explain?.(
      typeof outcome === 'string' ? outcome : `there is a hardware GPU, and at least ${leastParticles} particles`,
    );
    return typeof outcome === 'string' ? otherwise.compile(plan, particles) : outcome;
  },
});
