import { grenier as grenierPlan } from '@spume/schemes';
import { compressibleScheme } from './families/compressible.js';

export const grenier = compressibleScheme({
  name: 'grenier',
  offers: ['free surface'],
  defaults: { tensileControl: false },
  planOfPhases: grenierPlan,
});
