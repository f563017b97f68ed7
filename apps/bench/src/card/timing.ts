import { Simulation, type Setup } from '@spume/cases';
import { accumulate, createParticles, time } from '@spume/core';
import type { GpuBackend } from '@spume/gpu';

export interface Timing {
  /** Fluid and walls. */
  readonly particles: number;
  readonly startSeconds: number;
  /** The steps that were timed, and the time in the flow that they reached. */
  readonly steps: number;
  readonly time: number;
  readonly seconds: number;
  /** Absent on a software adapter, whose speed says nothing. */
  readonly millionParticleStepsPerSecond?: number;
  /** Each shader, over some more steps, by the device's own clock. It is empty where there is none. */
  readonly shaders: Readonly<Record<string, { launchesPerStep: number; millisecondsPerStep: number }>>;
}

/** The steps between looks at the clock, and the most that are timed shader by shader. */
const STRETCH = 50;

/** A clock round each launch slows the steps, so the run goes on from where it was with a second solver. */
async function shadersOf(
  setup: Setup,
  backend: GpuBackend,
  from: Simulation,
  steps: number,
): Promise<Timing['shaders']> {
  let shaders: Record<string, Timing['shaders'][string]> = {};
  const watcher = (title: string, seconds: number): void => {
    const own = (shaders[title] ??= { launchesPerStep: 0, millisecondsPerStep: 0 });
    own.launchesPerStep += 1 / steps;
    own.millisecondsPerStep += (1000 * seconds) / steps;
  };
  const saved = await from.save();
  from.dispose();
  const { solver } = await Simulation.start(setup, backend.with({ watcher }), saved);
  try {
    await solver.step();
    shaders = {};
    await solver.step(steps);
    return shaders;
  } finally {
    solver.dispose();
  }
}

/** Steps a case for about so many seconds, or to its end, with the looks for lost particles that a run has. */
export async function timingOf(setup: Setup, backend: GpuBackend, seconds: number, byShader: boolean): Promise<Timing> {
  const launched = performance.now();
  const simulation = await Simulation.start(setup, backend);
  try {
    const { solver } = simulation;
    await solver.step();
    const began = performance.now();
    const spent = (): number => (performance.now() - began) / 1000;
    const end = setup.description.time.end ?? Infinity;
    for (
      let count = 1;
      solver.steps === 1 || (spent() < seconds && simulation.time < end);
      count = Math.min(STRETCH, 2 * count)
    ) {
      await simulation.march(count, end);
      await simulation.tidy();
    }
    const [particles, steps, taken] = [setup.counts.fluid + setup.counts.wall, solver.steps - 1, spent()];
    return {
      particles,
      startSeconds: (began - launched) / 1000,
      steps,
      time: simulation.time,
      seconds: taken,
      millionParticleStepsPerSecond: solver.device?.().software ? undefined : (1e-6 * particles * steps) / taken,
      shaders: byShader ? await shadersOf(setup, backend, simulation, Math.min(STRETCH, steps)) : {},
    };
  } finally {
    simulation.dispose();
  }
}

const WAITS = 200;

/** What a step of no work costs more if the host waits for it. Work on the host adds one such wait to each step. */
export async function waitOf(backend: GpuBackend): Promise<{ millisecondsPerWait: number }> {
  const solver = await backend.compile(
    accumulate(time, () => 1),
    createParticles(1, { fluid: { position: [0] } }),
  );
  const millisecondsFor = async (calls: number): Promise<number> => {
    const began = performance.now();
    for (let call = 0; call < calls; call++) await solver.step(WAITS / calls);
    return performance.now() - began;
  };
  try {
    await solver.step();
    return { millisecondsPerWait: ((await millisecondsFor(WAITS)) - (await millisecondsFor(1))) / WAITS };
  } finally {
    solver.dispose();
  }
}
