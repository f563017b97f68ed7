import { Simulation, type Setup } from '@spume/cases';
import { kineticEnergy, valuesOf, velocity, type Backend, type Particles } from '@spume/core';
import { cpu } from '@spume/cpu';

/** Of the kinetic energy, as in the tests. */
const TOLERANCE = 0.005;

export interface Agreement {
  /** The kinetic energy over that of `cpu`, less 1. */
  readonly error: number;
  /** Whether a run that was saved and resumed halfway has the bits of an unbroken one. */
  readonly repeats: boolean;
  readonly pass: boolean;
}

/** The state after some stretches of steps, with a resume between each two. */
async function stateAfter(setup: Setup, backend: Backend, stretches: readonly number[]): Promise<Particles> {
  let simulation = await Simulation.start(setup, backend);
  try {
    for (const [k, steps] of stretches.entries()) {
      if (k > 0) {
        const saved = structuredClone(await simulation.save());
        simulation.dispose();
        simulation = await Simulation.start(setup, backend, saved);
      }
      await simulation.solver.step(steps);
    }
    return await simulation.read();
  } finally {
    simulation.dispose();
  }
}

export async function agreementOf(setup: Setup, backend: Backend, steps: number): Promise<Agreement> {
  const [whole, wanted] = [await stateAfter(setup, backend, [steps]), await stateAfter(setup, cpu, [steps])];
  const broken = valuesOf(await stateAfter(setup, backend, [steps >> 1, steps - (steps >> 1)]), velocity);
  const [error, unbroken] = [kineticEnergy(whole) / kineticEnergy(wanted) - 1, valuesOf(whole, velocity)];
  const repeats = unbroken.length === broken.length && unbroken.every((value, k) => value === broken[k]);
  return { error, repeats, pass: repeats && Math.abs(error) <= TOLERANCE };
}
