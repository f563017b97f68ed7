import type { Particles } from '@spume/core';
import type { MaterialPoint, Reading } from '@spume/coupling';
import type { Point, Pose } from '@spume/geometry';
import { along, anglesOf } from '@spume/geometry/internal';
import type { Probe } from '../case.js';
import { materialPlacesOf, pointsOf, stressComponentsOf } from './probe-columns.js';

/** The pose of the part of a structure that starts at a place. */
export function poseNear(reading: Reading, pivot: Point): Pose {
  const { position, gradient } = reading.at(pivot);
  return { pivot, translation: along(position, pivot, -1), rotation: gradient };
}

/** The reader of a displacement, a rotation, a stress or a reaction. */
export function structureReader(
  readingOf: (state: Particles) => Reading,
  probe: Probe,
): (state: Particles) => number[] {
  const places = materialPlacesOf(probe);
  if (!places) return (state) => [...readingOf(state).reaction];
  const valuesAt = ({ position, gradient, stress }: MaterialPoint, place: Point): Point => {
    const { length } = place;
    if (probe.displacementAt) return along(position, place, -1);
    if (probe.rotationAt) return anglesOf(gradient);
    return stressComponentsOf(length).map(
      ([row, column]) => stress?.['xyz'.indexOf(row) * length + 'xyz'.indexOf(column)] ?? NaN,
    );
  };
  const points = pointsOf(places);
  return (state) => {
    const { at } = readingOf(state);
    return points.flatMap((place) => valuesAt(at(place), place));
  };
}
