import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Case, CaseInput } from '@spume/cases';
import type { Summary } from '@spume/run/internal';
import type { Bench, Figure } from './bench.js';
import { runSpume } from './programs.js';

/** The runs are short, and a busy machine only slows them, so the fastest of these counts. */
const ROUNDS = 5;

/** The cost of a particle's step in the second of two runs, over that in the first. */
export function costOf({ steps }: Bench, runBoth: () => readonly Summary[]): number {
  const rounds = Array.from({ length: steps ? 1 : ROUNDS }, runBoth);
  const [plain, full] = [0, 1].map((k) => Math.max(...rounds.map((round) => round[k].particleStepsPerSecond)));
  return plain / full;
}

/** The cost of a particle's step in one case, over that in a plainer one, which may follow from the first's defaults. */
export function costOver(bench: Bench, input: CaseInput, plainer: (full: Case) => CaseInput): number {
  const { folder, threads, steps } = bench;
  const file = join(folder, 'cost.json');
  const run = (given: CaseInput): Summary => {
    writeFileSync(file, JSON.stringify(given));
    return runSpume(bench, file, { threads, steps });
  };
  return costOf(bench, () => {
    const full = run(input);
    return [run(plainer(full.case)), full];
  });
}

/** Spacings in a metre that give about 50,000 particles in 2 m² or 2 m³, and the steps that then take a few seconds. */
const FORMS = [
  { dimensions: 2, name: 'wcsph', across: 160, steps: 100 },
  { dimensions: 3, name: 'wcsph', across: 30, steps: 30 },
  { dimensions: 2, name: 'isph', across: 160, steps: 30 },
] as const;

/** The cost of a step with a feature over that without it, in each of three forms. */
export function costsOf(
  bench: Bench,
  feature: Omit<Figure, 'value'>,
  caseOf: (
    point: (x: number, y: number, z: number) => number[],
    hasFeature: boolean,
  ) => Pick<CaseInput, 'fluids' | 'walls'>,
): Figure[] {
  return FORMS.map(({ dimensions, name, across, steps }) => {
    const inputOf = (hasFeature: boolean): CaseInput => ({
      dimensions,
      spacing: 1 / across,
      ...caseOf((x, y, z) => (dimensions === 2 ? [x, z] : [x, y, z]), hasFeature),
      scheme: { name },
      time: { steps },
    });
    const value = costOver(bench, inputOf(true), () => inputOf(false));
    return { ...feature, metric: `${feature.metric}, ${name} in ${dimensions}-D`, value };
  });
}
