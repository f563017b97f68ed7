import type { Point } from '@spume/geometry';
import { placed } from '@spume/geometry/internal';
import type { Described } from '../../keys/case.js';
import type { Site } from '../../records/record.js';
import { isPoint } from '../shared/places.js';
import { kindOf, probesIn, type Probe, type ProbeKeys } from './keys.js';

export interface Marker {
  readonly label: string;
  readonly point: Point;
}

/** The probes that a picture marks, where they start. */
export const markedProbes = (description: Described<ProbeKeys>): (Marker & Pick<Probe, 'on'>)[] =>
  probesIn(description).flatMap((probe) => {
    const places = kindOf(probe).isMarked && kindOf(probe).places?.(probe);
    return places && isPoint(places) ? [{ label: probe.name, point: places, on: probe.on }] : [];
  });

/** Where they are at a time. One on a structure is marked only at the start. */
export const markersOf = ({ description, walls }: Site, time: number): Marker[] =>
  markedProbes(description).flatMap(({ label, point, on }) => {
    const { motion, isFree } = walls.find((wall) => wall.name === on) ?? {};
    return isFree && time > 0 ? [] : [{ label, point: motion ? placed(motion.at(time), point) : point }];
  });
