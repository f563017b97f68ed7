import { rhodSph } from '@spume/schemes';
import { RHOD } from '@spume/schemes/internal';
import * as z from 'zod/mini';
import { setting } from '../records/setting.js';
import { because } from '../records/settings.js';
import { correctedDefaults } from './delta-corrected.js';
import { IS_VISCOUS } from './families/common.js';
import { areAllResolved, asKeys } from './families/compressible-settings.js';
import { compressibleScheme } from './families/compressible.js';

export const rhod = compressibleScheme({
  name: 'rhod',
  offers: ['free surface', 'mixed sizes'],
  settings: {
    riemannViscosity: setting(
      z.boolean(),
      'Whether the diffusion of rhod also acts on the velocity. Default: true, but for a viscous fluid',
      (scheme, conditions) => (areAllResolved(scheme, conditions) ? because(false, IS_VISCOUS) : true),
    ),
  },
  defaults: { ...correctedDefaults, ...asKeys(RHOD), densityDiffusion: 'none', artificialViscosity: 0 },
  plan: rhodSph,
});
