import { cpu } from '@spume/cpu';
import {
  aggregationMultigrid,
  biCgStab,
  conjugateGradients,
  iterationCount,
  jacobi,
  mis2Aggregates,
  type SolverOptions,
} from '@spume/pressure';
import { blockModel } from '@spume/validation/internal';
import type { Bench, Figure } from './bench.js';

const METHODS = [conjugateGradients, biCgStab];
const OTHERS = { amg: aggregationMultigrid(), 'amg-mis2': aggregationMultigrid({ aggregate: mis2Aggregates }) };

/** The best time of a few solves from zero, each with its assembly and set-up. */
async function solved(
  sizes: readonly number[],
  options: SolverOptions,
  { threads }: Bench,
  rounds: number = 1,
): Promise<{ iterations: number; seconds: number }> {
  const { plan, particles } = blockModel(sizes, options);
  const solver = await cpu.with({ threads }).compile(plan, particles);
  try {
    let seconds = Infinity;
    for (let k = 0; k < rounds; k++) {
      const began = performance.now();
      await solver.step();
      seconds = Math.min(seconds, (performance.now() - began) / 1000);
    }
    return { seconds, iterations: solver.global(iterationCount) / rounds };
  } finally {
    solver.dispose();
  }
}

/** The pressure of a jittered block, to 1e-8. With `--steps`, the largest block is small. */
export async function measureSolver(bench: Bench): Promise<Figure[]> {
  const figures: Omit<Figure, 'case'>[] = [];
  for (const method of METHODS) {
    for (const [dimensions, few, many, atMost] of [
      [2, 32, 256, 3],
      [3, 16, 64, 2],
    ]) {
      const count = async (side: number): Promise<number> =>
        (await solved(Array(dimensions).fill(side), { method }, bench)).iterations;
      const [first, last, power] = [await count(few), await count(many), dimensions === 2 ? '²' : '³'];
      figures.push(
        { metric: `${method.name}, multigrid: iterations at ${few}${power}`, value: first },
        { metric: `${method.name}, multigrid: at ${many}${power} over that`, value: last / first, atMost },
      );
    }
    const block = bench.steps ? [50, 50] : [500, 500];
    const slow = await solved(block, { method, preconditioner: jacobi }, bench, 2);
    figures.push(
      { metric: `${method.name}, jacobi: iterations at ${block[0]}²`, value: slow.iterations },
      { metric: `${method.name}, jacobi: seconds`, value: slow.seconds },
    );
    for (const [name, preconditioner] of Object.entries({ multigrid: undefined, ...OTHERS })) {
      const { iterations, seconds } = await solved(block, { method, preconditioner }, bench, 3);
      figures.push(
        { metric: `${method.name}, ${name}: iterations at ${block[0]}²`, value: iterations },
        {
          metric: `${method.name}, ${name}: time over jacobi's`,
          value: seconds / slow.seconds,
          atMost: name === 'multigrid' ? 0.333 : undefined,
        },
      );
    }
  }
  return figures.map((figure) => ({ case: 'solver', ...figure }));
}
