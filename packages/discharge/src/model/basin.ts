// A grid model, not SPH, of a warm jet that enters a river: Borhani (1977), "Thermal Stratification and Circulation of Water
// Bodies Subjected to Thermal Discharge", D.Eng.Sc. dissertation, New Jersey Institute of Technology. Units are SI.
import type { NdArray } from 'ndarray';

type Range = readonly [low: number, high: number];

/** In m²/s. */
export interface Eddies {
  readonly horizontal: number;
  readonly vertical: number;
}

/** It enters through the nodes of the wall y = 0 that lie in two ranges. */
export interface Jet {
  readonly x: Range;
  readonly z: Range;
  readonly speed: number;
  /** From the river's direction. 90 by default. */
  readonly degrees?: number;
  readonly temperature: number;
  /** Until this time it is as warm as the basin. 0 by default. */
  readonly warmFrom?: number;
}

/** The nodes of the walls and the bed that lie in a box, and hold a temperature. */
export interface HeatedPatch {
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly temperature: number;
}

export interface Weather {
  /** K, in W/(m² K), and the temperature E at which the surface loses no heat. */
  readonly transferCoefficient?: number;
  readonly ambient?: number;
  /** In m/s, along x and y, and its skin coefficient, 0.0026 by default. */
  readonly wind?: readonly number[];
  readonly skinCoefficient?: number;
}

/** The model with its faults mended, and as it was printed. */
export const DISCHARGE_FORMS = ['repaired', 'published'] as const;

export interface Basin {
  /** The widths of the cells downstream, across and upward. The first and last nodes lie on the boundaries. */
  readonly cells: { readonly x: readonly number[]; readonly y: readonly number[]; readonly z: readonly number[] };
  /** `repaired` by default. The published form leaks through its walls, and diverges within minutes. */
  readonly form?: (typeof DISCHARGE_FORMS)[number];
  /** At the start, and of the river. */
  readonly temperature: number;
  readonly viscosity: Eddies;
  /** The viscosity by default. */
  readonly diffusivity?: Eddies;
  /** The speed at x = 0. Without it, both ends are walls. */
  readonly river?: number;
  readonly jet?: Jet;
  readonly heated?: readonly HeatedPatch[];
  readonly surface?: Weather;
  /** Whether the side walls let the water slip, and whether the pressure is hydrostatic. No by default. */
  readonly slip?: boolean;
  readonly hydrostatic?: boolean;
  /** g, 9.81 by default. */
  readonly gravity?: number;
}

export type Grid = NdArray<Float64Array>;

/** Grids are indexed by x, y and z. */
export interface BasinState {
  readonly time: number;
  readonly velocity: readonly [u: Grid, v: Grid, w: Grid];
  readonly pressure: Grid;
  readonly temperature: Grid;
  /** dT/dt over the last step. */
  readonly warming: Grid;
  /** H, the thickness of the surface layer, by x and y. */
  readonly thickness: Grid;
}

export const gravityOf = ({ gravity = 9.81 }: Basin): number => gravity;

/** ρ of fresh water at one atmosphere, from 273 to 373 K. Kell (1975), J. Chem. Eng. Data 20, 97. */
export function waterDensity(kelvin: number): number {
  const t = kelvin - 273.15;
  const top =
    999.83952 + t * (16.945176 + t * (-7.9870401e-3 + t * (-46.170461e-6 + t * (105.56302e-9 - 280.54253e-12 * t))));
  return top / (1 + 16.87985e-3 * t);
}

/** ρ₀, that of the jet. */
export const referenceDensityOf = ({ jet, temperature }: Basin): number =>
  waterDensity(jet?.temperature ?? temperature);
