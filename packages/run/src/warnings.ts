// What only the run itself could show.
import type { Setup, Solves } from '@spume/cases';
import { FILES } from '@spume/io/internal';
import { counted, figure, grouped, place } from '@spume/schema';
import type { Recorder } from './recorder.js';
import type { Recorded } from './sink.js';
import { soundWarnings } from './sound.js';

function lossWarnings({ lost, firstLoss }: Recorded, { counts, description }: Setup): string[] {
  if (!firstLoss) return [];
  const how = firstLoss.wall === undefined ? 'left the domain' : `went into "${firstLoss.wall}"`;
  const first = `The first ${how} at t = ${figure(firstLoss.time, 4)} s, at ${place(firstLoss.position, description.spacing)}`;
  // Openings bring more than there were at the start.
  const many =
    lost > counts.fluid
      ? counted(lost, 'fluid particle')
      : `${grouped(lost)} of ${counted(counts.fluid, 'fluid particle')}`;
  return [`${many} ${lost === 1 ? 'was' : 'were'} lost. ${first}. ${FILES.lost} lists them all`];
}

function dryWarnings({ probes, recorded }: Recorder, { varied }: Setup): string[] {
  let next = 0;
  // Any derivatives come after the probes themselves.
  const own = probes.columns.slice(0, probes.columns.length / (1 + (varied?.keys.length ?? 0)));
  return own.flatMap(({ name, titles, components }) => {
    const dry = recorded.wet.slice(next, (next += titles.length)).filter((isWet) => !isWet).length;
    const part =
      dry < titles.length ? ` at ${dry / components.length} of its ${titles.length / components.length} points` : '';
    return dry > 0
      ? [`The probe "${name}" never got wet${part}, so its cells are empty. It may be in the air, in a wall or outside`]
      : [];
  });
}

export const warningsAfter = (setup: Setup, recorder: Recorder, solves?: Solves): string[] => [
  ...lossWarnings(recorder.recorded, setup),
  ...dryWarnings(recorder, setup),
  ...soundWarnings(recorder.recorded, setup),
  ...(solves?.unconverged
    ? [
        `${grouped(solves.unconverged)} of ${counted(solves.count, 'solve')} did not converge. The worst residual was ${figure(solves.worstResidual, 3)}`,
      ]
    : []),
];
