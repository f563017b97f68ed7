import { incrementalIsph } from '@spume/schemes';
import { projectionScheme } from './families/projection.js';

export const isphIncremental = projectionScheme({
  name: 'isph-incremental',
  offers: [],
  defaults: { kernel: 'quintic' },
  plan: incrementalIsph,
});
