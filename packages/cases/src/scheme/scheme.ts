import type { WallCondition } from '@spume/boundaries';
import type { KernelName } from '@spume/kernels';

export const COMPRESSIBLE = [
  'wcsph',
  'delta',
  'delta-plus',
  'riemann',
  'hu-adams',
  'grenier',
  'rhod',
  'delta-corrected',
] as const;
export const INCOMPRESSIBLE = [
  'isph',
  'isph-relaxed',
  'isph-lo-shao',
  'isph-three-step',
  'isph-corrective',
  'isph-pps',
  'isph-incremental',
  'isph-rhie-chow',
] as const;
/** These have no other form for one fluid. */
export const FOR_PHASES = ['hu-adams', 'grenier', 'isph-corrective', 'isph-pps'] as const;

export const EQUATIONS_OF_STATE = ['tait', 'linear'] as const;
export const DIFFUSIONS = ['fourtakas', 'molteni', 'antuono', 'hybrid', 'godunov', 'none'] as const;
export const WALL_TREATMENTS = ['adami', 'mdbc', 'ghost', 'multi-node', 'mirror', 'dynamic'] as const;
export const SHIFTINGS = ['fickian', 'delta-plus', 'relative', 'displacement', 'none'] as const;
export const FRAMES = ['lagrangian', 'ale', 'eulerian'] as const;
export const INTEGRATORS = ['symplectic', 'verlet', 'kick-drift-kick', 'rk4'] as const;

export const LAPLACIANS = ['schwaiger', 'morris'] as const;
export const SOURCES = ['divergence', 'density'] as const;
export const SOLVERS = ['bicgstab', 'cg', 'gmres'] as const;
export const PRECONDITIONERS = ['multigrid', 'amg', 'amg-mis2', 'jacobi'] as const;
export const FAILURES = ['stop', 'warn'] as const;

export const TENSION_FORMS = ['curvature', 'stress'] as const;
export const SURFACE_MODELS = ['cen', 'cen-splash', 'bierwisch'] as const;
export const PILOTS = ['number', 'mass'] as const;
export const PROJECTION_PLACES = ['particles', 'grid'] as const;

interface Common {
  readonly kernel: KernelName;
  readonly smoothingRatio: number;
  readonly wallCondition: WallCondition;
  readonly noPenetration: boolean;
  readonly freeSurface: boolean;
  readonly smagorinsky: number;
  readonly cfl: number;
  readonly surfaceModel?: (typeof SURFACE_MODELS)[number];
  readonly tensionForm?: (typeof TENSION_FORMS)[number];
}

/** The optional keys are for several phases, or for one scheme. */
export interface Compressible extends Common {
  readonly name: (typeof COMPRESSIBLE)[number];
  readonly soundSpeed: number;
  readonly equationOfState: (typeof EQUATIONS_OF_STATE)[number];
  readonly backgroundPressure: number;
  readonly artificialViscosity: number;
  readonly densityDiffusion: (typeof DIFFUSIONS)[number];
  readonly delta: number;
  readonly walls: (typeof WALL_TREATMENTS)[number];
  readonly shifting: (typeof SHIFTINGS)[number];
  readonly frame: (typeof FRAMES)[number];
  readonly tensileControl: boolean;
  readonly acousticDamper: number;
  readonly xsph: number;
  readonly integrator: (typeof INTEGRATORS)[number];
  readonly riemannViscosity?: boolean;
  readonly sharpness?: number;
  readonly repulsion?: number;
  readonly adaptiveSmoothing?: number;
  readonly pilot?: (typeof PILOTS)[number];
  readonly wallPenalty?: number;
}

/** Each scheme has those of the optional keys that it uses. */
export interface Incompressible extends Common {
  readonly name: (typeof INCOMPRESSIBLE)[number];
  readonly speed: number;
  readonly shifting?: (typeof SHIFTINGS)[number];
  readonly laplacian?: (typeof LAPLACIANS)[number];
  readonly blending?: boolean;
  readonly source?: (typeof SOURCES)[number];
  readonly relaxation?: number;
  readonly solver?: (typeof SOLVERS)[number];
  readonly preconditioner?: (typeof PRECONDITIONERS)[number];
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly onFailure?: (typeof FAILURES)[number];
  readonly walls?: (typeof WALL_TREATMENTS)[number];
  readonly projectOn?: (typeof PROJECTION_PLACES)[number];
  readonly densityCorrection?: boolean;
  readonly rhieChow?: boolean;
}

export type Scheme = Compressible | Incompressible;

/** A case may hold the keys of any scheme, so that its name alone can change. */
export type SchemeInput = Partial<Omit<Compressible, 'name'> & Omit<Incompressible, 'name'> & Pick<Scheme, 'name'>>;

export const isIncompressible = (name: string | undefined): name is Incompressible['name'] =>
  INCOMPRESSIBLE.some((each) => each === name);
export const isCompressible = (scheme: Scheme): scheme is Compressible => !isIncompressible(scheme.name);

export const solvesPressure = (scheme: Scheme): boolean => !isCompressible(scheme) && scheme.name !== 'isph-three-step';

/** The speed of sound is this many times that of the fastest flow. */
export const SOUND_OVER_FLOW = 10;

/** The fastest flow that a scheme expects. */
export const speedOf = (scheme: Scheme): number =>
  isCompressible(scheme) ? scheme.soundSpeed / SOUND_OVER_FLOW : scheme.speed;

/** How wall particles get their values. Those of a projection are ghosts, and those of the three-step scheme are like fluid. */
export const wallKindOf = (scheme: Scheme): Compressible['walls'] =>
  scheme.walls ?? (scheme.name === 'isph-three-step' ? 'dynamic' : 'ghost');

export const isHighOrder = (kernel: KernelName): boolean => kernel.endsWith('-order');
