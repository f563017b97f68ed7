import type { CaseInput } from '../case.js';
import type { Draft } from '../defaults.js';
import { followsBierwisch, hasCapillarySurface, melts } from '../heat/heat.js';
import { hasPhases, isMultiphase } from '../phases/phases.js';
import { finestSpacingOf } from '../refinement/keys.js';
import { isHighOrder, SOUND_OVER_FLOW, type Compressible, type SchemeInput } from './scheme.js';

const DEFAULT_ALPHA = 0.02;
export const DEFAULT_CFL = 0.2;
/** With this α and h = 2 spacings, a wave loses a third as much on its way. */
const WAVE_ALPHA = 0.005;

/** What a scheme's defaults follow from. */
export interface Conditions {
  readonly speed: number;
  /** ν of the heaviest fluid, and the least of any. */
  readonly viscosity: number;
  readonly leastViscosity: number;
  readonly hasSurface: boolean;
}

export const makesWaves = ({ walls = [] }: Pick<CaseInput, 'walls'>): boolean =>
  walls.some(({ motion }) => motion?.waves);

/** α acts like a viscosity of αhc/2(d + 2). A fluid that has that much of its own needs none, and its boundary layer is resolved. */
export const isResolved = (draft: Draft, speed: number, viscosity: number): boolean =>
  viscosity >=
  (DEFAULT_ALPHA * draft.scheme.smoothingRatio * finestSpacingOf(draft) * SOUND_OVER_FLOW * speed) /
    (2 * (draft.dimensions + 2));

/** Without the guard, a violent flow loses a few particles through Adami walls. */
const DELTA: SchemeInput = { equationOfState: 'linear', densityDiffusion: 'antuono', noPenetration: true };

/** A corrected pressure force does not mind tension, and does not keep particles apart. */
const CORRECTED: SchemeInput = { ...DELTA, integrator: 'rk4', shifting: 'relative', tensileControl: false };

/** What each scheme chooses otherwise than `wcsph` does. */
const PAPERS: Readonly<Record<Compressible['name'], SchemeInput>> = {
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
  'hu-adams': { densityDiffusion: 'none', frame: 'lagrangian', tensileControl: false },
  grenier: { tensileControl: false },
  rhod: {
    ...CORRECTED,
    densityDiffusion: 'none',
    artificialViscosity: 0,
    acousticDamper: 1,
    cfl: 1,
  },
  'delta-corrected': { ...CORRECTED, cfl: 0.75 },
};

/** His force needs a step in pressure under the top row, which diffusion would smooth away. */
const BIERWISCH: SchemeInput = { densityDiffusion: 'none' };

/** A solid is not shifted, so the ALE terms would not fit it. It can squeeze the melt against a wall. */
const MELTING: SchemeInput = { frame: 'lagrangian', noPenetration: true };

/** A gas sets the step, at a low Mach number. `rk4` then goes four times as far for twice the work, and still allows this α₂. */
const [GAS_CFL, GAS_DAMPER] = [0.8, 10];

/** The keys that only a case with several phases has, and the defaults that it changes. */
function forPhases(name: Compressible['name'], draft: Draft, given: SchemeInput): SchemeInput {
  if (!isMultiphase(draft)) return {};
  const { adaptiveSmoothing = 0, pilot = 'number', sharpness = 0, repulsion = 0, wallPenalty = 1 } = given;
  const isDamped = name !== 'riemann' && given.integrator !== 'verlet';
  const hasGas = draft.fluids.some(({ gas }) => gas);
  return {
    ...(hasGas && name !== 'riemann' && !given.integrator && { integrator: 'rk4', cfl: given.cfl ?? GAS_CFL }),
    walls: given.walls ?? 'adami',
    noPenetration: given.noPenetration ?? true,
    acousticDamper: given.acousticDamper ?? (!isDamped ? 0 : hasGas ? GAS_DAMPER : 1),
    ...(hasPhases(draft) && { sharpness, repulsion }),
    ...(name === 'riemann' && { wallPenalty }),
    ...(adaptiveSmoothing > 0 && { pilot }),
    adaptiveSmoothing,
    ...tensionFormOf(draft),
  };
}

