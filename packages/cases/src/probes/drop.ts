// The largest drop on a flat wall.
import { toSurface } from '@spume/boundaries';
import { position, WALL, type Field, type Particles } from '@spume/core';
import { rowReader } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import { bodyOf, capAngleOf, spreadOf, withoutSpray, type Floor } from '@spume/measure';
import { maybe, text } from '@spume/schema';
import { particlesOnFace } from '../records/faces.js';
import type { Prepared, Site } from '../records/record.js';
import type { BuiltWall } from '../scene/walls.js';
import { measuring, probeKind, sharedKeys, type Reader } from './shared/kind.js';
import { needOfWholeFluid, wallCalled } from './shared/reading.js';

/** The tangent of a wall that is nearest to a place. */
function floorNear(setup: Site, state: Particles, wall: BuiltWall, place: Point): Floor {
  const [placeOf, wayOf] = [position, toSurface].map((field) => rowReader(state, field, WALL));
  const awayOf = (k: number): number => Math.hypot(...along(placeOf(k), place, -1));
  const nearest = particlesOnFace(setup, state, wall).reduce((a, b) => (awayOf(b) < awayOf(a) ? b : a));
  const way = wayOf(nearest);
  return { point: along(placeOf(nearest), way, 1), normal: way.map((part) => part / Math.hypot(...way)) };
}

const dropReader =
  (setup: Prepared, name: string, measure: (drop: Particles, floor: Floor) => number): Reader =>
  ({ state }) => {
    const drop = withoutSpray(state, 2 * setup.description.spacing);
    return [measure(drop, floorNear(setup, drop, wallCalled(setup, name), bodyOf(drop).centroid))];
  };

const ofDrops = { namesWall: true, seesLiquid: true, fields: (): Field[] => [toSurface] };

export const spreadOn = probeKind({
  key: 'spreadOn',
  keys: () => ({
    spreadOn: maybe(text, 'The greatest width of a drop along the flat wall of this name'),
    of: sharedKeys.of,
  }),
  ...ofDrops,
  measures: measuring('spread', 'm'),
  needs: (_, path) => [needOfWholeFluid('spreadOn', path)],
  readers: (setup) => (probe) =>
    dropReader(setup, probe.spreadOn, (drop, floor) => spreadOf(drop, floor, setup.description.spacing)),
});

export const contactAngleOn = probeKind({
  key: 'contactAngleOn',
  keys: () => ({
    contactAngleOn: maybe(
      text,
      'The angle, in degrees, of the round cap that fits a drop on the flat wall of this name',
    ),
    of: sharedKeys.of,
  }),
  ...ofDrops,
  measures: measuring('contact angle', '°'),
  needs: (_, path) => [needOfWholeFluid('contactAngleOn', path)],
  readers: (setup) => (probe) =>
    dropReader(setup, probe.contactAngleOn, (drop, floor) => (capAngleOf(drop, floor) * 180) / Math.PI),
});
