import type { Field, FieldInputs, Rules } from '@spume/core';
import type { Bounds, Point } from '@spume/geometry';
import type { LENGTH_UNITS } from '@spume/io';
import type { KernelName } from '@spume/kernels';

export const FACES = ['-x', '+x', '-y', '+y', '-z', '+z'] as const;
export type Face = (typeof FACES)[number];

/** One angle in 2-D, anticlockwise. Three in 3-D: about x, then y, then z. */
export type Degrees = number | Point;

/** One kind of shape, and then any changes to it, in the order of their keys here. */
export interface ShapeInput {
  readonly box?: Bounds;
  readonly sphere?: { readonly centre: Point; readonly radius: number };
  readonly cylinder?: { readonly from: Point; readonly to: Point; readonly radius: number };
  readonly polygon?: { readonly points: readonly Point[]; readonly along?: 'x' | 'y' | 'z'; readonly between?: Point };
  readonly wedge?: Bounds & { readonly points?: 'up' | 'down' };
  readonly slope?: Bounds & { readonly rises?: Face };
  readonly mesh?: { readonly file: string; readonly units?: keyof typeof LENGTH_UNITS };
  readonly union?: readonly ShapeInput[];
  readonly difference?: readonly ShapeInput[];
  readonly intersection?: readonly ShapeInput[];
  readonly thicken?: number;
  readonly scale?: number;
  readonly degrees?: Degrees;
  readonly about?: Point;
  readonly translate?: Point;
}

/** It has one of `shape`, `fill` and `particles`. */
export interface Fluid {
  readonly name: string;
  readonly density: number;
  readonly kinematicViscosity: number;
  readonly velocity: Point;
  readonly shape?: ShapeInput;
  readonly fill?: { readonly level: number; readonly in?: string; readonly from?: Point };
  readonly particles?: string;
}

export interface Move {
  readonly translate?: Point;
  readonly degrees?: Degrees;
}

export interface Sinusoid {
  readonly period: number;
  readonly amplitude?: Point;
  readonly degrees?: Degrees;
  readonly phaseDegrees?: number;
  readonly ramp?: number;
}

/** It has one of `table`, `sinusoid`, `steady` and `at`. */
export interface MotionInput {
  readonly table?: string;
  readonly sinusoid?: Sinusoid;
  readonly steady?: { readonly velocity?: Point; readonly degreesPerSecond?: Degrees };
  readonly at?: (time: number) => Move;
  readonly about?: Point;
}

/** It has `container` or `solid`. */
export interface Wall {
  readonly name: string;
  readonly container?: ShapeInput;
  readonly open?: readonly Face[];
  readonly solid?: ShapeInput;
  readonly motion?: MotionInput;
}

/** A point, or points on a line or a grid. */
export type Places =
  | Point
  | {
      readonly line?: { readonly from: Point; readonly to: Point; readonly count: number };
      readonly grid?: Bounds & { readonly counts: Point };
    };

export const TOTALS = [
  'kineticEnergy',
  'potentialEnergy',
  'elasticEnergy',
  'energy',
  'mass',
  'momentum',
  'angularMomentum',
] as const;

/** It has one of the keys from `pressureAt` to `total`. */
export interface Probe {
  readonly name: string;
  readonly pressureAt?: Places;
  readonly velocityAt?: Places;
  readonly surfaceAt?: Point;
  readonly forceOn?: string;
  readonly momentOn?: string;
  readonly flowThrough?: { readonly point: Point; readonly normal: Point; readonly within?: ShapeInput };
  readonly total?: (typeof TOTALS)[number];
  readonly on?: string;
  readonly about?: Point;
}

export const EXTRA_FIELDS = ['mass', 'acceleration', 'toSurface', 'wallForce'] as const;

export interface Output {
  readonly surface: boolean;
  readonly fields: readonly ((typeof EXTRA_FIELDS)[number] | Field)[];
}

export const EQUATIONS_OF_STATE = ['tait', 'linear'] as const;
export const DIFFUSIONS = ['fourtakas', 'molteni', 'antuono', 'none'] as const;
export const WALL_TREATMENTS = ['adami', 'adami-slip', 'dynamic'] as const;
export const INTEGRATORS = ['symplectic', 'verlet', 'kick-drift-kick', 'rk4'] as const;

export interface Scheme {
  readonly name: 'wcsph';
  readonly kernel: KernelName;
  readonly smoothingRatio: number;
  readonly soundSpeed: number;
  readonly equationOfState: (typeof EQUATIONS_OF_STATE)[number];
  readonly backgroundPressure: number;
  readonly artificialViscosity: number;
  readonly densityDiffusion: (typeof DIFFUSIONS)[number];
  readonly delta: number;
  readonly walls: (typeof WALL_TREATMENTS)[number];
  readonly integrator: (typeof INTEGRATORS)[number];
  readonly cfl: number;
}

export interface Timing {
  readonly end?: number;
  readonly steps?: number;
  readonly outputEvery?: number;
  readonly probeEvery?: number;
}

/** A checked case with every default filled in. As JSON it is itself a case file, but for what only code can give. */
export interface Case {
  readonly version: 1;
  readonly description?: string;
  readonly dimensions: number;
  readonly spacing: number;
  readonly gravity: Point;
  readonly fluids: readonly Fluid[];
  readonly walls: readonly Wall[];
  readonly domain?: Bounds;
  readonly scheme: Scheme;
  readonly time: Timing;
  readonly probes: readonly Probe[];
  readonly output: Output;
  /** Terms to add to the scheme, and first values for fields of the fluid. Only a module can give these. */
  readonly operators?: readonly Rules[];
  readonly fields?: FieldInputs;
}

/** A case as a user writes it. */
export interface CaseInput extends Pick<
  Case,
  'description' | 'dimensions' | 'spacing' | 'time' | 'domain' | 'operators' | 'fields'
> {
  readonly $schema?: string;
  readonly version?: 1;
  readonly gravity?: Point;
  readonly fluids: readonly Partial<Fluid>[];
  readonly walls?: readonly Partial<Wall>[];
  readonly scheme?: Partial<Scheme>;
  readonly probes?: readonly Partial<Probe>[];
  readonly output?: Partial<Output>;
}
