import type { CaseInput } from '@spume/cases';
import type { Bench, Figure } from './bench.js';
import { costOver } from './cost.js';

/** For each scheme, the steps that take a few seconds. */
const STEPS = { wcsph: 100, 'delta-plus': 60, riemann: 100, isph: 30 } as const;

/** A column of 45,000 particles that collapses, with an upper half of some density. */
const columnOf = (density: number, scheme: CaseInput['scheme'], steps: number): CaseInput => ({
  dimensions: 2,
  spacing: 1 / 150,
  fluids: [1000, density].map((own, k) => ({ density: own, shape: { box: { min: [0, k], max: [1, k + 1] } } })),
  walls: [{ container: { box: { min: [0, 0], max: [4, 3] } } }],
  scheme,
  time: { steps },
});

/** The cost of a step with two phases over that with one, where the keys of the scheme are the same. Each takes the solver that suits its matrix. */
export const measurePhases = (bench: Bench): Figure[] =>
  Object.entries(STEPS).map(([name, steps]) => ({
    case: 'phases',
    metric: `cost of two phases over one, ${name}`,
    value: costOver(bench, columnOf(800, { name: name as keyof typeof STEPS }, steps), ({ scheme }) =>
      columnOf(1000, { ...scheme, name: name as keyof typeof STEPS, solver: undefined }, steps),
    ),
    atMost: 1.3,
  }));
