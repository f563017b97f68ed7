import {
  assign,
  FLUID,
  spacing,
  velocity,
  WALL,
  within,
  type KernelShape,
  type Operator,
  type PairTerm,
  type Scalar,
} from '@spume/core';
import { weightedMean } from '@spume/operators';
import { toSurface, wallNormal } from './fields.js';
import type { WallSets } from './walls.js';

/** In spacings: the gap at which a particle is stopped, and how far a wall particle guards. */
const [LEAST_GAP, GUARDED] = [0.1, 1.1];

/**
 * v_i ← v_i − min(0, (v_i − v_w)·n) n for a particle that is about to cross a wall's surface. Run it once a step, with
 * any kind of wall. After English, Vacondio, Dazzi and Domínguez (2025), Comput. Fluids 303, 106870.
 */
export const noPenetration = ({ support }: KernelShape, { wall = WALL, fluids = [FLUID] }: WallSets = {}): Operator =>
  assign(velocity, (i) => {
    const approach: PairTerm<Scalar> = (j, pair) => pair.difference(velocity).dot(j(wallNormal));
    const isThreat: PairTerm<Scalar> = (j, pair) =>
      pair.offset
        .minus(j(toSurface))
        .dot(j(wallNormal))
        .lessThan(i(spacing).times(LEAST_GAP))
        .and(pair.squaredDistance.lessThan(i(spacing).times(GUARDED).squared()))
        .and(approach(j, pair).lessThan(0))
        .select(1, 0);
    return i(velocity).minus(
      weightedMean(within(i, { support }), isThreat, (j, pair) => j(wallNormal).times(approach(j, pair))),
    );
  })
    .on(...fluids)
    .from(wall)
    .named('no penetration');
