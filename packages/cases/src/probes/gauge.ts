import { boundsOf, cornersOf, placed, undone } from '@spume/geometry/internal';
import { surfaceGauge } from '@spume/measure';
import { maybe, numbers } from '@spume/schema';
import { isSome } from 'fp-ts/lib/Option.js';
import { clearOfInlets } from '../features/openings/gauges.js';
import { openingsIn } from '../features/openings/openings.js';
import { isRigid } from '../features/structures/keys.js';
import type { Space } from '../keys/keys.js';
import { obstacleFinder } from '../records/obstacles.js';
import { positiveKernel } from '../records/queries.js';
import { measuring, probeKind, sharedKeys } from './shared/kind.js';
import { Gatherer } from './shared/ranks.js';
import { carrierOf, refuseCarrier, structureUnder } from './shared/reading.js';

/** In spacings. A gauge that runs along a wall is not in it, whatever the rounding. */
const ON_THE_SURFACE = 0.01;

/** A gauge is upright in its wall's own frame, and reads in that frame, like one that is bolted to the wall. */
export const surfaceAt = probeKind({
  key: 'surfaceAt',
  keys: ({ dimensions }: Space) => ({
    surfaceAt: maybe(
      numbers(dimensions && dimensions - 1, 'one for each level axis'),
      'The height coordinate of the free surface above this place, or of the roof where the fluid reaches that',
    ),
    ...sharedKeys,
  }),
  measures: measuring('surface height', 'm'),
  seesLiquid: true,
  isLocal: true,
  checkKeys({ on }, path, { description }, findings) {
    const wall = structureUnder(description, on);
    if (wall && !isRigid(wall)) refuseCarrier(on, path, findings);
  },
  readers(setup) {
    const kernel = positiveKernel(setup);
    const [gauge, gatherer] = [surfaceGauge(kernel), new Gatherer(setup.team, kernel.support)];
    const margin = setup.layout.scene.layers * setup.description.spacing;
    const finder = obstacleFinder(setup, ON_THE_SURFACE * setup.finestSpacing);
    const smoothingLength = setup.description.scheme.smoothingRatio * setup.description.spacing;
    return ({ surfaceAt: given, on }) => {
      const foot = on === undefined ? clearOfInlets(given, openingsIn(setup), smoothingLength) : given;
      const carrier = carrierOf(setup, on);
      return (instant) => {
        const [{ state, time, wet }, pose] = [instant, carrier(instant)([...foot, 0])];
        const wallAt = finder(time, state);
        const { min, max } = boundsOf(cornersOf(wet()).map((corner) => placed(undone(pose), corner)));
        const [low, high] = [min[foot.length] - margin, max[foot.length] + margin];
        const [from, to] = [low, high].map((height) => placed(pose, [...foot, height]));
        const found = gauge(gatherer.alongLine(state, from, to), from, to, (point) => wallAt(point) !== undefined);
        return [isSome(found) ? low + found.value * (high - low) : NaN];
      };
    };
  },
});
