import { GAS, WATER, type Fluid, type FluidInput, type InputWith } from '../keys/case.js';

/** A fluid takes what it leaves out of its material from the first of its name, or else from the first of all if that is as dense. */
export function fluidsWithDefaults({ fluids, dimensions }: InputWith, materialKeys: readonly string[]): Fluid[] {
  const sourceOf = (fluid: FluidInput): Readonly<Record<string, unknown>> => {
    const namesake = fluids.find(({ name }) => name === fluid.name && name !== undefined);
    if (namesake && namesake !== fluid) return namesake;
    const { density = WATER.density } = fluids[0];
    return (fluid.density ?? density) === density ? fluids[0] : {};
  };
  const own = fluids.map((fluid): FluidInput => {
    const isViscous = (fluid.rheology ?? fluid.kinematicViscosity) !== undefined;
    const keys = materialKeys.filter((key) => !isViscous || (key !== 'rheology' && key !== 'kinematicViscosity'));
    return {
      ...fluid,
      ...Object.fromEntries(keys.map((key) => [key, fluid[key as keyof FluidInput] ?? sourceOf(fluid)[key]])),
    };
  });
  const heaviest = Math.max(...own.map(({ density = WATER.density }) => density));
  return own.map((fluid, k) => {
    const { name = `fluid ${k + 1}`, density = WATER.density, velocity = Array<number>(dimensions).fill(0) } = fluid;
    const gas = fluid.gas ?? (density * GAS.ratio <= heaviest || undefined);
    const { kinematicViscosity = fluid.rheology ? 0 : (gas ? GAS : WATER).kinematicViscosity } = fluid;
    return { ...fluid, name, density, velocity, gas, kinematicViscosity };
  });
}
