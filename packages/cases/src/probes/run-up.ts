import { runUp } from '@spume/measure';
import { maybe, text } from '@spume/schema';
import { toUndefined } from 'fp-ts/lib/Option.js';
import { rangeOf } from '../records/faces.js';
import { positiveKernel } from '../records/queries.js';
import { measuring, probeKind, sharedKeys } from './shared/kind.js';
import { needOfWholeFluid, wallCalled } from './shared/reading.js';

export const runUpOn = probeKind({
  key: 'runUpOn',
  keys: () => ({
    runUpOn: maybe(text, 'The height coordinate that the water reaches on the wall of this name'),
    of: sharedKeys.of,
  }),
  namesWall: true,
  measures: measuring('run-up', 'm'),
  seesLiquid: true,
  needs: (_, path) => [needOfWholeFluid('runUpOn', path)],
  readers: (setup) => (probe) => {
    const { spacing, scheme } = setup.description;
    const [range, radius] = [
      rangeOf(setup, wallCalled(setup, probe.runUpOn)),
      positiveKernel(setup).support * scheme.smoothingRatio * spacing,
    ];
    return ({ state }) => [toUndefined(runUp(state, { spacing, radius }, range)) ?? NaN];
  },
});
