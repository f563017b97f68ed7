import type { Setup } from '../pipeline/case.js';
import { readingProbes, type Probe, type Probes } from '../probes/index.js';

/** A case's own probes, or some totals. */
export const probesOf = (setup: Setup, totals?: readonly NonNullable<Probe['total']>[]): Probes =>
  readingProbes(setup, totals?.map((total) => ({ name: total, total })) ?? setup.description.probes);
