import type { Fluid } from '../keys/case.js';

export interface Phases<Material = Fluid> {
  /** The first fluid of each phase. */
  readonly materials: readonly Material[];
  /** The phase of the fluid with a name, or −1. */
  numberOf(name: string | undefined): number;
}

/** The first of some keys in which two fluids differ. */
export const firstDifference = (a: Fluid, b: Fluid, keys: readonly string[]): string | undefined =>
  (keys as (keyof Fluid)[]).find((key) => JSON.stringify(a[key]) !== JSON.stringify(b[key]));

/** Fluids with one name are one phase. So are those of one material, unless the case tells them apart by name. */
export function groupIntoPhases<Material extends Fluid>(
  fluids: readonly Material[],
  materialKeys: readonly string[],
  named: ReadonlySet<string | undefined>,
): Phases<Material> {
  const [materials, numbers] = [[] as Material[], new Map<string | undefined, number>()];
  for (const fluid of fluids) {
    if (numbers.has(fluid.name)) continue;
    const like = materials.findIndex(
      (other) => !named.has(fluid.name) && !named.has(other.name) && !firstDifference(fluid, other, materialKeys),
    );
    numbers.set(fluid.name, like >= 0 ? like : materials.push(fluid) - 1);
  }
  return { materials, numberOf: (name) => numbers.get(name) ?? -1 };
}

export const hasPhases = ({ phases }: { readonly phases: Phases }): boolean => phases.materials.length > 1;

export const heaviestOf = <Material extends Fluid>(fluids: readonly Material[]): Material =>
  fluids.reduce((a, b) => (b.density > a.density ? b : a));

/** What messages call each phase. */
export const phaseTitles = ({ materials }: Phases): string[] =>
  materials.map(({ name }) => (materials.length > 1 ? `"${name}"` : 'the fluid'));
