import { checkCase, describeProblem, Simulation, type Setup } from '@spume/cases/unchecked';
import { frameFieldsOf } from '@spume/cases/internal';
import type { Backend, Precision } from '@spume/core';
import { widthOf } from '@spume/core/internal';
import { isLeft } from 'fp-ts/lib/Either.js';

export interface Forecast {
  readonly timeStep: number;
  readonly steps: number;
  /** The most fluid particles that there will be, with those that inlets bring. */
  readonly mostFluid: number;
  readonly memoryBytes: number;
  /** Of the frames. */
  readonly diskBytes: number;
  readonly seconds: number;
}

const [SAMPLE_PARTICLES, SAMPLE_MILLISECONDS] = [12_000, 250];
/** A wall particle's cost beside a fluid one's, and that of a flow beside still water. Both are rough. */
const [WALL_COST, FLOW_COST] = [0.15, 1.2];
/** A frame and the file of its rest, over the frame alone. */
const WITH_REST = 1.1;
/** The peak memory of `spume run` with `wcsph`, fitted to tanks of up to 4 million particles in 2-D and 3-D. Double precision takes half as much again. */
const [FIXED_BYTES, PARTICLE_BYTES] = [120e6, { 2: 180, 3: 250 }];
/** What a projection's matrix, vectors and fields add for each fluid particle. */
const SOLVE_BYTES = { 2: 520, 3: 1100 };

/** What the walls' mesh adds to a frame for each wall particle, roughly. A box takes less, and a curved wall more. */
const MESH_BYTES = { 2: 50, 3: 15 };

const FILLING_SAMPLES = 200;

/** The most fluid particles over a run that lasts so long, and their mean. */
function fluidOver(setup: Setup, seconds: number): { most: number; mean: number } {
  const { spacing, dimensions } = setup.description;
  const times = Array.from({ length: FILLING_SAMPLES + 1 }, (_, k) => (k * seconds) / FILLING_SAMPLES);
  const gains = setup.parts.map((part) => part.volumesToCome?.(setup, times));
  const counts = times.map((_, k) =>
    gains.reduce((count, volumes) => count + (volumes?.[k] ?? 0) / spacing ** dimensions, setup.counts.fluid),
  );
  return { most: Math.round(Math.max(...counts)), mean: counts.reduce((a, b) => a + b) / counts.length };
}

const workOf = (setup: Setup, fluid: number = setup.counts.fluid): number =>
  setup.parts.reduce((work, part) => work + (part.work?.(setup) ?? 0), fluid + WALL_COST * setup.counts.wall);

/** Times a small tank of still water with the case's scheme, and gives the seconds for a unit of work. */
async function paceOf(
  { description, phases }: Setup,
  count: number,
  backend: Backend,
): Promise<{ pace: number; precision: Precision }> {
  const { dimensions, spacing, scheme, gravity, surfaceTension } = description;
  const across = Math.max(
    4,
    phases.materials.length,
    Math.round(Math.min(count, SAMPLE_PARTICLES) ** (1 / dimensions)),
  );
  const [zero, { materials }] = [gravity.map(() => 0), phases];
  const shape = { box: { min: zero, max: zero.map(() => across * spacing) } };
  const tank = await checkCase({
    dimensions,
    spacing,
    scheme,
    gravity: zero,
    fluids: materials.map((fluid, k) => ({
      ...fluid,
      shape: undefined,
      particles: undefined,
      velocity: zero,
      fill: { level: Math.round((across * (k + 1)) / materials.length) * spacing },
    })),
    surfaceTension,
    walls: [{ container: shape }],
    // Still water would leave a projection nothing to solve.
    fields:
      scheme.speed === undefined
        ? {}
        : {
            velocity: (place: readonly number[]) =>
              place.map((x) => 0.1 * Number(scheme.speed) * Math.sin(x / spacing)),
          },
    time: { steps: 1 },
  });
  if (isLeft(tank)) throw new RangeError(tank.left.map(describeProblem).join('\n'));
  const simulation = await Simulation.start(tank.right, backend);
  try {
    const times: number[] = [];
    for (const end = performance.now() + SAMPLE_MILLISECONDS; times.length < 2 || performance.now() < end;) {
      const began = performance.now();
      await simulation.step();
      times.push(performance.now() - began);
    }
    // The first steps warm up, and some later ones hold the work of several.
    const later = times.slice(times.length >> 1);
    const usual = later.reduce((a, b) => a + b) / later.length;
    return { pace: usual / 1000 / workOf(tank.right), precision: simulation.solver.precision };
  } finally {
    simulation.dispose();
  }
}

const stepsOf = ({ description: { time }, timeStep }: Setup): number =>
  Math.min(time.steps ?? Infinity, Math.ceil((time.end ?? Infinity) / timeStep));

/** The work of a whole run, in steps of one fluid particle. */
export const particleStepsOf = (setup: Setup): number =>
  workOf(setup, fluidOver(setup, stepsOf(setup) * setup.timeStep).mean) * stepsOf(setup);

/** The peak memory of a run with so much fluid. */
export function memoryOf(
  { description, counts, scheme }: Setup,
  precision?: Precision,
  fluid: number = counts.fluid,
): number {
  const dimensions = description.dimensions as 2 | 3;
  return (
    FIXED_BYTES +
    (precision === 'double' ? 1.5 : 1) * (scheme.memory ?? 1) * PARTICLE_BYTES[dimensions] * (fluid + counts.wall) +
    (scheme.family.solvesPressure ? SOLVE_BYTES[dimensions] * fluid : 0)
  );
}

export async function forecastOf(setup: Setup, backend: Backend): Promise<Forecast> {
  const { description, counts, timeStep } = setup;
  const [steps, { outputEvery = Infinity }] = [stepsOf(setup), description.time];
  const frames = 1 + Math.min(steps, Math.max(1, Math.round((steps * timeStep) / outputEvery)));
  // A frame's vectors have three components. Beside its fields it has the position, and four whole numbers.
  const bytesEach = frameFieldsOf(setup).reduce((total, field) => total + 4 * widthOf(field, 3), 40);
  const fluid = fluidOver(setup, steps * timeStep);
  const { pace, precision } = await paceOf(setup, fluid.mean, backend);
  return {
    timeStep,
    steps,
    mostFluid: fluid.most,
    memoryBytes: memoryOf(setup, precision, fluid.most),
    diskBytes:
      frames *
      (WITH_REST * bytesEach * (fluid.mean + counts.wall) + MESH_BYTES[description.dimensions as 2 | 3] * counts.wall),
    seconds: FLOW_COST * pace * workOf(setup, fluid.mean) * steps,
  };
}
