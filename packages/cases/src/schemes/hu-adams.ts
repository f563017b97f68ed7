import { huAdams as huAdamsPlan } from '@spume/schemes';
import { compressibleScheme } from './families/compressible.js';

export const huAdams = compressibleScheme({
  name: 'hu-adams',
  offers: [],
  defaults: { densityDiffusion: 'none', frame: 'lagrangian', tensileControl: false },
  check({ name, densityDiffusion }, findings) {
    if (densityDiffusion !== 'none')
      findings.refuse(['scheme', 'densityDiffusion'], `must be "none" for "${name}", which sums its density`);
  },
  planOfPhases: huAdamsPlan,
});
