import { notNegative } from '@spume/schema';
import { multiphaseRiemann, riemannSph } from '@spume/schemes';
import { RIEMANN, WALL_PENALTY } from '@spume/schemes/internal';
import { isMultiphase } from '../records/queries.js';
import { setting, settingIf } from '../records/setting.js';
import { asKeys } from './families/compressible-settings.js';
import { compressibleScheme } from './families/compressible.js';

export const riemann = compressibleScheme({
  name: 'riemann',
  offers: ['free surface'],
  settings: {
    wallPenalty: settingIf(
      (_, conditions) => isMultiphase(conditions),
      setting(notNegative, 'γ of the force that keeps a gas out of walls, in riemann', WALL_PENALTY),
    ),
  },
  defaults: {
    ...asKeys(RIEMANN),
    equationOfState: 'linear',
    densityDiffusion: 'none',
    artificialViscosity: 0,
    acousticDamper: 0,
  },
  hasOneSoundSpeed: true,
  check({ name, artificialViscosity }, findings) {
    if (artificialViscosity > 0)
      findings.refuse(['scheme', 'artificialViscosity'], `must be 0 for "${name}", which has its own dissipation`);
  },
  plan: riemannSph,
  planOfPhases: multiphaseRiemann,
});
