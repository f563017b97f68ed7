import { cornersOf, hullOf, placed, type Bounds } from '@spume/geometry';
import { kernels, type KernelName } from '@spume/kernels';
import type { Case, CaseInput, Fluid, Scheme } from './case.js';
import type { BuiltWall } from './setup/walls.js';

const WATER = { density: 1000, kinematicViscosity: 1e-6 } as const;
const STANDARD_GRAVITY = 9.81;
const [DEFAULT_FRAMES, ROWS_A_FRAME] = [50, 10];
const DEFAULT_ALPHA = 0.02;
const MOTION_SAMPLES = 2000;

/** h/spacing. The splines pair their particles above these values, and the smoother kernels are noisy below them. */
const SMOOTHING_RATIOS: Readonly<Record<KernelName, number>> = {
  cubic: 1.3,
  quintic: 1.2,
  gaussian: 1.3,
  'wendland-c2': 1.5,
  'wendland-c4': 1.8,
  'wendland-c6': 2,
};

/** A case with those defaults that need no geometry. */
export interface Draft extends Omit<Case, 'scheme'> {
  readonly scheme: Partial<Scheme> & Pick<Scheme, 'kernel' | 'smoothingRatio'>;
}

/** How many layers of wall particles fill a kernel's support. */
export const layersOf = ({ scheme }: Draft): number =>
  Math.ceil(kernels[scheme.kernel].support * scheme.smoothingRatio - 1e-9);

/** The step that sound and viscosity allow. A fast flow takes a somewhat shorter one. */
export function expectedTimeStep({ scheme, spacing, fluids }: Case): number {
  const h = scheme.smoothingRatio * spacing;
  return Math.min((scheme.cfl * h) / scheme.soundSpeed, h ** 2 / (8 * fluids[0].kinematicViscosity));
}

export function draftOf(input: CaseInput): Draft {
  const { description, dimensions, spacing, domain, time, operators, fields } = input;
  const zero = Array<number>(dimensions).fill(0);
  const [first] = input.fluids;
  const fluids = input.fluids.map((fluid, k): Fluid => ({
    ...fluid,
    name: fluid.name ?? `fluid ${k + 1}`,
    density: fluid.density ?? first.density ?? WATER.density,
    kinematicViscosity: fluid.kinematicViscosity ?? first.kinematicViscosity ?? WATER.kinematicViscosity,
    velocity: fluid.velocity ?? zero,
  }));
  const kernel = input.scheme?.kernel ?? 'wendland-c2';
  const smoothingRatio = input.scheme?.smoothingRatio ?? SMOOTHING_RATIOS[kernel];
  return {
    version: 1,
    description,
    dimensions,
    spacing,
    gravity: input.gravity ?? zero.with(-1, -STANDARD_GRAVITY),
    fluids,
    walls: (input.walls ?? []).map((wall, k) => ({ ...wall, name: wall.name ?? `wall ${k + 1}` })),
    domain,
    scheme: { ...input.scheme, kernel, smoothingRatio },
    time: { ...time, outputEvery: time.outputEvery ?? (time.end ? time.end / DEFAULT_FRAMES : undefined) },
    probes: (input.probes ?? []).map((probe, k) => ({ ...probe, name: probe.name ?? `probe ${k + 1}` })),
    output: { surface: input.output?.surface ?? false, fields: input.output?.fields ?? [] },
    operators,
    fields,
  };
}

/** The greatest speed of a corner of a wall's bounds. */
function fastestOf({ motion, rest }: BuiltWall, end: number | undefined): number {
  if (!motion) return 0;
  const interval = (Math.min(motion.span ?? Infinity, end ?? motion.span ?? 1) || 1) / MOTION_SAMPLES;
  const corners = cornersOf(rest.shape.bounds);
  const path = Array.from({ length: MOTION_SAMPLES + 1 }, (_, k) => motion.at(k * interval)).map((pose) =>
    corners.map((corner) => placed(pose, corner)),
  );
  const steps = path
    .slice(1)
    .map((places, k) =>
      Math.max(...places.map((place, n) => Math.hypot(...place.map((x, axis) => x - path[k][n][axis])))),
    );
  return Math.max(...steps) / interval;
}

/** The speed of the fastest fluid or wall, after a fall from the top of the fluid to the lowest floor. */
export function fastestFlow(
  { gravity, time }: Draft,
  wet: Bounds,
  walls: readonly BuiltWall[],
  startingSpeed: number,
): number {
  const all = hullOf([wet, ...walls.map(({ start }) => start.shape.bounds)]);
  const drop = gravity.reduce(
    (total, g, axis) => total + Math.abs(g) * (g < 0 ? wet.max[axis] - all.min[axis] : all.max[axis] - wet.min[axis]),
    0,
  );
  return Math.sqrt(2 * drop + Math.max(startingSpeed, ...walls.map((wall) => fastestOf(wall, time.end))) ** 2);
}

/** Fills in the scheme and the time between probes, which follow from the speed of the flow. */
export function completed(draft: Draft, fastest: number): Case {
  const { scheme: given, spacing, dimensions, fluids, time } = draft;
  const { kernel, smoothingRatio, soundSpeed = 10 * fastest } = given;
  // α acts like a viscosity of αhc/2(d + 2). A fluid that has that much of its own needs none. For any other, a no-slip
  // wall would drag with the artificial viscosity, far harder than the real boundary layer does.
  const equivalent = (DEFAULT_ALPHA * smoothingRatio * spacing * soundSpeed) / (2 * (dimensions + 2));
  const isViscous = fluids[0].kinematicViscosity >= equivalent;
  const scheme: Scheme = {
    name: 'wcsph',
    kernel,
    smoothingRatio,
    soundSpeed,
    equationOfState: given.equationOfState ?? 'tait',
    backgroundPressure: given.backgroundPressure ?? 0,
    artificialViscosity: given.artificialViscosity ?? (isViscous ? 0 : DEFAULT_ALPHA),
    densityDiffusion: given.densityDiffusion ?? 'fourtakas',
    delta: given.delta ?? 0.1,
    walls: given.walls ?? (isViscous ? 'adami' : 'adami-slip'),
    integrator: given.integrator ?? 'symplectic',
    cfl: given.cfl ?? 0.2,
  };
  const description = { ...draft, scheme };
  const probeEvery =
    time.probeEvery ?? (time.outputEvery ? time.outputEvery / ROWS_A_FRAME : 10 * expectedTimeStep(description));
  return { ...description, time: { ...time, probeEvery } };
}
