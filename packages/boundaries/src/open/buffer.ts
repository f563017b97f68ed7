import {
  accumulate,
  assign,
  byPhase,
  density,
  FLUID,
  ofPhase,
  position,
  pressure,
  propertyOf,
  rateField,
  scalar,
  sequence,
  smoothingLength,
  spacing,
  vector,
  velocity,
  zeroVector,
  type Centre,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type PairTerm,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Value,
  type Vector,
} from '@spume/core';
import { volumeWeight, weightedMean } from '@spume/operators';
import { valueAt, velocityAt } from '../node-values.js';
import { tied, type Tied } from '../ties.js';
import type { WallMaterial } from '../walls.js';
import { imposedAt, pushAt, reliefAt } from './control.js';
import {
  BUFFER,
  densityAcross,
  gasAt,
  holdsLevel,
  holdsSurface,
  isFed,
  isHeld,
  nodeOf as node,
  openingNumber,
  placeInOpening,
  profileFactor,
  pullAt,
  toFluid,
  type Gate,
} from './opening.js';
import { gasLevelOf } from './layers.js';
import { findBulkFlow, isSurveyed, shellOf, survey, surveyOf } from './survey.js';

/** Of the share of a node's kernel that is filled; and of the pressure there over that imposed. */
const [FIRST_FLUID, OPPOSED] = [[0, 0.05], [0.9, 0.6]] as const; // prettier-ignore

export interface Surroundings {
  /** g. None by default. */
  readonly gravity?: readonly ScalarLike[];
  /** Whether there is a free surface, so that an opening can have air in front of it. No by default. */
  readonly freeSurface?: boolean;
  /** Whether each phase is a gas. None is by default. */
  readonly gases?: readonly boolean[];
}

export interface BufferOperators {
  /** Sets the buffer's velocity, pressure and density. It goes after the fluid's equation of state. */
  readonly state: Operator;
  /** For a scheme that solves for the pressure, in place of `state`: the velocity alone, and the buffer's rows. */
  readonly flow: Operator;
  readonly rows: Tied;
  /** Moves the buffer along the normals. */
  readonly rates: Operator;
  /** Sets a field of the buffer: to an opening's own value where fluid comes in there, and else to the fluid's mean in front. */
  carry(field: Field<Scalar>, values: readonly (ScalarLike | undefined)[]): Operator;
}

