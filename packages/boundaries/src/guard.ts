import {
  accumulate,
  assign,
  FLUID,
  mass,
  position,
  propertyOf,
  scalarField,
  sequence,
  spacing,
  velocity,
  WALL,
  within,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Pair,
  type PairTerm,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { weightedMean } from '@spume/operators';
import { toSurface, wallNormal } from './fields.js';
import type { Reaction } from './reaction.js';
import type { WallSets } from './walls.js';

/** In spacings: how far a wall particle guards, and how far it fills the wall. */
const [GUARDED, FILLED] = [1.1, 0.6];

/** In spacings: to the corner of a wall particle's cell, also in 3-D. */
const CELL = 0.87;

/** How far a particle is in front of the surface that a wall particle stands for. */
export const gap: PairTerm<Scalar> = (j, pair) => pair.offset.minus(j(toSurface)).dot(j(wallNormal));

/**
 * (f_i − f_w)/(f_i − f_s), where f runs on in a straight line from the particle i through the surface's value f_s. One that is
 * nearer than `nearest` spacings counts as that far.
 */
export const stretchToSurface = (i: Particle, w: Particle, pair: Pair, nearest: number): Scalar =>
  w(toSurface)
    .norm()
    .over(gap(w, pair).max(i(spacing).times(nearest)))
    .plus(1);

const isWithin = (i: Particle, spacings: number, pair: Pair): Condition =>
  pair.squaredDistance.lessThan(i(spacing).times(spacings).squared());

export interface Guard extends WallSets {
  /** The least speed, in m/s, at which a particle leaves a wall that it is in. With 0, the default, it can creep further in. */
  readonly ejection?: Property;
  /** The gap at which a particle is stopped, in spacings. 0.1 by default. */
  readonly leastGap?: ScalarLike;
  /** The impulse, in N s, to which some wall particles add the momentum that they take. None by default. */
  readonly reaction?: Required<Pick<Reaction, 'into' | 'where'>>;
}

/**
 * v_i ← v_i − min(0, (v_i − v_w)·n) n for a particle that is about to cross a wall's surface. Run it once a step, with
 * any kind of wall. After English, Vacondio, Dazzi and Domínguez (2025), Comput. Fluids 303, 106870.
 */
export function noPenetration({ support }: KernelShape, options: Guard = {}): Operator {
  const { wall = WALL, fluids = [FLUID], ejection = 0, leastGap = 0.1, reaction } = options;
  const approach = (i: Particle, w: Particle, pair: Pair): Scalar =>
    pair
      .difference(velocity)
      .dot(w(wallNormal))
      .minus(
        gap(w, pair)
          .lessThan(0)
          .and(isWithin(i, FILLED, pair))
          .select(propertyOf(i, ejection), 0),
      );
  const threat =
    (i: Particle): PairTerm<Scalar> =>
    (w, pair) =>
      gap(w, pair)
        .lessThan(i(spacing).times(leastGap))
        .and(isWithin(i, GUARDED, pair))
        .and(approach(i, w, pair).lessThan(0))
        .select(1, 0);
  const excess =
    (i: Particle): PairTerm<Vector> =>
    (w, pair) =>
      w(wallNormal).times(approach(i, w, pair));
  const stop = assign(velocity, (i) => i(velocity).minus(weightedMean(within(i, { support }), threat(i), excess(i))));
  const threats = scalarField('threatening wall particles');
  const recoil = reaction && [
    assign(threats, (i) => i.sum(threat(i), { support })),
    accumulate(reaction.into, (w) =>
      w.sum(
        (f, back) => {
          const pair = back.between(f, w, back.offset.negate());
          return excess(f)(w, pair).times(threat(f)(w, pair).times(f(mass).over(f(threats).max(1))));
        },
        { support, where: reaction.where(w) },
      ),
    )
      .on(wall)
      .from(...fluids),
  ];
  return sequence([...(recoil ?? []), stop])
    .on(...fluids)
    .from(wall)
    .named('no penetration');
}

/** Takes from a displacement, such as a shift, the part that would bring a particle within half a spacing of a wall's surface. */
export const keepOffWalls = (
  { support }: KernelShape,
  displacement: Field<Vector>,
  { wall = WALL, fluids = [FLUID] }: WallSets = {},
): Operator =>
  assign(displacement, (i) => {
    const approach: PairTerm<Scalar> = (j) => i(displacement).dot(j(wallNormal));
    const isThreat: PairTerm<Scalar> = (j, pair) =>
      gap(j, pair)
        .plus(approach(j, pair))
        .lessThan(i(spacing).times(0.5))
        .and(isWithin(i, GUARDED, pair))
        .and(approach(j, pair).lessThan(0))
        .select(1, 0);
    return i(displacement).minus(
      weightedMean(within(i, { support }), isThreat, (j, pair) => j(wallNormal).times(approach(j, pair))),
    );
  })
    .on(...fluids)
    .from(wall)
    .named('keep off walls');

/**
 * Puts a particle that has crossed a wall's surface back on it. A liquid can drive a gas there within one step, which
 * `noPenetration` does not see coming. Run it once a step.
 */
export const returnToSurface = ({ support }: KernelShape, { wall = WALL, fluids = [FLUID] }: WallSets = {}): Operator =>
  assign(position, (i) => {
    const holds: PairTerm<Scalar> = (j, pair) =>
      gap(j, pair)
        .lessThan(0)
        .and(isWithin(i, CELL, pair))
        .select(1, 0);
    return i(position).minus(
      weightedMean(within(i, { support }), holds, (j, pair) => j(wallNormal).times(gap(j, pair))),
    );
  })
    .on(...fluids)
    .from(wall)
    .named('return to the surface');
