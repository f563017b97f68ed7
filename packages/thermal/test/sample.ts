import { toSurface } from '@spume/boundaries';
import { createParticles, lattice, valuesOf } from '@spume/core';

export { largest } from '../../operators/test/sample.js';
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const weighted = (state, field) => sum(valuesOf(state, field).map((x, k) => x * valuesOf(state, 'mass')[k]));

/** Twelve layers of unit spacing above height 0, periodic along the other axes, and with a floor if that has fields. */
export function slab(dimensions, ratio, fluid = {}, floor = undefined) {
  const side = 10;
  const set = (layers, from) => ({
    position: lattice([...Array(dimensions - 1).fill(side), layers], 1, [...Array(dimensions - 1).fill(0), from]),
    mass: 2,
    density: 2,
    smoothingLength: ratio,
  });
  const wall = floor && {
    ...set(4, -4),
    [toSurface.name]: (place) => place.map(() => 0).with(-1, -place.at(-1)),
    ...floor,
  };
  const periodic = Array.from({ length: dimensions }, (_, axis) => (axis < dimensions - 1 ? [0, side] : null));
  return createParticles(dimensions, { fluid: { ...set(12, 0), ...fluid }, ...(wall && { wall }) }, { periodic });
}

/** One value for each layer of a slab, from the top down. */
export function layersOf(state, field, component = 0) {
  const [values, { count }] = [valuesOf(state, field), state.sets.fluid];
  return Array.from(
    { length: 12 },
    (_, k) => values[(count - 1 - (k * count) / 12) * (values.length / count) + component],
  );
}

/** A disc in rings of unit spacing. */
export function disc(radius, ratio) {
  const rings = Array.from({ length: radius }, (_, k) => [k + 0.5, Math.round(2 * Math.PI * (k + 0.5))]);
  const position = rings.flatMap(([r, count]) =>
    Array.from({ length: count }, (_, k) => [Math.cos, Math.sin].map((part) => r * part((2 * Math.PI * k) / count))),
  );
  return createParticles(2, { fluid: { position, mass: 1, density: 1, smoothingLength: ratio } });
}
