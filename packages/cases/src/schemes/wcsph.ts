import { colagrossiLandrini, wcsph as wcsphPlan } from '@spume/schemes';
import { isMultiphase } from '../records/queries.js';
import { isEulerian } from './families/compressible-settings.js';
import { compressibleScheme } from './families/compressible.js';

export const wcsph = compressibleScheme({
  name: 'wcsph',
  offers: ['free surface', 'mass transfer'],
  defaults: {
    acousticDamper: (scheme, conditions) =>
      !isMultiphase(conditions) &&
      scheme.freeSurface &&
      !isEulerian(scheme, conditions) &&
      scheme.integrator !== 'verlet'
        ? 1
        : undefined,
  },
  plan: wcsphPlan,
  planOfPhases: colagrossiLandrini,
});
