import { checkCase, describeProblem, particlesOf, planOf, type Case, type CaseInput } from '@spume/cases';
import { time, type Particles, type Plan } from '@spume/core';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Context } from './validation-case.js';

export interface Simulation {
  readonly plan: Plan;
  readonly particles: Particles;
}

/** The state at the end of the first step that reaches a wanted time. */
export interface Snapshot {
  readonly time: number;
  readonly state: Particles;
}

/** A case as a user would write it, so that the defaults are validated too. */
export function fromCase(input: CaseInput): Simulation & { readonly description: Case } {
  const checked = checkCase(input);
  if (isLeft(checked)) throw new Error(checked.left.map(describeProblem).join('\n'));
  return { description: checked.right, plan: planOf(checked.right), particles: particlesOf(checked.right) };
}

/** Runs through rising times. */
export async function snapshots(
  { plan, particles }: Simulation,
  times: readonly number[],
  { backend }: Context,
): Promise<Snapshot[]> {
  const solver = await backend.compile(plan, particles);
  try {
    const taken: Snapshot[] = [];
    for (const wanted of times) {
      while (solver.global(time) < wanted) await solver.step();
      taken.push({ time: solver.global(time), state: await solver.read() });
    }
    return taken;
  } finally {
    solver.dispose();
  }
}
