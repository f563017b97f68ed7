import { stepLimitOf, type Case, type Setup } from '@spume/cases';
import { figure, grouped } from '../format.js';

export const describeParticles = ({ counts, description: { spacing, dimensions } }: Setup): string =>
  `${grouped(counts.fluid)} fluid and ${grouped(counts.wall)} wall particles, ${figure(spacing, 6)} m apart, in ${dimensions}-D`;

export function describeStep(description: Case): string {
  const { seconds, cause } = stepLimitOf(description);
  return `${figure(seconds)} s, set by ${cause}`;
}

/** Whatever is switched off is left out. */
export function describeScheme({ scheme: { name, ...choices }, heat }: Case): string {
  if (heat?.only) return `conduction alone: kernel ${choices.kernel}, smoothingRatio ${choices.smoothingRatio}`;
  const weightless =
    heat?.weight === false ? '. Only buoyancy feels gravity, so pressures have no hydrostatic part' : '';
  const parts = Object.entries(choices)
    .filter(([, value]) => value && value !== 'none')
    .map(([key, value]) => (value === true ? key : `${key} ${typeof value === 'number' ? figure(value, 4) : value}`));
  return `${name}: ${parts.join(', ')}${weightless}`;
}
