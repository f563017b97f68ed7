import {
  accumulate,
  assign,
  density,
  mass,
  onHost,
  position,
  scalarField,
  sequence,
  valuesOf,
  withFields,
} from '@spume/core';
import { wendlandC2 } from '@spume/kernels';
import { summationDensity } from '@spume/operators';

const median = scalarField('median', { global: true });

/** Work on the host between two neighbour loops. It moves every particle, and writes a field and a global value. */
export const withHostWork = sequence([
  summationDensity(wendlandC2),
  onHost({
    reads: [density],
    writes: [position, mass, median],
    work(state) {
      const densities = valuesOf(state, density);
      const changed = withFields(state, { position: ([x, y]) => [y, 1.5 * x], mass: densities.toReversed() });
      return { ...changed, globals: { median: [densities.toSorted()[densities.length >> 1]] } };
    },
  }),
  summationDensity(wendlandC2),
  accumulate(density, (i) => i(median)),
  assign(mass, (i) => i(mass).times(2)),
]);
