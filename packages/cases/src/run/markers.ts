import type { Point } from '@spume/geometry';
import { placed } from '@spume/geometry/internal';
import type { Setup } from '../setup/setup.js';

export interface Marker {
  readonly label: string;
  readonly point: Point;
}

/** The probes that read at one point, where they are at a time. One on a structure is marked only at the start. */
export const markersOf = ({ description, walls }: Setup, time: number): Marker[] =>
  description.probes.flatMap(({ name, pressureAt, velocityAt, temperatureAt, on }) => {
    const [point, { motion, isStructure } = {}] = [
      pressureAt ?? velocityAt ?? temperatureAt,
      walls.find((wall) => wall.name === on),
    ];
    return Array.isArray(point) && !(isStructure && time > 0)
      ? [{ label: name, point: motion ? placed(motion.at(time), point) : point }]
      : [];
  });
