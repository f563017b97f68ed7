import { along, sizeOf, type Bounds } from '@spume/geometry';
import { kernels, type Kernel, type KernelName } from '@spume/kernels';
import type { Case, CaseInput, Fluid, Scheme } from './case.js';
import { regularised, viscosityAt } from './rheology.js';

const WATER = { density: 1000, kinematicViscosity: 1e-6 } as const;
const STANDARD_GRAVITY = 9.81;
const [DEFAULT_FRAMES, ROWS_A_FRAME] = [50, 10];
const [DEFAULT_ALPHA, DEFAULT_CFL] = [0.02, 0.2];
/** With this α and h = 2 spacings, a wave loses a third as much on its way. */
const WAVE_ALPHA = 0.005;
/** A regularised fluid at rest may take this many steps in the time of one that sound allows. */
const VISCOUS_STEPS = 4;
/** βL/√(gd) of a damping zone. A long wave that crosses it twice keeps exp(−βL/3√(gd)) of its height. */
const DAMPING = 12;

/** h/spacing. The splines pair their particles above these values, and the smoother kernels are noisy below them. */
const SMOOTHING_RATIOS: Readonly<Record<KernelName, number>> = {
  cubic: 1.3,
  quintic: 1.2,
  gaussian: 1.3,
  'wendland-c2': 1.5,
  'wendland-c4': 1.8,
  'wendland-c6': 2,
  'fourth-order': 2,
  'sixth-order': 2.5,
};

export const isHighOrder = (kernel: KernelName): boolean => kernel.endsWith('-order');

/** Whether a scheme needs to know where the walls' surfaces are. */
export const readsSurface = ({ walls, noPenetration }: Scheme): boolean =>
  noPenetration || (walls !== 'adami' && walls !== 'dynamic');

/** The kernel for means and fits, which need one that is nowhere negative. */
export const positiveKernelOf = ({ scheme }: Case): Kernel =>
  kernels[isHighOrder(scheme.kernel) ? 'wendland-c2' : scheme.kernel];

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
  return Math.min((scheme.cfl * h) / scheme.soundSpeed, h ** 2 / (8 * viscosityAt(fluids[0], 0)));
}

const makesWaves = ({ walls = [] }: Pick<CaseInput, 'walls'>): boolean => walls.some(({ motion }) => motion?.waves);

export function draftOf(input: CaseInput): Draft {
  const { description, dimensions, spacing, domain, periodic, damping, forcing, time, operators, fields } = input;
  const zero = Array<number>(dimensions).fill(0);
  const [first] = input.fluids;
  const fluids = input.fluids.map((fluid, k): Fluid => ({
    ...fluid,
    name: fluid.name ?? `fluid ${k + 1}`,
    density: fluid.density ?? first.density ?? WATER.density,
    kinematicViscosity:
      fluid.kinematicViscosity ?? first.kinematicViscosity ?? (first.rheology ? 0 : WATER.kinematicViscosity),
    rheology: fluid.rheology ?? first.rheology,
    velocity: fluid.velocity ?? zero,
  }));
  const kernel = input.scheme?.kernel ?? 'wendland-c2';
  // A viscosity that acts along pairs is 9 % too weak on a lattice at 1.5 spacings, and 2 % at 2.
  const isCentral = first.rheology !== undefined || input.scheme?.name?.startsWith('delta');
  const isWide = isCentral || makesWaves(input);
  const smoothingRatio =
    input.scheme?.smoothingRatio ?? (isWide && kernel === 'wendland-c2' ? 2 : SMOOTHING_RATIOS[kernel]);
  return {
    version: 1,
    description,
    dimensions,
    spacing,
    gravity: input.gravity ?? zero.with(-1, -STANDARD_GRAVITY),
    fluids,
    walls: (input.walls ?? []).map((wall, k) => ({ ...wall, name: wall.name ?? `wall ${k + 1}` })),
    domain,
    periodic,
    damping,
    forcing,
    scheme: { ...input.scheme, kernel, smoothingRatio },
    time: { ...time, outputEvery: time.outputEvery ?? (time.end ? time.end / DEFAULT_FRAMES : undefined) },
    probes: (input.probes ?? []).map((probe, k) => ({ ...probe, name: probe.name ?? `probe ${k + 1}` })),
    output: { surface: input.output?.surface ?? false, fields: input.output?.fields ?? [] },
    operators,
    fields,
  };
}

/** What the defaults follow from, once the case is laid out. */
export interface Flow {
  readonly fastest: number;
  readonly wet: Bounds;
  readonly hasSurface: boolean;
}

/** Without the guard, a violent flow loses a few particles through Adami walls. */
const DELTA: Partial<Scheme> = { equationOfState: 'linear', densityDiffusion: 'antuono', noPenetration: true };

