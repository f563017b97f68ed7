import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Case, CaseInput } from '@spume/cases';
import type { Bench } from './measure.js';
import { runSpume } from './programs.js';

/** The runs are short, and a busy machine only slows them, so the fastest of these counts. */
const ROUNDS = 5;

/** The cost of a particle's step in one case, over that in a plainer one, which may follow from the first's defaults. */
export function costOver(
  { folder, threads, steps }: Bench,
  input: CaseInput,
  plainer: (full: Case) => CaseInput,
): number {
  const file = join(folder, 'cost.json');
  const run = (given: CaseInput): ReturnType<typeof runSpume> => {
    writeFileSync(file, JSON.stringify(given));
    return runSpume(folder, file, { threads, steps });
  };
  const rounds = Array.from({ length: steps ? 1 : ROUNDS }, () => {
    const full = run(input);
    return [run(plainer(full.case)), full];
  });
  const [plain, full] = [0, 1].map((k) => Math.max(...rounds.map((round) => round[k].particleStepsPerSecond)));
  return plain / full;
}
