// A solid of particles of its own, behind the interface. It may be finer than its wall particles, which ride on it.
import { arm, atRest, toSurface } from '@spume/boundaries';
import {
  acceleration,
  assign,
  fill,
  identity,
  inverse,
  mass,
  Matrix,
  position,
  reduce,
  repeated,
  scalar,
  scalarField,
  sequence,
  time,
  timeStep,
  vector,
  vectorField,
  velocity,
  WALL,
  within,
  zeroVector,
  type Centre,
  type Field,
  type Operator,
  type Pair,
  type Particle,
  type Plan,
  type Rules,
  type Scalar,
  type ScalarLike,
  type Value,
  type Vector,
} from '@spume/core';
import { pow } from '@spume/elementary';
import { weightedMean } from '@spume/operators';
import { belongsTo, displacement, structureLoad, vonMisesStress, type Structure } from '../structure.js';
import { cauchyStress, free, SOLID, solidLoad, type SolidModel } from './material.js';
import { solidPointsOf } from './reading.js';

const inSet = (parts: readonly Rules[], set: string): Operator => sequence(parts).on(set).from(set);

/** A solid with no fluid, at its longest step. */
export const solidAlone = (model: SolidModel<ScalarLike>, set: string = SOLID): Plan => ({
  start: inSet([fill(timeStep, model.longestStep), model.start], set),
  step: inSet(
    [fill(timeStep, model.longestStep), model.advance(timeStep), assign(time, (i) => i(time).plus(i(timeStep)))],
    set,
  ),
  observe: inSet([model.findStress], set),
});

export interface SolidStructure {
  /** The `motionNumber` and the spacing of its wall particles. Their `arm` is their place at rest. */
  readonly number: number;
  readonly spacing: number;
  /** The set of the solid's particles, "solid" by default, and how many of them there are along a spacing, 1 by default. */
  readonly set?: string;
  readonly refinement?: number;
}

/** In spacings of the wall, at rest: how far a wall particle shares its load, and how far it looks for the slope of the motion. */
const [SHARED, FITTED] = [1.5, 1.8];
/** In smoothing lengths. The loops only find the particles, since the weights come from their places at rest. */
const SUPPORT = 2;

const shares = scalarField('sum of shares', { initial: 0 });
const [toRest, toNow] = ['to the place at rest', 'to the present place'].map((name) =>
  vectorField(name, { initial: 0 }),
);

/**
 * Each wall particle shares its load among the solid's particles round it, and takes its velocity from them with the same
 * weights. So the solid gets all of the fluid's momentum, and all of its work.
 */
export function solidStructure(
  model: SolidModel<ScalarLike>,
  { number, spacing, set = SOLID, refinement = 1 }: SolidStructure,
): Structure {
  const [count, substep] = ['substeps', 'substep'].map((name) => scalarField(`${name} of ${set}`, { global: true }));
  const reaction = vectorField(`reaction of ${set}`, { global: true });
  const nearness = (pair: Pair, reach: number): Scalar =>
    scalar(1)
      .minus(
        pair
          .difference(arm)
          .norm()
          .over(reach * spacing),
      )
      .max(0);
  const share = (_: Particle, pair: Pair): Scalar => nearness(pair, SHARED).pow(6);
  const onSolid = (w: Centre): Centre =>
    within(w, {
      from: [set],
      support: SUPPORT,
      where: belongsTo(w, { number }),
      around: model.staysAtRest ? { field: toRest } : undefined,
    });
  const follow = <T extends Value>(field: Field<T>, value: (w: Centre) => T): Operator =>
    assign<Value>(field, (w) => belongsTo(w, { number }).select(value(onSolid(w)), w(field))).on(WALL);
  /** The displacement at a wall particle, then its slope along each axis in spacings, as rows. */
  const fitAt = (w: Centre): Matrix => {
    const basis = (pair: Pair): Vector => vector([1, ...pair.difference(arm).over(-spacing).components]);
    const weighted = (pair: Pair): Vector =>
      basis(pair).times(nearness(pair, FITTED).squared().times(pow(refinement, -w.dimensions)));
    const moments = w.sum((_, pair) => weighted(pair).outer(basis(pair)));
    // A lone row of particles has no slope across it.
    const steadied = moments.plus(identity(w.dimensions + 1).times(1e-9));
    const own = w(position).minus(w(arm));
    return inverse(steadied, { least: 0, fallback: steadied }).times(
      w.sum((j, pair) => weighted(pair).outer(j(displacement).minus(own))),
    );
  };
  const locate = sequence(model.staysAtRest ? [follow(toRest, (w) => w(arm).minus(w(position)))] : []);
  const ride = sequence([
    inSet(
      [model.findStress, reduce(reaction, 'sum', (i) => i(acceleration).times(i(mass).times(free(i).minus(1))))],
      set,
    ),
    follow(velocity, (w) => weightedMean(w, share, (j) => j(velocity))),
    follow(vonMisesStress, (w) => weightedMean(w, share, (j) => j(vonMisesStress))),
    follow(toSurface, (w) => {
      const way = w(atRest(toSurface));
      return way.plus(new Matrix(fitAt(w).rows.slice(1)).transpose().times(way).over(spacing));
    }),
    follow(position, (w) => w(position).plus(fitAt(w).rows[0])),
  ]);
  const spread = assign(solidLoad, (i) =>
    i.sum(
      (w, pair) =>
        belongsTo(w, { number })
          .select(w(structureLoad).over(w(shares).max(1e-30)), zeroVector(i.dimensions))
          .times(share(w, pair)),
      { from: [WALL], support: SUPPORT, around: model.staysAtRest ? { field: toNow } : undefined },
    ),
  );
  return {
    sets: [set],
    fields: [arm, displacement, cauchyStress],
    members: [
      {
        number,
        readingOf: (state) => ({
          at: solidPointsOf(state, spacing / refinement, set),
          reaction: state.globals[reaction.name],
        }),
      },
    ],
    start: sequence([inSet([model.start], set), locate, follow(shares, (w) => w.sum(share)), ride]).named(set),
    advance: sequence([
      assign(count, (i) => i(timeStep).over(scalar(model.longestStep).negate()).floor().negate()),
      assign(substep, (i) => i(timeStep).over(i(count))),
      inSet(model.staysAtRest ? [assign(toNow, (i) => i(displacement)), spread] : [spread], set),
      repeated(count, inSet([model.advance(substep)], set)),
      locate,
      ride,
    ]),
  };
}
