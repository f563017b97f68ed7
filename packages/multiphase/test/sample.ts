import { createParticles, lattice, position, rowsOf } from '@spume/core';
import { randomNumbers } from '@spume/core/internal';

export { after, gap, largest, total } from '../../operators/test/sample.js';

/** A unit box of two phases, which `isSecond` tells apart by place. Every particle has the same volume. */
export function twoPhases({
  dimensions = 2,
  count = dimensions === 2 ? 20 : 10,
  ratio = 2,
  jitter = 0,
  periodic = true,
  densities = [1000, 1],
  isSecond = (place) => place.at(-1) > 0.5,
  fields = {},
} = {}) {
  const random = randomNumbers(3);
  const axes = Array(dimensions).fill(count);
  const densityAt = (place) => densities[Number(isSecond(place))];
  const fluid = {
    position: lattice(axes, 1 / count).map((x) => x + (jitter * random()) / count),
    phase: (place) => Number(isSecond(place)),
    density: densityAt,
    mass: (place) => densityAt(place) / count ** dimensions,
    pressure: 0,
    velocity: (place) => place.map(() => (jitter > 0 ? random() : 0)),
    smoothingLength: ratio / count,
    ...fields,
  };
  return createParticles(dimensions, { fluid }, { periodic: axes.map(() => (periodic ? [0, 1] : null)) });
}

export const radiusOf = (place) => Math.hypot(...place.map((x) => x - 0.5));
export const ball = (radius) => (place) => radiusOf(place) < radius;

/** A field's rows, for the particles whose places pass a test. */
export function rowsWhere(state, field, test) {
  const places = rowsOf(state, position);
  return rowsOf(state, field).filter((_, k) => test(places[k]));
}

/** |Σ m a| over Σ |m a|. */
export function imbalance(state) {
  const masses = rowsOf(state, 'mass');
  const forces = rowsOf(state, 'acceleration').map((a, k) => a.map((x) => x * masses[k][0]));
  const net = forces.reduce((sum, force) => sum.map((x, axis) => x + force[axis]));
  return Math.hypot(...net) / forces.reduce((sum, force) => sum + Math.hypot(...force), 0);
}