/** What each scheme chooses otherwise than `wcsph` does. */
const PAPERS: Readonly<Record<Scheme['name'], Partial<Scheme>>> = {
  wcsph: {},
  delta: { ...DELTA, shifting: 'none', tensileControl: false },
  'delta-plus': {
    ...DELTA,
    shifting: 'delta-plus',
    tensileControl: true,
  },
  riemann: {
    equationOfState: 'linear',
    densityDiffusion: 'none',
    artificialViscosity: 0,
    integrator: 'kick-drift-kick',
    cfl: 0.25,
  },
};

const definedIn = <T extends object>(keys: T): T =>
  Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)) as T;

function schemeOf(draft: Draft, soundSpeed: number, viscosity: number, { hasSurface }: Flow): Scheme {
  const name = draft.scheme.name ?? 'wcsph';
  const given = { ...PAPERS[name], ...definedIn(draft.scheme) };
  // A stream along an uneven Adami wall ripples in pressure. At an opening, that shifts the level by up to a spacing.
  const hasOpenings = draft.walls.some(({ openings = [] }) => openings.length > 0);
  const { kernel, smoothingRatio, freeSurface = hasSurface, walls = hasOpenings ? 'ghost' : 'adami' } = given;
  // α acts like a viscosity of αhc/2(d + 2). A fluid that has that much of its own needs none. For any other, a no-slip
  // wall would drag with the artificial viscosity, far harder than the real boundary layer does.
  const isViscous =
    viscosity >= (DEFAULT_ALPHA * smoothingRatio * draft.spacing * soundSpeed) / (2 * (draft.dimensions + 2));
  const isStill = given.frame ? given.frame === 'eulerian' : isHighOrder(kernel);
  const { shifting = !isStill && (!freeSurface || given.frame === 'ale') ? 'delta-plus' : 'none' } = given;
  const isDamped = name === 'wcsph' && freeSurface && !isStill && given.integrator !== 'verlet';
  return {
    name,
    kernel,
    smoothingRatio,
    soundSpeed,
    equationOfState: given.equationOfState ?? 'tait',
    backgroundPressure: given.backgroundPressure ?? 0,
    artificialViscosity: given.artificialViscosity ?? (isViscous ? 0 : makesWaves(draft) ? WAVE_ALPHA : DEFAULT_ALPHA),
    densityDiffusion: given.densityDiffusion ?? 'fourtakas',
    delta: given.delta ?? 0.1,
    walls,
    wallCondition: given.wallCondition ?? (walls === 'dynamic' ? 'zero-velocity' : isViscous ? 'no-slip' : 'free-slip'),
    noPenetration: given.noPenetration ?? (walls !== 'adami' && walls !== 'dynamic'),
    freeSurface,
    shifting,
    frame: given.frame ?? (isStill ? 'eulerian' : shifting === 'delta-plus' ? 'ale' : 'lagrangian'),
    tensileControl: given.tensileControl ?? (!freeSurface && shifting !== 'none'),
    acousticDamper: given.acousticDamper ?? (isDamped ? 1 : 0),
    xsph: given.xsph ?? 0,
    smagorinsky: given.smagorinsky ?? 0,
    integrator: given.integrator ?? 'symplectic',
    cfl: given.cfl ?? DEFAULT_CFL,
  };
}

/** Fills in the scheme, and all else that follows from the speed of the flow. */
export function completed(draft: Draft, flow: Flow): Case {
  const { spacing, time, gravity } = draft;
  const { smoothingRatio, soundSpeed = 10 * flow.fastest } = draft.scheme;
  const size = sizeOf(flow.wet);
  const shearRate = soundSpeed / 10 / Math.min(...size);
  const affordable = (VISCOUS_STEPS * smoothingRatio * spacing * soundSpeed) / (8 * DEFAULT_CFL);
  const fluids = draft.fluids.map((fluid) =>
    fluid.rheology ? { ...fluid, rheology: regularised(fluid.rheology, affordable * fluid.density, shearRate) } : fluid,
  );
  const waveSpeed = Math.sqrt(Math.hypot(...gravity) * size[size.length - 1]) || soundSpeed / 10;
  const damping = draft.damping?.map((zone) => ({
    ...zone,
    rate: zone.rate ?? (DAMPING * waveSpeed) / Math.hypot(...along(zone.to, zone.from, -1)),
  }));
  const description = {
    ...draft,
    fluids,
    damping,
    scheme: schemeOf(draft, soundSpeed, viscosityAt(fluids[0], shearRate), flow),
  };
  const probeEvery =
    time.probeEvery ?? (time.outputEvery ? time.outputEvery / ROWS_A_FRAME : 10 * expectedTimeStep(description));
  return { ...description, time: { ...time, probeEvery } };
}
