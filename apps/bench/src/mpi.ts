import { join } from 'node:path';
import type { RankReport, Summary } from '@spume/run/internal';
import { BASELINE } from './baseline.js';
import { median, type Bench, type Figure } from './bench.js';
import { findLauncher, runSpume } from './programs.js';

type Figures = Omit<Figure, 'case'>[];
/** Runs a baseline case on some ranks of one thread. */
type OnRanks = (name: string, ranks: number, flags?: Parameters<typeof runSpume>[2]) => Summary & { ranks: RankReport };

const ROUNDS = 5;
/** Half that of large-3d, so that the particles outweigh Node itself. */
const FINE_SPACING = 0.004;
/** By then the water has run along the tank, struck the far wall and fallen back. In 3-D it could be cut lengthwise, once for all. */
const DAM_BREAK = { spacing: 0.02, until: 1.5 };
const fileOf = (name: string): string => join(BASELINE, `${name}.json`);

function speed(onRanks: OnRanks, bench: Bench): Figures {
  const { threads, steps } = bench;
  const rounds = Array.from({ length: ROUNDS }, () => [
    runSpume(bench, fileOf('large-3d'), { threads, steps }),
    onRanks('large-3d', threads, { steps }),
  ]);
  const [threaded, shared] = [0, 1].map((k) => median(rounds.map((round) => round[k])) as ReturnType<OnRanks>);
  const { messages, bytes, collectives } = shared.ranks.perStep;
  return [
    {
      metric: `million particle steps a second, ${threads} ranks of ${shared.ranks.library}`,
      value: shared.particleStepsPerSecond / 1e6,
    },
    {
      metric: `that over one process of ${threads} threads`,
      value: shared.particleStepsPerSecond / threaded.particleStepsPerSecond,
      atLeast: 0.85,
    },
    { metric: 'messages a step, from a rank', value: messages },
    { metric: 'kB a step, from a rank', value: bytes / 1e3 },
    { metric: 'collective operations a step', value: collectives },
  ];
}

function memory(onRanks: OnRanks): Figures {
  let before = Infinity;
  return [1, 2, 4].map((ranks) => {
    const value = Math.round(onRanks('large-3d', ranks, { spacing: FINE_SPACING, steps: 2 }).peakMemoryBytes / 1e6);
    const atMost = before < Infinity ? before - 1 : undefined;
    before = value;
    return { metric: `MB of a rank, of ${ranks}, at half the spacing`, value, atMost };
  });
}

/** With more ranks than cores, the clock shows the system's scheduler, so only the counted work is judged. */
function balance(onRanks: OnRanks, { threads, steps }: Bench): Figures {
  return [threads, 2 * threads].flatMap((count) => {
    const { ranks, seconds, steps: taken } = onRanks('flow-2d', count, steps ? { steps } : DAM_BREAK);
    const of = `dam break on ${count} ranks`;
    const timed = [
      { metric: `${of}: worst imbalance by the clock, %`, value: 100 * Math.max(...ranks.imbalance.timed), atMost: 15 },
      { metric: `${of}: time spent waiting, %`, value: (100 * ranks.perStep.waitSeconds * taken) / seconds },
    ];
    return [
      ...(count === threads ? timed : []),
      { metric: `${of}: worst imbalance of counted work, %`, value: 100 * ranks.imbalance.counted, atMost: 15 },
      { metric: `${of}: steps between deals`, value: taken / (1 + ranks.deals) },
    ];
  });
}

export function measureMpi(bench: Bench): Figure[] {
  const launcher = findLauncher();
  if (!launcher) return [];
  const onRanks: OnRanks = (name, ranks, flags) =>
    runSpume(bench, fileOf(name), { threads: 1, ...flags }, launcher(ranks)) as ReturnType<OnRanks>;
  return [...speed(onRanks, bench), ...memory(onRanks), ...balance(onRanks, bench)].map((figure) => ({
    case: 'mpi',
    ...figure,
  }));
}
