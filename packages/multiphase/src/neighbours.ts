// Ways to change which neighbours an operator counts, and what it sees of them.
import {
  counting,
  density,
  mass,
  phase,
  scalar,
  volume,
  type Centre,
  type Operator,
  type PairTerm,
  type Particle,
  type Quantity,
  type Rules,
  type Scalar,
  type ScalarLike,
  type Value,
} from '@spume/core';
import { centredOn, centreWith, standIn } from '@spume/core/internal';

/** Terms that act only between particles of one phase. A wall counts as the phase that touches it. */
export const withinPhase = (terms: Rules): Operator =>
  centredOn(terms, (i) => counting(i, (j) => j(phase).equals(i(phase))));

/** Terms that act only between particles of different phases. */
export const acrossPhases = (terms: Rules): Operator =>
  centredOn(terms, (i) => counting(i, (j) => j(phase).equals(i(phase)).not()));

/** The same particle, where it and its neighbours are all seen through a change. */
export function seenThrough(i: Centre, change: (particle: Particle) => Particle): Centre {
  const own = change(i);
  const seen =
    <T extends Value>(term: PairTerm<T>): PairTerm<T> =>
    (j, pair) =>
      term(change(j), pair.between(own, change(j), pair.offset));
  return centreWith(own, {
    sum: (term, near) => i.sum(seen(term), near),
    min: (ceiling, term, near) => i.min(ceiling, seen(term), near),
    max: (floor, term, near) => i.max(floor, seen(term), near),
  });
}

/** Terms for which each particle has another density, such as a smoothed one, in the same volume. */
export const withDensity = (terms: Rules, other: Quantity<Scalar>): Operator =>
  centredOn(terms, (i) =>
    seenThrough(i, (particle) =>
      standIn(particle, ({ name }) =>
        name === density.name
          ? particle(other)
          : name === mass.name
            ? particle(other).times(particle(volume))
            : undefined,
      ),
    ),
  );

/** Terms for which each particle has a fixed density with its own mass, so that its volume and its inertia do not follow the pressure. */
export const withInertia = (terms: Rules, fixed: ScalarLike): Operator =>
  centredOn(terms, (i) =>
    seenThrough(i, (particle) => standIn(particle, ({ name }) => (name === density.name ? scalar(fixed) : undefined))),
  );
