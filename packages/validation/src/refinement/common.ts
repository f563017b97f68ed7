import type { CaseInput } from '@spume/cases';
import { FLUID, type Particles } from '@spume/core';
import { greatest, valueAt, type Series } from '../statistics.js';
import { near, type Measurement } from '../validation-case.js';

export type Refinement = NonNullable<CaseInput['refinement']>;

/** The card of each method. */
export const CARDS: Readonly<Record<NonNullable<Refinement['method']>, string>> = {
  zones: 'variable-resolution-buffers',
  splitting: 'apr-rhod',
  blocks: 'block-apr',
  'local-steps': 'multi-resolution-local-time-stepping',
  projection: 'isph-open-channel-cylinder',
};

export const FINER_RUN = 'A uniform run of our own at the finest spacing';

/** A refined case with its finest spacing everywhere. It must name its scheme. */
export const uniformOf = ({ refinement, ...input }: CaseInput): CaseInput => ({
  ...input,
  spacing: refinement?.spacing ?? input.spacing,
});

export const countIn = ({ sets }: Particles): number => sets[FLUID].count;

/** The greatest difference of two series, over the greatest size of the second. */
export const gapBetween = (own: Series, other: Series): number =>
  greatest(own.slice(0, -1).map(([time, value]) => Math.abs(value - valueAt(other, time)))) /
  greatest(other.map(([, value]) => Math.abs(value)));

/** The greatest change of some numbers from the first, over that. */
export const driftOf = (values: readonly number[]): number =>
  greatest(values.map((value) => Math.abs(value / values[0] - 1)));

/** A flag as a figure: 1 where something that must happen did. */
export const happens = (metric: string, did: boolean): Measurement => near(metric, Number(did), 1, 0);

/** Mass is a sum of single-precision numbers. */
export const ROUNDING = 1e-6;
