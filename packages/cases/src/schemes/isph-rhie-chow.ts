import { rhieChowIsph } from '@spume/schemes';
import * as z from 'zod/mini';
import { setting } from '../records/setting.js';
import { projectionScheme } from './families/projection.js';

export const isphRhieChow = projectionScheme({
  name: 'isph-rhie-chow',
  offers: ['free surface', 'mixed projection'],
  settings: { rhieChow: setting(z.boolean(), 'Whether isph-rhie-chow wears away a checkerboard of pressure', true) },
  defaults: { shifting: 'fickian', relaxation: 0 },
  loadsSolidsByArea: true,
  plan: rhieChowIsph,
});