export function bufferOperators(
  openings: readonly Gate[],
  kernel: KernelShape,
  materials: readonly WallMaterial<ScalarLike>[],
  { gravity, freeSurface, gases = [false], spacing: pitch }: Surroundings & { readonly spacing: number },
): BufferOperators {
  const [{ backgroundPressure }] = materials;
  const restDensity = byPhase(materials.map((each) => each.restDensity));
  const across = materials.length > 1 ? densityAcross : restDensity;
  const pull = (i: Particle): Vector => (gravity ? vector(gravity) : zeroVector(i.dimensions));
  const byOpening = <T extends Value>(i: Particle, value: (opening: Gate, imposed: readonly Scalar[]) => T): T =>
    openings
      .map((opening) => value(opening, i(imposedAt(opening)).components))
      .reduce((other, own, k) => i(openingNumber).equals(k).select(own, other));

  /** The fluid's pressure above p₀, carried hydrostatically from the node to the particle. */
  const fitted = (i: Centre): Scalar => {
    const carried: PairTerm<Scalar> = (j, { offset }) =>
      j(pressure)
        .minus(backgroundPressure)
        .plus(j(density).times(pull(i).dot(offset.minus(i(toFluid)))));
    const mixed = valueAt(node(i), kernel, carried);
    if (!gases.includes(true)) return mixed;
    // A gas reads gas alone. A liquid's weight, carried past its surface, would blow it away.
    const inGas: PairTerm<Scalar> = (j, pair) => volumeWeight(kernel)(j, pair).times(gasAt(j, gases));
    return gasAt(i, gases)
      .times(node(i).sum(inGas))
      .greaterThan(0)
      .select(weightedMean(node(i), inGas, carried), mixed);
  };
  /** Under a gas, a wave's pressure is the weight of the liquid that it lifts, so it fades above the level. The gas would give way to any. */
  const underGas = (i: Particle, opening: Gate, given: Scalar): Scalar => {
    const level = opening.radiation?.level;
    if (level === undefined || !gases.includes(true)) return given;
    const [wave, height] = [i(reliefAt(opening)), i(placeInOpening).dot(vector(opening.axes[opening.axes.length - 1]))];
    const lifted = height.minus(level).times(pullAt(opening, gravity)).times(propertyOf(i, restDensity));
    const own = wave.minus(lifted).max(0).minus(lifted.negate().max(0));
    return given.minus(wave).plus(own.times(scalar(1).minus(gasAt(i, gases))));
  };
  /** The pressure above p₀ that is imposed in the opening's plane. It is zero `sunk` spacings under a level. */
  const held = (i: Particle, opening: Gate, sunk: number = 0): Scalar => {
    const [, given, level] = i(imposedAt(opening)).components;
    const top = opening.level ? level.minus(i(spacing).times(sunk)) : level;
    const below = i(placeInOpening).minus(vector(opening.axes[opening.axes.length - 1]).times(top));
    const head = pull(i).dot(below).times(propertyOf(i, across));
    return underGas(i, opening, given).plus(opening.level ? head.max(0) : head);
  };
  /** A bubble, or the gas over a trough, leaves at the pressure that it has. That of the liquid outside would blow it back in. */
  const isSunkGas = (i: Particle, opening: Gate): Condition =>
    gasAt(i, gases)
      .greaterThan(0)
      .and(
        i(placeInOpening)
          .dot(vector(opening.axes[opening.axes.length - 1]))
          .lessThan(gasLevelOf(opening, gases, pitch)),
      );
  /** The buffer's pressure above p₀ is the first of these, plus the second times the fitted one. */
  const tie = (i: Particle, sunk: number = 0): Vector =>
    byOpening(i, (opening) => {
      if (!isHeld(opening)) return vector([0, 1]);
      const own = held(i, opening, sunk);
      if (opening.level) return vector([own, 0]);
      // The fluid's slope runs on through the opening. A level pressure behind it would double the loss of head there.
      const behind = i(toFluid).norm().over(i(smoothingLength)).minus(1).min(kernel.support);
      // A gas has next to no such loss.
      const slope = gases.includes(true) ? behind.times(scalar(1).minus(gasAt(i, gases))) : behind;
      const toNode = pull(i).dot(i(toFluid)).times(propertyOf(i, restDensity));
      const tied = vector([own.plus(own.minus(toNode).times(slope)), slope.negate()]);
      return gases.includes(true) ? isSunkGas(i, opening).select(vector([0, 1]), tied) : tied;
    });
  const excess = (i: Centre): Scalar =>
    tie(i)
      .at(0)
      .plus(tie(i).at(1).times(fitted(i)));
  /**
   * ½ρu² of water that comes in against the flow through a level, as in an eddy. It comes from still water, and with the full
   * pressure it would bring energy that feeds the eddy. No profile of a stream is faster than twice its mean. A gas over
   * a liquid is still outside.
   */
  const backflowHead = (i: Particle): Scalar =>
    byOpening(i, (opening) => {
      if (isFed(opening)) return scalar(0);
      const inward = i(velocity).dot(vector(opening.normal));
      if (!holdsLevel(opening))
        return inward
          .max(0)
          .squared()
          .times(propertyOf(i, restDensity))
          .over(2)
          .times(gases.includes(false) ? gasAt(i, gases) : 0);
      const [wetness, , speeds] = i(surveyOf(opening)).components;
      const stream = speeds.over(wetness.max(1e-30)).max(0).times(2);
      const back = inward.minus(stream).max(0);
      return back.times(back).times(propertyOf(i, restDensity)).over(2).min(held(i, opening).max(0));
    });
  const drift = (i: Particle): Vector =>
    byOpening(i, ({ normal }) => vector(normal).times(i(velocity).dot(vector(normal))));
  /** With little pressure in front, or no fluid, nothing opposes what is imposed. The speed is then Torricelli's. */
  const inflow = (i: Centre, opening: Gate, pushed: Scalar, most: Scalar): Scalar => {
    // Both pressures are those in the plane: the weight of the buffer's own depth under a floor drives nothing.
    const [driving, normal] = [held(i, opening), vector(opening.normal)];
    const depth = i(toFluid).dot(normal).minus(i(smoothingLength));
    const facing = fitted(i).plus(pull(i).dot(normal).times(depth).times(propertyOf(i, restDensity)));
    const torricelli = driving.max(0).times(2).over(i(density)).sqrt();
    const wetness = node(i)
      .sum(volumeWeight(kernel))
      .ramp(...FIRST_FLUID);
    const unopposed = facing
      .over(driving.max(1e-30))
      .ramp(...OPPOSED)
      .times(driving.greaterThan(0).select(1, 0));
    const speed = torricelli.plus(pushed.minus(torricelli).times(wetness));
    const bounded = speed.minus(speed.minus(torricelli).max(0).times(unopposed));
    return opening.level ? bounded.min(most) : bounded;
  };
  const speeds = assign(velocity, (i) =>
    byOpening(i, (opening, [speed]) => {
      const normal = vector(opening.normal);
      if (isFed(opening)) return normal.times(speed.times(i(profileFactor)));
      const fluid = velocityAt(node(i), kernel);
      const pushed = fluid.dot(normal).plus(holdsSurface(opening) ? i(pushAt(opening)) : 0);
      const inward = isHeld(opening) && freeSurface ? inflow(i, opening, pushed, speed) : pushed;
      // Fluid that flows back comes in straight, or a vortex at the outlet would feed itself.
      return inward.atLeast(0).select(normal.times(inward), fluid.plus(normal.times(inward.minus(fluid.dot(normal)))));
    }),
  );
  const surveyed = openings.filter(isSurveyed);
  const flow = sequence([
    speeds,
    ...(surveyed.length > 0
      ? [survey(surveyed, kernel, materials, fitted, (i) => pull(i).times(propertyOf(i, across)), gases)]
      : []),
    ...surveyed.flatMap((gate) => {
      const shell = shellOf(gate, openings);
      return shell ? [findBulkFlow(gate, shell)] : [];
    }),
  ]);

  return {
    flow: flow.on(BUFFER).from(FLUID).named('open boundaries'),
    rows: tied(
      kernel,
      {
        around: { field: toFluid, times: 1 },
        slope: (i, j) => pull(i).times(propertyOf(j, restDensity)),
        // A projection has p = 0 at the centres of the top row.
        base: (i) => tie(i, 0.5).at(0),
        factor: (i) => tie(i).at(1),
        share: () => scalar(1),
      },
      BUFFER,
      [FLUID],
    ),
    state: sequence([
      flow,
      assign(pressure, (i) => excess(i).minus(backflowHead(i)).plus(backgroundPressure)),
      assign(density, (i) =>
        ofPhase(
          i,
          materials.map(({ densityAt }) => densityAt(i(pressure))),
        ),
      ),
    ])
      .on(BUFFER)
      .from(FLUID)
      .named('open boundaries'),
    rates: sequence([accumulate(rateField(position), drift), accumulate(rateField(toFluid), (i) => drift(i).negate())])
      .on(BUFFER)
      .named('open boundaries'),
    carry: (field, values) =>
      assign(field, (i) => {
        const weight = volumeWeight(kernel);
        const inFront = node(i)
          .sum(weight)
          .greaterThan(0)
          .select(
            weightedMean(node(i), weight, (j) => j(field)),
            i(field),
          );
        return byOpening(i, (opening) => {
          const own = values[opening.number];
          return own === undefined ? inFront : i(velocity).dot(vector(opening.normal)).atLeast(0).select(own, inFront);
        });
      })
        .on(BUFFER)
        .from(FLUID)
        .named('open boundaries'),
  };
}
