import type { Backend, Particles, Plan, Rules } from '@spume/core';

/** A trial doubles its steps until they take this many seconds, or are this many. */
const [ENOUGH_SECONDS, ENOUGH_STEPS] = [0.25, 64];

/** The seconds that a step takes. The first, which also warms the back end up, does not count. */
export async function trialOf(backend: Backend, plan: Plan | Rules, particles: Particles): Promise<number> {
  const solver = await backend.compile(plan, particles);
  try {
    await solver.step();
    for (let steps = 1; ; steps *= 2) {
      const began = performance.now();
      await solver.step(steps);
      const seconds = (performance.now() - began) / 1000;
      if (seconds >= ENOUGH_SECONDS || steps >= ENOUGH_STEPS) return seconds / steps;
    }
  } finally {
    solver.dispose();
  }
}