export const tensionFormOf = ({ surfaceTension, scheme }: Draft): Pick<SchemeInput, 'tensionForm'> =>
  surfaceTension?.length ? { tensionForm: scheme.tensionForm ?? 'curvature' } : {};

export const surfaceModelOf = (draft: Draft): Pick<SchemeInput, 'surfaceModel'> =>
  hasCapillarySurface(draft) || draft.heat?.surface ? { surfaceModel: draft.scheme.surfaceModel ?? 'cen' } : {};

const definedIn = <T extends object>(keys: T): T =>
  Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)) as T;

export function compressibleOf(name: Compressible['name'], draft: Draft, conditions: Conditions): Compressible {
  const { soundSpeed = SOUND_OVER_FLOW * conditions.speed } = draft.scheme;
  const own = {
    ...PAPERS[name],
    ...(followsBierwisch(draft) && BIERWISCH),
    ...(melts(draft) && MELTING),
    ...definedIn(draft.scheme),
  };
  const phased = forPhases(name, draft, own);
  const given = { ...own, ...phased };
  // A stream along an uneven Adami wall ripples in pressure. At an opening, that shifts the level by up to a spacing.
  const hasOpenings = draft.walls.some(({ openings = [] }) => openings.length > 0);
  const {
    kernel,
    smoothingRatio,
    freeSurface = conditions.hasSurface,
    walls = hasOpenings ? 'ghost' : 'adami',
  } = given;
  // Else a no-slip wall would drag with the artificial viscosity, far harder than the real boundary layer does.
  const [isViscous, areAllViscous] = [conditions.viscosity, conditions.leastViscosity].map((each) =>
    isResolved(draft, conditions.speed, each),
  );
  const isStill = given.frame ? given.frame === 'eulerian' : isHighOrder(kernel);
  const {
    shifting = !isStill && (!freeSurface || hasCapillarySurface(draft) || given.frame === 'ale')
      ? 'delta-plus'
      : draft.refinement
        ? 'fickian'
        : 'none',
  } = given;
  const isDamped = name === 'wcsph' && freeSurface && !isStill && given.integrator !== 'verlet';
  return {
    ...phased,
    ...surfaceModelOf(draft),
    name,
    kernel,
    smoothingRatio,
    soundSpeed,
    equationOfState: given.equationOfState ?? 'tait',
    backgroundPressure: given.backgroundPressure ?? 0,
    artificialViscosity:
      given.artificialViscosity ?? (areAllViscous ? 0 : makesWaves(draft) ? WAVE_ALPHA : DEFAULT_ALPHA),
    densityDiffusion: given.densityDiffusion ?? 'fourtakas',
    delta: given.delta ?? 0.1,
    ...(name === 'rhod' && { riemannViscosity: given.riemannViscosity ?? !areAllViscous }),
    walls,
    wallCondition: given.wallCondition ?? (walls === 'dynamic' ? 'zero-velocity' : isViscous ? 'no-slip' : 'free-slip'),
    noPenetration: given.noPenetration ?? (walls !== 'adami' && walls !== 'dynamic'),
    freeSurface,
    shifting,
    frame:
      given.frame ??
      (isStill ? 'eulerian' : shifting === 'delta-plus' && !hasCapillarySurface(draft) ? 'ale' : 'lagrangian'),
    tensileControl: given.tensileControl ?? (!freeSurface && shifting !== 'none'),
    acousticDamper: given.acousticDamper ?? (isDamped ? 1 : 0),
    xsph: given.xsph ?? 0,
    smagorinsky: given.smagorinsky ?? 0,
    integrator: given.integrator ?? 'symplectic',
    cfl: given.cfl ?? DEFAULT_CFL,
  };
}
