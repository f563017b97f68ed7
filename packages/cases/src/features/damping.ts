import { dampingZone } from '@spume/boundaries/unchecked';
import { along, sizeOf } from '@spume/geometry/internal';
import { list, maybe, needed, positive, record } from '@spume/schema';
import * as z from 'zod/mini';
import { hasLength } from '../keys/axes.js';
import { declareKeys, MOST_ENTRIES } from '../keys/keys.js';
import type { Feature } from '../records/record.js';

/** βL/√(gd) of a damping zone. A long wave that crosses it twice keeps exp(−βL/3√(gd)) of its height. */
const DAMPING = 12;

const keys = declareKeys(({ point }) => {
  const zone = record({
    from: needed(point, 'A point of the plane where it starts'),
    to: needed(point, 'The point, straight across from that, where it has its full rate'),
    rate: maybe(positive, 'In 1/s. The default suits its length and the depth'),
    velocity: maybe(point, 'The flow that it leaves alone, in m/s. Default: none'),
  }).check(hasLength());
  return { case: { damping: maybe(list(zone).check(z.maxLength(MOST_ENTRIES)), 'Zones that absorb waves') } };
});

/** Zones that absorb waves. */
export const damping: Feature<typeof keys> = {
  keys,
  isUsed: ({ description }) => description.damping !== undefined,
  settle({ description, wet }, { speed }) {
    const waveSpeed = Math.sqrt(Math.hypot(...description.gravity) * sizeOf(wet)[description.dimensions - 1]) || speed;
    const zones = description.damping?.map((zone) => ({
      ...zone,
      rate: zone.rate ?? (DAMPING * waveSpeed) / Math.hypot(...along(zone.to, zone.from, -1)),
    }));
    return { ...description, damping: zones };
  },
  terms: ({ description }) =>
    (description.damping ?? []).map(({ rate = 0, ...zone }) => dampingZone({ ...zone, rate })),
};
