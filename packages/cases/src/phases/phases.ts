import type { Case, CaseInput, Fluid } from '../case.js';
import { THERMAL_MATERIAL } from '../heat/keys.js';
import { FOR_PHASES, type SchemeInput } from '../scheme/scheme.js';

/** The keys that say what a fluid is made of. */
const MATERIAL: readonly (keyof Fluid)[] = [
  'density',
  'kinematicViscosity',
  'rheology',
  'gas',
  'soundSpeed',
  'exponent',
  'permittivity',
  'conductivity',
  ...THERMAL_MATERIAL,
];

/** The first key in which two fluids' materials differ. */
export const differenceOf = (a: Fluid, b: Fluid): keyof Fluid | undefined =>
  MATERIAL.find((key) => JSON.stringify(a[key]) !== JSON.stringify(b[key]));

type Parts = Pick<Case, 'fluids' | 'walls' | 'probes' | 'surfaceTension'>;

export interface Phases {
  /** The first fluid of each phase. */
  readonly materials: readonly Fluid[];
  /** The phase of the fluid with a name, or −1. */
  numberOf(name: string | undefined): number;
}

/** Fluids with one name are one phase. So are those of one material, unless the case tells them apart by name. */
export function phasesOf({ fluids, walls, probes, surfaceTension = [] }: Parts): Phases {
  const named = new Set([
    ...surfaceTension.flatMap(({ between }) => between),
    ...probes.map(({ of }) => of),
    ...walls.flatMap(({ openings = [] }) => openings.map(({ fluid }) => fluid)),
  ]);
  const [materials, numbers] = [[] as Fluid[], new Map<string | undefined, number>()];
  for (const fluid of fluids) {
    if (numbers.has(fluid.name)) continue;
    const like = materials.findIndex(
      (other) => !named.has(fluid.name) && !named.has(other.name) && !differenceOf(fluid, other),
    );
    numbers.set(fluid.name, like >= 0 ? like : materials.push(fluid) - 1);
  }
  return { materials, numberOf: (name) => numbers.get(name) ?? -1 };
}

export const hasPhases = (parts: Parts): boolean => phasesOf(parts).materials.length > 1;
export const hasElectrodes = ({ walls }: Pick<Case, 'walls'>): boolean =>
  walls.some(({ electrodes }) => electrodes?.length);

/** Whether heat changes what a projection feels, by freezing the fluid or by lightening it. */
export const heatChangesInertia = ({ fluids, heat }: Pick<Case, 'fluids' | 'heat'>): boolean =>
  !heat?.only && fluids.some(({ melting, expansion }) => melting || (expansion && heat?.buoyancy === 'non-boussinesq'));

/** Whether a case needs a scheme for several phases, as some do with one. */
export const isMultiphase = (parts: Parts & Pick<Case, 'heat'> & { readonly scheme: SchemeInput }): boolean =>
  (parts.scheme.name === 'isph' && heatChangesInertia(parts)) ||
  hasPhases(parts) ||
  hasElectrodes(parts) ||
  Boolean(parts.scheme.adaptiveSmoothing) ||
  FOR_PHASES.some((name) => name === parts.scheme.name);

export const heaviestOf = (fluids: readonly Fluid[]): Fluid => fluids.reduce((a, b) => (b.density > a.density ? b : a));

/** The phases that make a free surface: all but the gases. */
export function liquidsOf(parts: Parts): number[] {
  const { materials } = phasesOf(parts);
  return [...materials.keys()].filter((k) => !materials[k].gas || materials.every(({ gas }) => gas));
}

const WATER = { density: 1000, kinematicViscosity: 1e-6 } as const;
const AIR_VISCOSITY = 1.5e-5;
/** A fluid that is this many times lighter than another is a gas. */
const GAS = 100;

/** A fluid takes what it leaves out from the first of its name, or else from the first of all if that is as dense. */
export function fluidsOf({ fluids, dimensions }: CaseInput): Fluid[] {
  const sourceOf = (fluid: Partial<Fluid>): Partial<Fluid> => {
    const namesake = fluids.find(({ name }) => name === fluid.name && name !== undefined);
    if (namesake && namesake !== fluid) return namesake;
    const { density = WATER.density } = fluids[0];
    return (fluid.density ?? density) === density ? fluids[0] : {};
  };
  const own = fluids.map((fluid): Partial<Fluid> => {
    const isViscous = (fluid.rheology ?? fluid.kinematicViscosity) !== undefined;
    const keys = MATERIAL.filter((key) => !isViscous || (key !== 'rheology' && key !== 'kinematicViscosity'));
    return { ...fluid, ...Object.fromEntries(keys.map((key) => [key, fluid[key] ?? sourceOf(fluid)[key]])) };
  });
  const heaviest = Math.max(...own.map(({ density = WATER.density }) => density));
  return own.map((fluid, k) => {
    const { name = `fluid ${k + 1}`, density = WATER.density, velocity = Array<number>(dimensions).fill(0) } = fluid;
    const gas = fluid.gas ?? (density * GAS <= heaviest || undefined);
    const { kinematicViscosity = fluid.rheology ? 0 : gas ? AIR_VISCOSITY : WATER.kinematicViscosity } = fluid;
    return { ...fluid, name, density, velocity, gas, kinematicViscosity };
  });
}
