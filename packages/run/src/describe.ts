// A case and its run, in words.
import type { Case, Choice, Setup } from '@spume/cases';
import { counted, figure, grouped } from '@spume/schema';
import { canResumeAfter } from './stop.js';
import type { RankReport, Summary } from './summary.js';

export function describeParticles({ counts, description: { spacing, dimensions }, finestSpacing }: Setup): string {
  const [about, finest] = finestSpacing < spacing ? ['About ', ` to ${figure(finestSpacing, 6)}`] : ['', ''];
  return `${about}${grouped(counts.fluid)} fluid and ${grouped(counts.wall)} wall particles, ${figure(spacing, 6)}${finest} m apart, in ${dimensions}-D`;
}

export const describeStep = ({ stepLimit: { seconds, cause } }: Setup): string =>
  `${figure(seconds, 3)} s, set by ${cause}`;

const describeValue = (value: unknown): string => (typeof value === 'number' ? figure(value) : String(value));

/** Whatever is switched off is left out. */
export function describeScheme({ scheme: { name, ...keys }, heat }: Case): string {
  if (heat?.only) return `conduction alone: kernel ${keys.kernel}, smoothingRatio ${keys.smoothingRatio}`;
  const weightless =
    heat?.weight === false ? '. Only buoyancy feels gravity, so pressures have no hydrostatic part' : '';
  const parts = Object.entries(keys)
    .filter(([, value]) => value && value !== 'none')
    .map(([key, value]) => (value === true ? key : `${key} ${describeValue(value)}`));
  return `${name}: ${parts.join(', ')}${weightless}`;
}

/** A sentence for each reason. */
export const describeChoices = (choices: readonly Choice[]): string[] =>
  [...new Set(choices.map(({ reason }) => reason))].map((reason) => {
    const keys = choices.flatMap((choice) =>
      choice.reason === reason ? `${choice.path} ${describeValue(choice.value)}` : [],
    );
    return `Chose ${keys.join(', ')}, since ${reason}`;
  });

/** What the case's features say of themselves, by titles. */
export const factsOf = (setup: Setup): Record<string, string> =>
  Object.assign({}, ...setup.parts.map((part) => part.facts?.(setup)));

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

export function describeOutcome(summary: Summary): string {
  const verb = {
    done: 'Reached',
    diverged: canResumeAfter(summary) ? 'Stopped at' : 'Diverged at',
    interrupted: 'Interrupted at',
  }[summary.status];
  return `${verb} t = ${figure(summary.time)} s after ${counted(summary.steps, 'step')}`;
}
