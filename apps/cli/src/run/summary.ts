import type { Case, Setup, Solves } from '@spume/cases';
import { remedyFor, type StepLimit } from '@spume/cases/internal';
import type { Solver } from '@spume/core';
import { FILES } from '@spume/io/internal';
import { counted, figure, grouped, place } from '../format.js';
import type { Recorder, Written } from '../output/recorder.js';
import type { RankReport } from '../ranks/ranks.js';
import type { Outcome } from './march.js';
import type { Cost } from './meter.js';

/** The contents of `summary.json`. */
export interface Summary
  extends Outcome, Cost, NonNullable<Written['last']>, Pick<Solver, 'backend' | 'precision' | 'threads' | 'steps'> {
  readonly version: 1;
  readonly ranks?: RankReport;
  readonly time: number;
  readonly setupSeconds: number;
  /** The counts at the start, and that of the fluid particles lost since. */
  readonly fluid: number;
  readonly wall: number;
  readonly lost: number;
  readonly stepLimit: StepLimit;
  readonly solves?: Solves;
  readonly particleStepsPerSecond: number;
  /** Of the rank that took most. */
  readonly peakMemoryBytes: number;
  readonly warnings: readonly string[];
  readonly case: Case;
}

export function describeBackend({
  backend,
  precision,
  threads,
  device,
  ranks,
}: Pick<Summary, 'backend' | 'precision' | 'threads' | 'device'> & {
  ranks?: Pick<RankReport, 'count' | 'library'>;
}): string {
  const hardware = device
    ? `${device.mode} on ${device.name}${device.software ? ' (software, so very slow)' : ''}`
    : `${ranks ? `${counted(ranks.count, 'rank')} of ${ranks.library} with ` : ''}${counted(threads, 'thread')}${ranks ? ' each' : ''}`;
  return `${backend} back end, ${precision} precision, ${hardware}`;
}

export function describeOutcome({ status, cause, time, steps }: Summary): string {
  const verb = {
    done: 'Reached',
    diverged: cause === 'refinement' ? 'Stopped at' : 'Diverged at',
    interrupted: 'Interrupted at',
  }[status];
  return `${verb} t = ${figure(time, 4)} s after ${counted(steps, 'step')}`;
}

/** What may help a run that has diverged, and what is left of it. */
export function adviceAfter(summary: Summary): string {
  const kept =
    summary.cause === 'refinement'
      ? 'A checkpoint is saved, and --resume goes on from it.'
      : summary.cause
        ? 'The results up to then are kept.'
        : summary.residualHistory && `${FILES.summary} has its residuals.`;
  return [kept, remedyFor(summary, summary.case)].filter(Boolean).join(' ');
}

function lossWarnings({ lost, firstLoss }: Written, { counts, description }: Setup): string[] {
  if (!firstLoss) return [];
  const how = firstLoss.wall === undefined ? 'left the domain' : `went into "${firstLoss.wall}"`;
  const first = `The first ${how} at t = ${figure(firstLoss.time, 4)} s, at ${place(firstLoss.position, description.spacing)}`;
  return [
    `${grouped(lost)} of ${counted(counts.fluid, 'fluid particle')} ${lost === 1 ? 'was' : 'were'} lost. ${first}. ${FILES.lost} lists them all`,
  ];
}

function dryWarnings({ probes, written }: Recorder): string[] {
  let next = 0;
  return probes.columns.flatMap(({ name, titles, components }) => {
    const dry = written.wet.slice(next, (next += titles.length)).filter((isWet) => !isWet).length;
    const part =
      dry < titles.length ? ` at ${dry / components.length} of its ${titles.length / components.length} points` : '';
    return dry > 0
      ? [`The probe "${name}" never got wet${part}, so its cells are empty. It may be in the air, in a wall or outside`]
      : [];
  });
}

/** What only the run itself could show. */
export const warningsAfter = (recorder: Recorder, setup: Setup, solves?: Solves): string[] => [
  ...lossWarnings(recorder.written, setup),
  ...dryWarnings(recorder),
  ...(solves?.unconverged
    ? [
        `${grouped(solves.unconverged)} of ${counted(solves.count, 'solve')} did not converge. The worst residual was ${figure(solves.worstResidual)}`,
      ]
    : []),
];
