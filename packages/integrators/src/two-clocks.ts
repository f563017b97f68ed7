import {
  accumulate,
  assign,
  fill,
  operatorOf,
  position,
  renewalCount,
  scalarField,
  sequence,
  time,
  timeStep,
  whenever,
  type Field,
  type Operator,
  type Rule,
  type Rules,
  type Scalar,
} from '@spume/core';
import { fieldLike } from '@spume/core/internal';
import { leapfrog, nextTimeStep } from './kick-drift-kick.js';
import { advance, isForce, isLimit, observing, plusScaled, systemOf, type Integrator, type Unknown } from './system.js';

const global = (name: string): Field<Scalar> => scalarField(name, { global: true, initial: 0 });

/** The longest time, in s, for which the slow terms are held. A slow term may read it after the last of their limits. */
export const slowTimeStep: Field<Scalar> = global('slowTimeStep');

const [tickTime, tickRenewals, isDue] = ['time of the tick', 'renewals at the tick', 'a tick is due'].map(global);

/** A step may overrun the slow limit by this share, so that rounding does not decide. */
const SLACK = 1e-3;

/** A rate as the slow terms last gave it. */
const held = (rate: Field): Field => ({ ...fieldLike(rate, `held ${rate.name}`), initial: 0, isForce: rate.isForce });

const holding = (rule: Rule): Rule => ({
  ...rule,
  target: isLimit(rule) ? slowTimeStep : rule.target.rateOf ? held(rule.target) : rule.target,
});

const adding = (unknowns: readonly Unknown[], factor: number): Operator =>
  sequence(
    unknowns.map(({ rate, set }) => assign(rate, (i) => plusScaled(i(rate), factor, i(held(rate)))).on(set)),
  ).named('slow terms');

/**
 * `kickDriftKick`, with some terms on a slower clock. They are found at a tick, and their rates and fields are held until the
 * next: when one of their own limits on the step runs out, or particles have come or gone. A slow rate of position adds to the
 * velocity. First order in those terms. After Zhang, Rezavand and Hu (2020), J. Comput. Phys. 404, 109135.
 */
export const twoClocks =
  (slowTerms: readonly Rules[]): Integrator =>
  (terms, options = {}) => {
    const { maxTimeStep = 1, driven = sequence([]) } = options;
    const { unknowns, rules: slowRules } = systemOf(slowTerms, { maxTimeStep });
    const shifts = unknowns.filter(({ field }) => field.name === position.name);
    const rates = unknowns.filter((each) => !shifts.includes(each));
    const forces = rates.filter(({ rate }) => isForce(rate));
    const fast = leapfrog(
      systemOf([...rates.map(({ rate, set }) => accumulate(rate, (i) => i(held(rate))).on(set)), ...terms], options),
      advance(
        shifts.map((each) => ({ ...each, rate: held(each.rate) })),
        0.5,
      ),
    );
    const tick = sequence([
      assign(tickTime, (i) => i(time)),
      assign(tickRenewals, (i) => i(renewalCount)),
      fill(slowTimeStep, maxTimeStep),
      ...unknowns.map(({ rate, set }) => fill(held(rate), 0).on(set)),
      operatorOf(slowRules.map(holding)),
    ]);
    const findDue = assign(isDue, (i) => {
      const overruns = i(time)
        .minus(i(tickTime))
        .plus(i(nextTimeStep))
        .greaterThan(i(slowTimeStep).times(1 + SLACK));
      return overruns.or(i(renewalCount).greaterThan(i(tickRenewals))).select(1, 0);
    });
    return {
      start: sequence([driven, tick, fast.forces]),
      step: sequence([
        findDue,
        // The first kick takes the forces of the step before, with their slow part renewed.
        whenever(isDue, sequence([adding(forces, -1), tick, adding(forces, 1)]), { relists: true }),
        assign(timeStep, (i) => i(nextTimeStep).min(i(slowTimeStep))),
        fast.leap,
      ]),
      observe: observing(options),
    };
  };
