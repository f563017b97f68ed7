import type { KernelName } from '@spume/kernels';
import { shapeOf, type Case, type CaseInput, type Fluid, type Scheme, type Shape, type Wall } from './case.js';

const WATER = { density: 1000, kinematicViscosity: 1e-6 } as const;
const STANDARD_GRAVITY = 9.81;
const DEFAULT_FRAMES = 50;
const DEFAULT_ALPHA = 0.02;

/** h/spacing. The splines pair their particles above these values, and the smoother kernels are noisy below them. */
const SMOOTHING_RATIOS: Readonly<Record<KernelName, number>> = {
  cubic: 1.3,
  quintic: 1.2,
  gaussian: 1.3,
  'wendland-c2': 1.5,
  'wendland-c4': 1.8,
  'wendland-c6': 2,
};

const rounded = (value: number): number => Number(value.toPrecision(4));

/** The speed of the fastest fluid after a fall from the top of the fluid to the lowest floor. */
function fastestFlow({ fluids, walls, gravity }: Pick<Case, 'fluids' | 'walls' | 'gravity'>): number {
  const potentials = (shapes: readonly Shape[], extreme: (...values: number[]) => number): number =>
    extreme(
      ...shapes.map(({ box }) =>
        gravity.reduce((total, g, axis) => total + extreme(-g * box.min[axis], -g * box.max[axis]), 0),
      ),
    );
  const wet = fluids.map(({ shape }) => shape);
  const drop = potentials(wet, Math.max) - potentials([...wet, ...walls.map(shapeOf)], Math.min);
  return Math.sqrt(2 * drop + Math.max(...fluids.map(({ velocity }) => Math.hypot(...velocity))) ** 2);
}

function schemeOf(given: Partial<Scheme>, rest: Omit<Case, 'scheme' | 'time'>): Scheme {
  const {
    kernel = 'wendland-c2',
    smoothingRatio = SMOOTHING_RATIOS[kernel],
    soundSpeed = rounded(10 * fastestFlow(rest)),
  } = given;
  // α acts like a viscosity of αhc/2(d + 2). A fluid that has that much of its own needs none. For any other, a no-slip
  // wall would drag with the artificial viscosity, far harder than the real boundary layer does.
  const equivalent = (DEFAULT_ALPHA * smoothingRatio * rest.spacing * soundSpeed) / (2 * (rest.dimensions + 2));
  const isViscous = rest.fluids[0].kinematicViscosity >= equivalent;
  return {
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
}

export function withDefaults(input: CaseInput): Case {
  const { description, dimensions, spacing, time } = input;
  const zero = Array<number>(dimensions).fill(0);
  const [first] = input.fluids;
  const fluids = input.fluids.map((fluid, k): Fluid => ({
    name: fluid.name ?? `fluid ${k + 1}`,
    density: fluid.density ?? first.density ?? WATER.density,
    kinematicViscosity: fluid.kinematicViscosity ?? first.kinematicViscosity ?? WATER.kinematicViscosity,
    velocity: fluid.velocity ?? zero,
    shape: fluid.shape,
  }));
  const walls = (input.walls ?? []).map(({ name, container, solid, open = [] }, k): Wall => {
    name ??= `wall ${k + 1}`;
    return container ? { name, container, open } : { name, solid: solid as Shape };
  });
  const gravity = input.gravity ?? zero.with(-1, -STANDARD_GRAVITY);
  const rest = { version: 1, description, dimensions, spacing, gravity, fluids, walls } as const;
  const outputEvery = time.outputEvery ?? (time.end ? time.end / DEFAULT_FRAMES : undefined);
  return { ...rest, scheme: schemeOf(input.scheme ?? {}, rest), time: { ...time, outputEvery } };
}
