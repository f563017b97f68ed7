import { energySpectrum } from '@spume/measure';
import { maybe } from '@spume/schema';
import * as z from 'zod/mini';
import { positiveKernel } from '../records/queries.js';
import { probeKind } from './shared/kind.js';
import { needOfWholeFluid } from './shared/reading.js';

export const spectrum = probeKind({
  key: 'spectrum',
  keys: () => ({
    spectrum: maybe(
      z.int().check(z.gte(1), z.lte(128)),
      'The kinetic energy in this many shells of wavenumber, in a periodic box',
    ),
  }),
  measures: (_, probe) => ({
    quantity: 'energy in each shell',
    unit: 'J/kg',
    components: Array.from({ length: probe.spectrum }, (_each, k) => `[${k + 1}]`),
  }),
  needs: (_, path) => [needOfWholeFluid('spectrum', path, 'one size')],
  checkKeys(_, path, { description: { periodic, dimensions } }, findings) {
    if (new Set(periodic).size < dimensions)
      findings.refuse([...path, 'spectrum'], 'needs every axis to be "periodic"');
  },
  readers(setup) {
    const spectrumOf = energySpectrum(positiveKernel(setup));
    return ({ spectrum: shells }) =>
      ({ state }) => {
        const energies = spectrumOf(state);
        return Array.from({ length: shells }, (_, k) => energies[k + 1] ?? NaN);
      };
  },
});
