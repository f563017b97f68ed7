import type { CaseInput } from '@spume/cases';
import { costOver } from './cost.js';
import type { Bench, Figure } from './measure.js';

const FORMS = [
  { dimensions: 2, name: 'wcsph', across: 150, steps: 100 },
  { dimensions: 3, name: 'wcsph', across: 30, steps: 30 },
  { dimensions: 2, name: 'isph', across: 150, steps: 30 },
] as const;

/** A column of about 50,000 particles that collapses. */
function columnOf({ dimensions, name, across, steps }: (typeof FORMS)[number], isHeated: boolean): CaseInput {
  const boxOf = (length: number, height: number): { box: { min: number[]; max: number[] } } => {
    const max = dimensions === 2 ? [length, height] : [length, 1, height];
    return { box: { min: max.map(() => 0), max } };
  };
  return {
    dimensions,
    spacing: 1 / across,
    fluids: [
      { shape: boxOf(1, 2), ...(isHeated && { temperature: 290, thermalConductivity: 0.6, heatCapacity: 4200 }) },
    ],
    walls: [{ container: boxOf(4, 3), ...(isHeated && { heat: [{ temperature: 350 }] }) }],
    scheme: { name },
    time: { steps },
  };
}

/** The cost of a step with conduction and heated walls, over that without. */
export const measureHeat = (bench: Bench): Figure[] =>
  FORMS.map((form) => ({
    case: 'heat',
    metric: `cost with conduction over that without, ${form.name} in ${form.dimensions}-D`,
    value: costOver(bench, columnOf(form, true), () => columnOf(form, false)),
    atMost: 1.2,
  }));
