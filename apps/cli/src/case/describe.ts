import type { Case, Setup } from '@spume/cases';
import { figure, grouped } from '../format.js';

export const describeParticles = ({ counts, description: { spacing, dimensions } }: Setup): string =>
  `${grouped(counts.fluid)} fluid and ${grouped(counts.wall)} wall particles, ${figure(spacing, 6)} m apart, in ${dimensions}-D`;

export function describeScheme({ scheme: { name, ...choices } }: Case): string {
  const parts = Object.entries(choices).map(
    ([key, value]) => `${key} ${typeof value === 'number' ? figure(value, 4) : value}`,
  );
  return `${name}: ${parts.join(', ')}`;
}
