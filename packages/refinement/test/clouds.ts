import { createParticles, lattice, rowsOf, valuesOf } from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
import { withOwnSizes } from '@spume/refinement';

const cellsOf = (count, dimensions) =>
  rowsOf(
    createParticles(dimensions, { fluid: { position: lattice(Array(dimensions).fill(count), 1 / count) } }),
    'position',
  );

/** The unit box, with half the spacing where `isFine` holds. Jitter is in each particle's own spacings. */
export function cloud({
  count = 12,
  dimensions = 2,
  isFine = ([x]) => x > 0.5,
  jitter = 0,
  ratio = 2,
  periodic,
  ...fields
} = {}) {
  const random = randomNumbers(3);
  const all = [0, 1].flatMap((level) =>
    cellsOf(count << level, dimensions)
      .filter((place) => Number(isFine(place)) === level)
      .map((place) => ({ place, level, size: 1 / (count << level) })),
  );
  const fluid = {
    position: all.map(({ place, size }) => place.map((x) => x + jitter * size * random())),
    mass: all.map(({ size }) => size ** dimensions),
    smoothingLength: all.map(({ size }) => ratio * size),
    level: all.map(({ level }) => level),
    density: () => 1,
    velocity: (place) => place.map(() => 0),
    ...fields,
  };
  return withOwnSizes(createParticles(dimensions, { fluid }, { periodic }));
}

export const uniform = (options) => cloud({ isFine: () => false, ...options });

export const largest = (values) => Math.max(...[...values].map(Math.abs));

/** A field's components for the particles that are at least some way from the sides of the box. */
export function inside(state, name, margin) {
  const places = rowsOf(state, 'position');
  return rowsOf(state, name)
    .filter((_, k) => places[k].every((x) => x > margin && x < 1 - margin))
    .flat();
}

export const nearestTo = (state, point) => {
  const distances = rowsOf(state, 'position').map((place) => Math.hypot(...place.map((x, axis) => x - point[axis])));
  return distances.indexOf(Math.min(...distances));
};

export const changed = (state, name, index, value) =>
  valuesOf(state, name).map((own, k) => (k === index ? value(own) : own));
