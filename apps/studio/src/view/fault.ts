import type { Marker } from '@spume/cases/internal';
import type { Bounds } from '@spume/geometry';
import { holds } from '@spume/geometry/internal';
import type { Stop } from '@spume/run';
import type { Frame } from '../protocol.js';

/** Where a run has diverged. The particle at fault has often been thrown far away, and then the fastest that is left shows it. */
export function faultOf(
  { place, cause }: Stop,
  { arrays: { position, velocity }, fluid }: Frame,
  bounds: Bounds,
): Marker | undefined {
  if (cause) return undefined;
  let [marker, fastest] = [place && { label: 'Diverged here', point: place }, 0];
  if (place && holds(bounds, place)) return marker;
  for (let k = 0; k < fluid; k++) {
    const speed = Math.hypot(...velocity.subarray(3 * k, 3 * k + 3));
    const point = speed > fastest && bounds.min.map((_, axis) => position[3 * k + axis]);
    if (point && holds(bounds, point)) [marker, fastest] = [{ label: 'Fastest fluid here', point }, speed];
  }
  return marker;
}
