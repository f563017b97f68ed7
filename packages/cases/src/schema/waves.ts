import { maybe, needed, notNegative, oneOf, positive, record, requiring, type Schema } from '@spume/schema';
import * as z from 'zod/mini';
import type { Damping, WavesInput } from '../case.js';
import type { Space } from './parts.js';

export function wavesSchema(): Schema<WavesInput> {
  const height = needed(positive, 'In m');
  const spectrum = {
    peakPeriod: needed(positive, 'In s'),
    peakedness: maybe(z.number().check(z.gte(1)), 'γ. Default: 3.3'),
  };
  const jonswap = record({
    significantHeight: height,
    ...spectrum,
    seed: maybe(z.int(), 'Each gives another sea. Default: 1'),
  });
  const focused = record({
    crest: needed(positive, "The crest's height above the still level, in m"),
    distance: needed(positive, 'From the paddle to the focus, in m'),
    time: maybe(positive, 'When it focuses, in s. Default: twice the distance over the group speed'),
    ...spectrum,
  });
  const kinds = {
    regular: maybe(record({ height, period: needed(positive, 'In s') }), 'Waves of one height and period'),
    solitary: maybe(record({ height }), 'One wave of translation'),
    jonswap: maybe(jonswap, 'A random sea'),
    focused: maybe(focused, 'A group whose crests meet at one place'),
  };
  return record({
    depth: needed(positive, 'Of the still water at the paddle, in m'),
    paddle: maybe(z.enum(['piston', 'flap']), 'Default: piston'),
    absorb: maybe(z.boolean(), 'Whether the piston also absorbs the waves that come back. Default: false'),
    ramp: maybe(notNegative, 'The time, in s, over which the stroke grows from 0. Default: one period'),
    ...kinds,
  }).check(
    oneOf(Object.keys(kinds)),
    requiring(
      ({ paddle, absorb, solitary }) => paddle !== 'flap' || !(absorb || solitary),
      'must be "piston" to absorb, or to make a solitary wave',
      ['paddle'],
    ),
    requiring(
      ({ depth, regular, solitary }) => ((regular ?? solitary)?.height ?? 0) < 0.8 * depth,
      'is too small: a wave breaks at 0.8 of the depth',
      ['depth'],
    ),
  );
}

export const dampingSchema = ({ point }: Space): Schema<Damping> =>
  record({
    from: needed(point, 'A point of the plane where it starts'),
    to: needed(point, 'The point, straight across from that, where it has its full rate'),
    rate: maybe(positive, 'In 1/s. The default suits its length and the depth'),
    velocity: maybe(point, 'The flow that it leaves alone, in m/s. Default: none'),
  }).check(requiring(({ from, to }) => from.some((x, axis) => x !== to[axis]), 'must differ from "from"', ['to']));
