import { correctedDeltaSph } from '@spume/schemes';
import { CORRECTED_DELTA } from '@spume/schemes/internal';
import type { Defaults } from '../records/record.js';
import { deltaDefaults } from './delta.js';
import { artificialViscositySetting, asKeys, type Compressible } from './families/compressible-settings.js';
import { compressibleScheme } from './families/compressible.js';

/** A corrected pressure force does not mind tension, and does not keep particles apart. */
export const correctedDefaults: Defaults<Compressible> = {
  ...deltaDefaults,
  shifting: 'relative',
  tensileControl: false,
};

const { artificialViscosity, ...paper } = asKeys(CORRECTED_DELTA);

export const deltaCorrected = compressibleScheme({
  name: 'delta-corrected',
  offers: ['free surface', 'mixed sizes'],
  settings: { artificialViscosity: artificialViscositySetting(artificialViscosity) },
  defaults: { ...correctedDefaults, ...paper },
  plan: correctedDeltaSph,
});
