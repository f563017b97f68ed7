import type { Bounds } from '@spume/geometry';
import { along, sizeOf } from '@spume/geometry/internal';
import { kernels, type Kernel, type KernelName } from '@spume/kernels';
import { CENTRAL_STIFFNESS } from '@spume/operators';
import type { Case, CaseInput, Fluid } from './case.js';
import { hasCapillarySurface, heatOf } from './heat/heat.js';
import { fluidsOf, heaviestOf, isMultiphase } from './phases/phases.js';
import { MIXED_SCHEMES, refinementOf } from './refinement/keys.js';
import { regularised, viscosityAt } from './rheology.js';
import { compressibleOf, DEFAULT_CFL, makesWaves } from './scheme/compressible.js';
import { incompressibleOf } from './scheme/incompressible.js';
import {
  isHighOrder,
  isIncompressible,
  SOUND_OVER_FLOW,
  wallKindOf,
  type Incompressible,
  type Scheme,
  type SchemeInput,
} from './scheme/scheme.js';
import { MOST_PARTICLES } from './setup/limits.js';
import { expectedTimeStep } from './step-limits.js';

const STANDARD_GRAVITY = 9.81;
const [DEFAULT_FRAMES, ROWS_A_FRAME] = [50, 10];
/** A regularised fluid at rest may take this many steps in the time of one that sound allows. */
const VISCOUS_STEPS = 6;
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

/** The kernels of the incompressible schemes' papers, and their ratios. The tests for the free surface are made for those. */
const PROJECTION_KERNELS: Readonly<Record<Incompressible['name'], KernelName>> = {
  isph: 'wendland-c2',
  'isph-relaxed': 'cubic',
  'isph-lo-shao': 'cubic',
  'isph-three-step': 'cubic',
  'isph-corrective': 'wendland-c2',
  'isph-pps': 'wendland-c2',
  'isph-incremental': 'quintic',
  'isph-rhie-chow': 'wendland-c2',
};
const PROJECTION_RATIOS: Readonly<Partial<Record<KernelName, number>>> = { 'wendland-c2': 1.3, cubic: 1.2 };

/** With less, a fine particle meets so few coarse ones that a projection of an inviscid fluid can blow up there. */
const MIXED_PROJECTION_RATIO = 1.7;

/** Whether a scheme needs to know where the walls' surfaces are. */
export const readsSurface = ({ scheme, walls, fluids }: Case): boolean =>
  scheme.noPenetration ||
  hasCapillarySurface({ fluids }) ||
  !['adami', 'dynamic'].includes(wallKindOf(scheme)) ||
  walls.some(({ friction }) => friction);

/** The kernel for means and fits, which need one that is nowhere negative. */
export const positiveKernelOf = ({ scheme }: Case): Kernel =>
  kernels[isHighOrder(scheme.kernel) ? 'wendland-c2' : scheme.kernel];

/** A case with those defaults that need no geometry. */
export interface Draft extends Omit<Case, 'scheme'> {
  readonly scheme: SchemeInput & Pick<Scheme, 'kernel' | 'smoothingRatio'>;
}

/** How many layers of wall particles fill a kernel's support. */
export const layersOf = ({ scheme }: Draft): number =>
  Math.ceil(kernels[scheme.kernel].support * scheme.smoothingRatio - 1e-9);

function kernelOf(
  input: CaseInput,
  fluids: readonly Fluid[],
  isPhased: boolean,
): Pick<Scheme, 'kernel' | 'smoothingRatio'> {
  const { name, smoothingRatio } = input.scheme ?? {};
  const kernel = input.scheme?.kernel ?? (isIncompressible(name) ? PROJECTION_KERNELS[name] : 'wendland-c2');
  // A viscosity that acts along pairs is 9 % too weak on a lattice at 1.5 spacings, and 2 % at 2.
  const isCentral = isPhased || fluids[0].rheology !== undefined || name?.startsWith('delta') || name === 'rhod';
  const isWide = kernel === 'wendland-c2' && (isCentral || (makesWaves(input) && !isIncompressible(name)));
  const usual = (isIncompressible(name) && PROJECTION_RATIOS[kernel]) || SMOOTHING_RATIOS[kernel];
  const isMixed = kernel === 'wendland-c2' && isIncompressible(name) && input.refinement !== undefined;
  return { kernel, smoothingRatio: smoothingRatio ?? (isMixed ? MIXED_PROJECTION_RATIO : isWide ? 2 : usual) };
}

