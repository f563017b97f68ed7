import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CaseInput } from '@spume/cases';
import type { Bench, Figure } from './measure.js';
import { runSpume } from './programs.js';

/** The runs are short, and a busy machine only slows them, so the fastest of these counts. */
const ROUNDS = 5;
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
export const measurePhases = ({ folder, threads, steps }: Bench): Figure[] =>
  Object.entries(STEPS).map(([name, usual]) => {
    const file = join(folder, 'phases.json');
    const run = (density: number, scheme: CaseInput['scheme']): ReturnType<typeof runSpume> => {
      writeFileSync(file, JSON.stringify(columnOf(density, scheme, usual)));
      return runSpume(folder, file, { threads, steps });
    };
    const rounds = Array.from({ length: ROUNDS }, () => {
      const two = run(800, { name: name as keyof typeof STEPS });
      return [run(1000, { ...two.case.scheme, solver: undefined }), two];
    });
    const [one, two] = [0, 1].map((k) => Math.max(...rounds.map((round) => round[k].particleStepsPerSecond)));
    return { case: 'phases', metric: `cost of two phases over one, ${name}`, value: one / two, atMost: 1.3 };
  });
