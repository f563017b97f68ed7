import type { KernelName } from '@spume/kernels';

export interface Box {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

export interface Shape {
  readonly box: Box;
}

export interface Fluid {
  readonly name: string;
  readonly density: number;
  readonly kinematicViscosity: number;
  readonly velocity: readonly number[];
  readonly shape: Shape;
}

export const FACES = ['-x', '+x', '-y', '+y', '-z', '+z'] as const;
export type Face = (typeof FACES)[number];

export interface Container {
  readonly name: string;
  readonly container: Shape;
  readonly open: readonly Face[];
}
export interface Solid {
  readonly name: string;
  readonly solid: Shape;
}
export type Wall = Container | Solid;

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
}

/** A checked case with every default filled in. As JSON it is itself a case file. */
export interface Case {
  readonly version: 1;
  readonly description?: string;
  readonly dimensions: number;
  readonly spacing: number;
  readonly gravity: readonly number[];
  readonly fluids: readonly Fluid[];
  readonly walls: readonly Wall[];
  readonly scheme: Scheme;
  readonly time: Timing;
}

/** A case as a user writes it. */
export interface CaseInput extends Pick<Case, 'description' | 'dimensions' | 'spacing' | 'time'> {
  readonly version?: 1;
  readonly gravity?: readonly number[];
  readonly fluids: readonly (Partial<Fluid> & Pick<Fluid, 'shape'>)[];
  readonly walls?: readonly Partial<Container & Solid>[];
  readonly scheme?: Partial<Scheme>;
}

export const isContainer = (wall: Wall): wall is Container => 'container' in wall;
export const shapeOf = (wall: Wall): Shape => (isContainer(wall) ? wall.container : wall.solid);