export function draftOf(given: CaseInput): Draft {
  const walls = (given.walls ?? []).map((wall, k) => ({ ...wall, name: wall.name ?? `wall ${k + 1}` }));
  const refinement = refinementOf(given, walls, MOST_PARTICLES);
  const name = given.scheme?.name ?? (refinement && MIXED_SCHEMES[refinement.method]?.[0]);
  const input = name ? { ...given, scheme: { ...given.scheme, name } } : given;
  const { description, dimensions, spacing, domain, periodic, damping, forcing, time, operators, fields } = input;
  const zero = Array<number>(dimensions).fill(0);
  const parts = {
    fluids: fluidsOf(input),
    walls,
    probes: (input.probes ?? []).map((probe, k) => ({ ...probe, name: probe.name ?? `probe ${k + 1}` })),
    surfaceTension: input.surfaceTension,
    scheme: input.scheme ?? {},
  };
  return {
    version: 1,
    description,
    dimensions,
    spacing,
    gravity: input.gravity ?? zero.with(-1, -STANDARD_GRAVITY),
    ...parts,
    domain,
    periodic,
    damping,
    forcing,
    refinement,
    heat: heatOf({ ...parts, heat: input.heat }),
    scheme: { ...input.scheme, ...kernelOf(input, parts.fluids, isMultiphase({ ...parts, heat: input.heat })) },
    time: { ...time, outputEvery: time.outputEvery ?? (time.end ? time.end / DEFAULT_FRAMES : undefined) },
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

/** Fills in the scheme, and all else that follows from the speed of the flow. */
export function completed(draft: Draft, flow: Flow): Case {
  const { spacing, time, gravity } = draft;
  const { name = 'wcsph', smoothingRatio } = draft.scheme;
  const { soundSpeed = heaviestOf(draft.fluids).soundSpeed } = draft.scheme;
  const ofSound = soundSpeed && soundSpeed / SOUND_OVER_FLOW;
  const speed =
    (isIncompressible(name) ? (draft.scheme.speed ?? ofSound) : (ofSound ?? draft.scheme.speed)) ?? flow.fastest;
  const size = sizeOf(flow.wet);
  const shearRate = speed / Math.min(...size);
  const affordable =
    (VISCOUS_STEPS * smoothingRatio * spacing * SOUND_OVER_FLOW * speed) / (8 * CENTRAL_STIFFNESS * DEFAULT_CFL);
  const fluids = draft.fluids.map((fluid) =>
    fluid.rheology ? { ...fluid, rheology: regularised(fluid.rheology, affordable * fluid.density, shearRate) } : fluid,
  );
  const waveSpeed = Math.sqrt(Math.hypot(...gravity) * size[size.length - 1]) || speed;
  const damping = draft.damping?.map((zone) => ({
    ...zone,
    rate: zone.rate ?? (DAMPING * waveSpeed) / Math.hypot(...along(zone.to, zone.from, -1)),
  }));
  const conditions = {
    speed,
    viscosity: viscosityAt(heaviestOf(fluids), shearRate),
    leastViscosity: Math.min(...fluids.map((fluid) => viscosityAt(fluid, shearRate))),
    hasSurface: flow.hasSurface,
  };
  const description = {
    ...draft,
    fluids,
    damping,
    scheme: isIncompressible(name)
      ? incompressibleOf(name, draft, conditions)
      : compressibleOf(name, draft, conditions),
  };
  const probeEvery =
    time.probeEvery ?? (time.outputEvery ? time.outputEvery / ROWS_A_FRAME : 10 * expectedTimeStep(description));
  return { ...description, time: { ...time, probeEvery } };
}
