import type { CaseInput } from '@spume/cases';
import { costOver } from './cost.js';
import type { Bench, Figure } from './measure.js';

const FORMS = [
  { dimensions: 2, name: 'wcsph', across: 160, steps: 100 },
  { dimensions: 3, name: 'wcsph', across: 30, steps: 30 },
  { dimensions: 2, name: 'isph', across: 160, steps: 30 },
] as const;

/** A box, 0.4 of the depth wide, in about 50,000 particles that run along a tank. */
function tankOf({ dimensions, name, across, steps }: (typeof FORMS)[number], floats: boolean): CaseInput {
  const point = (x: number, y: number, z: number): number[] => (dimensions === 2 ? [x, z] : [x, y, z]);
  return {
    dimensions,
    spacing: 1 / across,
    fluids: [{ fill: { level: 1 }, velocity: point(1, 0, 0) }],
    walls: [
      { container: { box: { min: point(0, 0, 0), max: point(2, 1, 1.5) } }, open: [dimensions === 2 ? '+y' : '+z'] },
      {
        solid: { box: { min: point(0.8, 0.3, 0.9), max: point(1.2, 0.7, 1.1) } },
        structure: floats ? { density: 500 } : undefined,
      },
    ],
    scheme: { name },
    time: { steps },
  };
}

/** The cost of a step with a floating box, over that with the box held still. */
export const measureBodies = (bench: Bench): Figure[] =>
  FORMS.map((form) => ({
    case: 'bodies',
    metric: `cost with a floating box over that with a fixed one, ${form.name} in ${form.dimensions}-D`,
    value: costOver(bench, tankOf(form, true), () => tankOf(form, false)),
    atMost: 1.1,
  }));
