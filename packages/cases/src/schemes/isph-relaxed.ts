import { relaxedIsph } from '@spume/schemes';
import { projectionScheme } from './families/projection.js';

export const isphRelaxed = projectionScheme({
  name: 'isph-relaxed',
  offers: ['free surface', 'symmetric matrix'],
  defaults: { kernel: 'cubic' },
  plan: relaxedIsph,
});
