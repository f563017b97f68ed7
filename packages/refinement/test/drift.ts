// Particles that are only carried along, so that a test of the renewal costs little more than that.
import { assign, createParticles, lattice, position, sequence, time, timeOf, vector } from '@spume/core';
import { rotationBy } from '@spume/geometry';
import { wendlandC2 as kernel } from '@spume/kernels';
import { adaptive, wherever, withAdaptiveFields } from '@spume/refinement';

/** A block of fluid with a spacing of 1. */
export function block(counts) {
  const fluid = {
    position: lattice(counts, 1),
    mass: 1,
    smoothingLength: 1.5,
    density: ([x]) => 1 + x / 1000,
    velocity: ([x, y, ...z]) => [y, -x, ...z],
  };
  return withAdaptiveFields(createParticles(counts.length, { fluid }));
}

const step = sequence([
  assign(position, (i) => {
    const [x, y] = i(position).components.map((_, axis) => i(position).at(axis));
    const way = [y.times(0.4).sin().times(0.05).plus(0.3), x.times(0.3).sin().times(0.05), 0];
    return i(position).plus(vector(way.slice(0, i(position).components.length)));
  }),
  assign(time, (i) => i(time).plus(1)),
]);

/** A plan that renews its particles after every second step. */
export const drifting = (options, renewal) =>
  adaptive({ step, renewal }, { kernel, spacing: 1, finest: 2, every: 2, packing: 0, ...options });

export const unsifted = (plan) => ({ ...plan, renewal: { ...plan.renewal, sifts: undefined } });

/** A criterion that holds in a ball. */
export const around = (centre, radius) =>
  wherever((i) =>
    i(position)
      .minus(vector(centre))
      .squaredNorm()
      .lessThan(radius ** 2),
  );

/** The pose of a region in 2-D that turns about a point and rises. */
export const turningAbout = (pivot) => (state) => ({
  pivot,
  translation: [0, 0.1 * timeOf(state)],
  rotation: rotationBy([3 * timeOf(state)]),
});
