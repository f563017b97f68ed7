import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CaseInput } from '@spume/cases';
import { BASELINE } from './baseline.js';
import { median, type Bench, type Figure } from './bench.js';
import { runSpume } from './programs.js';

const ROUNDS = 3;

interface Choice {
  readonly title: string;
  readonly scheme: CaseInput['scheme'];
  readonly atMost?: number;
}

const CHOICES: readonly Choice[] = [
  { title: 'dynamic', scheme: { walls: 'dynamic' } },
  {
    title: 'mdbc as in its paper',
    scheme: { walls: 'mdbc', wallCondition: 'zero-velocity', noPenetration: false },
    atMost: 1.25,
  },
  ...(['mdbc', 'adami', 'ghost', 'multi-node', 'mirror'] as const).map((walls) => ({
    title: walls,
    scheme: { walls },
  })),
];

/** The cost of a step of the large baseline cases with each kind of wall, over that with dynamic walls. */
export const measureWalls = (bench: Bench): Figure[] =>
  ['large-2d', 'large-3d'].flatMap((name) => {
    const { folder, threads, steps } = bench;
    const input = JSON.parse(readFileSync(join(BASELINE, `${name}.json`), 'utf8')) as CaseInput;
    const file = join(folder, 'walls.json');
    const rounds = Array.from({ length: ROUNDS }, (_, round) =>
      CHOICES.map(({ scheme, atMost }, k) => {
        // Only the figure with a target is worth the repeats.
        if (round > 0 && k > 0 && atMost === undefined) return undefined;
        writeFileSync(file, JSON.stringify({ ...input, scheme: { ...input.scheme, ...scheme } }));
        return runSpume(bench, file, { threads, steps });
      }),
    );
    const speeds = CHOICES.map((_, k) => median(rounds.map((round) => round[k]))?.particleStepsPerSecond ?? NaN);
    return CHOICES.map(({ title, atMost }, k) => ({
      case: 'walls',
      metric: `${title} over dynamic, ${name}`,
      value: speeds[0] / speeds[k],
      atMost,
    })).slice(1);
  });
