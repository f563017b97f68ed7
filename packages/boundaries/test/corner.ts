import { toSurface } from '@spume/boundaries';
import { createParticles, lattice } from '@spume/core';
import { randomNumbers } from '@spume/core/internal';

export const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

/** For each kind of wall at the origin: whether a place is in it, and the way from there to its surface. */
export const CORNERS = {
  flat: ([, y]) => y < 0 && [0, -y],
  hollow: ([x, y]) => (x < 0 || y < 0) && [Math.max(0, -x), Math.max(0, -y)],
  jutting: ([x, y]) => x < 0 && y < 0 && (x > y ? [-x, 0] : [0, -y]),
};

/** Jittered fluid round three layers of wall, with h = 2 spacings. `move` and `turn` place the whole. */
export function corner(kind, dimensions, fluid, { spacing = 0.1, move = (place) => place, turn = move } = {}) {
  const random = randomNumbers(3);
  const counts = [16, 16, 7].slice(0, dimensions);
  const sites = lattice(
    counts,
    spacing,
    counts.map((count) => (-count * spacing) / 2),
  );
  const places = Array.from({ length: sites.length / dimensions }, (_, k) => [
    ...sites.subarray(k * dimensions, (k + 1) * dimensions),
  ]);
  const wayOf = (place) => CORNERS[kind](place) && [...CORNERS[kind](place), 0].slice(0, dimensions);
  const wet = places.filter((place) => !wayOf(place)).map((place) => place.map((x) => x + 0.2 * spacing * random()));
  const solid = places.filter(
    (place) =>
      wayOf(place) &&
      largest(wayOf(place)) < 3 * spacing &&
      largest(place) < 4 * spacing &&
      Math.abs(place[2] ?? 0) < spacing,
  );
  const common = {
    mass: 1000 * spacing ** dimensions,
    density: 1000,
    pressure: 0,
    smoothingLength: 2 * spacing,
    velocity: { uniform: counts.map(() => 0) },
  };
  const own = Object.entries(fluid).map(([name, at]) => [name, wet.map((place) => at(place))]);
  return createParticles(dimensions, {
    fluid: { ...common, ...Object.fromEntries(own), position: wet.map(move) },
    wall: { ...common, position: solid.map(move), [toSurface.name]: solid.map(wayOf).map(turn) },
  });
}
