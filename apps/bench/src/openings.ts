import { checkCase, describeProblem, particlesOf, planOf, type CaseInput } from '@spume/cases';
import { cpu } from '@spume/cpu';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Bench, Figure } from './bench.js';

const EXCHANGES = 12;

/** A stream from an inlet to an outlet. By default it has 40,000 particles in 2-D, and 80,000 in 3-D. */
export function channel(dimensions: number, spacing: number = dimensions === 2 ? 0.005 : 0.02): CaseInput {
  const at = (x: number, y: number, z: number): number[] => (dimensions === 2 ? [x, z] : [x, y, z]);
  const boxTo = (height: number): { box: { min: number[]; max: number[] } } => ({
    box: { min: at(0, 0, 0), max: at(2, 0.64, height) },
  });
  const openings = [
    { face: '-x', velocity: 1, level: 0.5 },
    { face: '+x', level: 0.5 },
  ] as const;
  return {
    dimensions,
    spacing,
    fluids: [{ shape: boxTo(0.5), velocity: at(1, 0, 0) }],
    walls: [{ container: boxTo(0.7), openings }],
    time: { steps: 1 },
  };
}

/** How much longer the steps that start with an exchange take than the others, as a share of the whole run. */
async function exchangeShare(dimensions: number, { threads, steps }: Bench): Promise<number> {
  const setup = await checkCase(channel(dimensions));
  if (isLeft(setup)) throw new Error(setup.left.map(describeProblem).join('\n'));
  const plan = planOf(setup.right);
  const every = plan.renewal?.every ?? 1;
  const solver = await cpu.with({ threads }).compile(plan, particlesOf(setup.right));
  const timed = async (count: number): Promise<number> => {
    const began = performance.now();
    await solver.step(count);
    return performance.now() - began;
  };
  try {
    await solver.step(2 * every);
    let [exchanging, others] = [0, 0];
    for (let k = 0; k < (steps ? Math.ceil(steps / every) : EXCHANGES); k++) {
      exchanging += await timed(1);
      others += await timed(every - 1);
    }
    return (exchanging - others / (every - 1)) / (exchanging + others);
  } finally {
    solver.dispose();
  }
}

export async function measureOpenings(bench: Bench): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const dimensions of [2, 3]) {
    const value = 100 * (await exchangeShare(dimensions, bench));
    figures.push({
      case: 'openings',
      metric: `creating and deleting in ${dimensions}-D, % of a step`,
      value,
      atMost: 10,
    });
  }
  return figures;
}
