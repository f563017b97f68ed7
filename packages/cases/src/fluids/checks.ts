import { type Findings, suggestion, type Path } from '@spume/schema';
import type { Described, Fluid, FluidInput } from '../keys/case.js';
import { firstDifference, type Phases } from './phases.js';

/** Each adds work for every wall particle, and for every pair. */
const MOST_PHASES = 16;

/** In kg/m³. Liquid hydrogen has 71. */
const LIGHTEST_LIQUID = 50;

export function checkFluidName(
  { fluids }: Described,
  name: string | undefined,
  path: Path,
  findings: Findings,
  context: string = '',
): void {
  const names = [...new Set(fluids.map((fluid) => fluid.name))];
  if (name !== undefined && !names.includes(name))
    findings.refuse(path, `${context}no fluid is called "${name}"${suggestion(name, names)}`);
}

export function checkMaterials(
  given: readonly FluidInput[],
  fluids: readonly Fluid[],
  { materials }: Phases,
  materialKeys: readonly string[],
  findings: Findings,
): void {
  fluids.forEach((fluid, k) => {
    const [{ name, density }, first] = [given[k], fluids.findIndex((other) => other.name === fluid.name)];
    if (name !== undefined && density === undefined && fluid.density < LIGHTEST_LIQUID && first === k)
      findings.warn(
        ['fluids', k, 'density'],
        `is not given, so "${name}" takes that of "${fluids[0].name}", ${fluid.density} kg/m³`,
      );
    const key = firstDifference(fluid, fluids[first], materialKeys);
    if (key)
      findings.refuse(['fluids', k, key], `differs from that of the earlier "${fluid.name}". Give it another name`);
  });
  if (materials.length > MOST_PHASES)
    findings.refuse(['fluids'], `are ${materials.length} different ones, and the limit is ${MOST_PHASES}`);
}
