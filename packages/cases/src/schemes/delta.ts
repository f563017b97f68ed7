import { deltaSph, multiphaseDeltaSph } from '@spume/schemes';
import type { Defaults } from '../records/record.js';
import { ratioOfWendland, WIDE_RATIO } from './families/common.js';
import type { Compressible } from './families/compressible-settings.js';
import { compressibleScheme } from './families/compressible.js';

/** What the δ schemes share. Without the guard, a violent flow loses a few particles through Adami walls. */
export const deltaDefaults: Defaults<Compressible> = {
  smoothingRatio: ratioOfWendland(WIDE_RATIO),
  equationOfState: 'linear',
  densityDiffusion: 'antuono',
  noPenetration: true,
};

export const delta = compressibleScheme({
  name: 'delta',
  offers: ['free surface', 'mass transfer'],
  defaults: { ...deltaDefaults, shifting: 'none', tensileControl: false },
  plan: deltaSph,
  planOfPhases: multiphaseDeltaSph,
});
