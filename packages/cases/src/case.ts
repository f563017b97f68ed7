import type { FocusedGroup, Jonswap, PaddleKind, WallCondition } from '@spume/boundaries';
import type { Field, FieldInputs, Rules } from '@spume/core';
import type { Bounds, Point } from '@spume/geometry';
import type { LENGTH_UNITS } from '@spume/io/internal';
import type { HerschelBulkley, Plateaus, PowerLaw } from '@spume/operators';
import type { Heat, HeatedFace, ThermalFluid } from './heat/keys.js';
import type { Refinement, RefinementInput } from './refinement/keys.js';
import type { Scheme, SchemeInput } from './scheme/scheme.js';
import type { StructureInput } from './structures/keys.js';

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

type Optional<T, Key extends keyof T> = Omit<T, Key> & Partial<Pick<T, Key>>;

/** It has one law. */
export interface RheologyInput {
  readonly powerLaw?: Optional<PowerLaw, 'leastShearRate'>;
  readonly carreau?: Plateaus;
  readonly cross?: Plateaus;
  readonly herschelBulkley?: Optional<HerschelBulkley, 'regularisation' | 'index'>;
}

/** It has one of `shape`, `fill` and `particles`. */
export interface Fluid extends ThermalFluid {
  readonly name: string;
  readonly density: number;
  readonly kinematicViscosity: number;
  readonly rheology?: RheologyInput;
  readonly gas?: boolean;
  readonly soundSpeed?: number;
  readonly exponent?: number;
  readonly permittivity?: number;
  readonly conductivity?: number;
  readonly velocity: Point;
  readonly shape?: ShapeInput;
  readonly fill?: { readonly level: number; readonly in?: string; readonly from?: Point };
  readonly particles?: string;
}

export interface SurfaceTension {
  readonly between: readonly string[];
  readonly coefficient: number;
  readonly slope?: number;
}

export interface Electrode {
  readonly face?: Face;
  readonly potential: number;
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

/** It has one of `regular`, `solitary`, `jonswap` and `focused`. */
export interface WavesInput {
  readonly depth: number;
  readonly paddle?: PaddleKind;
  readonly absorb?: boolean;
  readonly ramp?: number;
  readonly regular?: { readonly height: number; readonly period: number };
  readonly solitary?: { readonly height: number };
  readonly jonswap?: Jonswap;
  readonly focused?: FocusedGroup;
}

/** It has one of `table`, `sinusoid`, `steady`, `waves` and `at`. */
export interface MotionInput {
  readonly table?: string;
  readonly sinusoid?: Sinusoid;
  readonly steady?: { readonly velocity?: Point; readonly degreesPerSecond?: Degrees };
  readonly waves?: WavesInput;
  readonly at?: (time: number) => Move;
  readonly about?: Point;
}

type Imposed = number | ((time: number) => number);

/** It has `face`, or `centre` and `normal` with `size` or `radius`. Places are the container's, before it is turned. */
export interface OpeningInput {
  readonly face?: Face;
  readonly centre?: Point;
  readonly normal?: Point;
  readonly size?: Point;
  readonly radius?: number;
  readonly velocity?: Imposed;
  readonly pressure?: Imposed;
  readonly level?: Imposed;
  readonly table?: string;
  readonly profile?: 'uniform' | 'parabolic' | readonly Point[];
  readonly ramp?: number;
  readonly fluid?: string;
  readonly temperature?: number;
}

export interface Damping {
  readonly from: Point;
  readonly to: Point;
  readonly rate?: number;
  readonly velocity?: Point;
}

/** It has one of `roughness`, `manning` and `viscosity`. */
export interface Friction {
  readonly roughness?: number;
  readonly manning?: number;
  readonly viscosity?: number;
}

/** It has `container` or `solid`. */
export interface Wall {
  readonly name: string;
  readonly container?: ShapeInput;
  readonly open?: readonly Face[];
  readonly solid?: ShapeInput;
  readonly motion?: MotionInput;
  readonly structure?: StructureInput;
  readonly condition?: WallCondition;
  readonly friction?: Friction;
  readonly openings?: readonly OpeningInput[];
  readonly electrodes?: readonly Electrode[];
  readonly heat?: readonly HeatedFace[];
  readonly contactAngle?: number;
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
  'heat',
  'solidVolume',
] as const;

export const MEASURES = ['volume', 'centroid', 'velocity', 'riseSpeed', 'area', 'circularity', 'deformation'] as const;

/** It has one of the keys from `pressureAt` to `total`. */
export interface Probe {
  readonly name: string;
  readonly pressureAt?: Places;
  readonly velocityAt?: Places;
  readonly temperatureAt?: Places;
  readonly displacementAt?: Places;
  readonly rotationAt?: Places;
  readonly stressAt?: Places;
  readonly reactionOn?: string;
  readonly surfaceAt?: Point;
  readonly forceOn?: string;
  readonly momentOn?: string;
  readonly part?: (typeof LOAD_PARTS)[number];
  readonly runUpOn?: string;
  readonly heatFlowFrom?: string;
  readonly nusseltOn?: string;
  readonly spreadOn?: string;
  readonly contactAngleOn?: string;
  readonly flowThrough?: { readonly point: Point; readonly normal: Point; readonly within?: ShapeInput };
  readonly spectrum?: number;
  readonly measure?: (typeof MEASURES)[number];
  readonly total?: (typeof TOTALS)[number];
  readonly on?: string;
  readonly of?: string;
  readonly along?: Point;
  readonly face?: Face;
  readonly length?: number;
  readonly area?: number;
  readonly difference?: number;
  readonly about?: Point;
}

export const LOAD_PARTS = ['hydrostatic', 'dynamic'] as const;

export const EXTRA_FIELDS = [
  'mass',
  'acceleration',
  'toSurface',
  'wallForce',
  'apparentViscosity',
  'smoothingLength',
] as const;

export interface Output {
  readonly surface: boolean;
  readonly fields: readonly ((typeof EXTRA_FIELDS)[number] | Field)[];
}

export const AXES = ['x', 'y', 'z'] as const;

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
  readonly periodic?: readonly (typeof AXES)[number][];
  readonly damping?: readonly Damping[];
  readonly forcing?: number;
  readonly surfaceTension?: readonly SurfaceTension[];
  readonly heat?: Heat;
  readonly refinement?: Refinement;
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
  | 'description'
  | 'dimensions'
  | 'spacing'
  | 'time'
  | 'domain'
  | 'periodic'
  | 'damping'
  | 'forcing'
  | 'surfaceTension'
  | 'heat'
  | 'operators'
  | 'fields'
> {
  readonly $schema?: string;
  readonly version?: 1;
  readonly gravity?: Point;
  readonly fluids: readonly Partial<Fluid>[];
  readonly walls?: readonly Partial<Wall>[];
  readonly refinement?: RefinementInput;
  readonly scheme?: SchemeInput;
  readonly probes?: readonly Partial<Probe>[];
  readonly output?: Partial<Output>;
}
