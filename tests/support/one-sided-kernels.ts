// Σ m W(r, h_i) and Σ m W(r, h_j), written in several ways, among particles of very different sizes.
import {
  assign,
  createParticles,
  lattice,
  rowsOf,
  scalar,
  smoothingLength,
  mass,
  vector,
  vectorField,
} from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';

const sums = vectorField('sums');
const summing = (weight, near) =>
  assign(sums, (i) =>
    vector([0, 1].map((side) => i.sum((j, pair) => weight([i, j][side], pair).times(j(mass)), near))),
  );
const scaled = (one, shape) => shape.times(kernel.normalisation(2)).over(one(smoothingLength).squared());

export const sumsAtEitherLength = {
  'pair.at': summing((one, pair) => pair.at(one).weight(kernel)),
  "pair.at, where sizes are the centre's own": summing((one, pair) => pair.at(one).weight(kernel), { sizes: 'own' }),
  'pair.between': summing((one, pair) => pair.between(one, one, pair.offset).weight(kernel)),
  'kernel.shape': summing((one, pair) => scaled(one, kernel.shape(pair.distance.over(one(smoothingLength)), 2)), {
    support: 2,
  }),
  'a formula by hand': summing(
    (one, pair) => {
      const s = pair.offset.norm().over(one(smoothingLength).times(2));
      return scaled(one, s.atMost(1).select(scalar(1).minus(s).pow(4).times(s.times(4).plus(1)), 0));
    },
    { support: 2 },
  ),
};

const block = (length, shift = 0) => ({
  position: lattice([14, 14], 0.1).map((x) => x + shift),
  mass: 0.01,
  smoothingLength: length,
});

export const sizedSamples = {
  'lengths of their own': createParticles(2, { fluid: block(([x]) => (x < 0.7 ? 0.06 : 0.3)) }),
  'one length for each set': createParticles(2, { fluid: block(0.06), wall: block(0.2, 0.53), large: block(0.21, 9) }),
};

export function sumsByHand(particles) {
  const rows = (set) => {
    const lengths = rowsOf(particles, smoothingLength, set);
    return rowsOf(particles, 'position', set).map((place, k) => [...place, lengths[k][0]]);
  };
  const all = Object.keys(particles.sets).flatMap(rows);
  return rows('fluid').flatMap(([x, y, own]) =>
    [0, 1].map((side) =>
      all.reduce((sum, [a, b, other]) => {
        const [r, h] = [Math.hypot(x - a, y - b), [own, other][side]];
        return r < 2 * h ? sum + 0.01 * kernel.value(r, h, 2) : sum;
      }, 0),
    ),
  );
}
