import { deltaSph, multiphaseDeltaSph } from '@spume/schemes';
import { DELTA_PLUS } from '@spume/schemes/internal';
import { deltaDefaults } from './delta.js';
import { compressibleScheme } from './families/compressible.js';

/** δ-SPH with other defaults. */
export const deltaPlus = compressibleScheme({
  name: 'delta-plus',
  offers: ['free surface', 'mass transfer'],
  defaults: { ...deltaDefaults, ...DELTA_PLUS, shifting: 'delta-plus' },
  plan: deltaSph,
  planOfPhases: multiphaseDeltaSph,
});
