import {
  acceleration,
  assign,
  copyOf,
  fill,
  mapScalars,
  nominal,
  operatorOf,
  PlanError,
  position,
  sequence,
  time,
  timeStep,
  velocity,
  zipScalars,
  type Field,
  type Operator,
  type Particle,
  type Plan,
  type Rule,
  type Rules,
  type Scalar,
  type ScalarLike,
  type Value,
} from '@spume/core';
import { checkedOperator, setsOf } from '@spume/core/internal';
import { withOneRate } from './rates.js';
import { summedAfresh, withSoundSums } from './sums.js';

export interface IntegratorOptions {
  /** The longest step, in seconds. With no limit among the terms it is the fixed step; with one, it is 1 by default. */
  readonly maxTimeStep?: ScalarLike;
  /** What brings derived fields, such as pressure, up to date when the state is read. */
  readonly observe?: Rules;
  /** What follows the clock, such as a wall's motion. It runs at the start, and whenever time has advanced. */
  readonly driven?: Rules;
}

/**
 * Turns terms into a plan. It advances every field whose rate a term writes, and moves the particles that accelerate.
 * Terms that write `timeStep` limit the step.
 *
 * Laws: `time` grows by `timeStep` in each step; a constant rate is integrated exactly; terms that conserve momentum
 * still do.
 */
export type Integrator = (terms: readonly Rules[], options?: IntegratorOptions) => Plan;

/** A field that changes in time, for one set, or globally. */
export interface Unknown {
  readonly field: Field;
  readonly rate: Field;
  readonly set: string;
}

/** What an integrator needs to know of its terms. */
export interface System {
  /** The terms, with one rate for each field and no sum that would keep growing. */
  readonly rules: readonly Rule[];
  /** The unknowns with a rate of their own. */
  readonly unknowns: readonly Unknown[];
  /** The positions that follow a velocity. A term that writes the position's rate takes this over. */
  readonly drifting: readonly Unknown[];
  /** Works out the rates from zero: all of them, or those wanted. */
  evaluate(wanted?: (rate: Field) => boolean): Operator;
  /** Works out the longest stable step. It may read the rates. */
  limit(into?: Field<Scalar>): Operator;
  /** t ← t + fraction · Δt, and whatever follows the clock. */
  advanceTime(fraction: number): Operator;
}

export const isLimit = (rule: Rule): boolean => rule.target.name === timeStep.name;
const isAcceleration = (rate: Field): boolean => rate.name === acceleration.name;
export const isForce = (rate: Field): boolean => isAcceleration(rate) || Boolean(rate.isForce);
/** Any other field that a term writes is found in every evaluation. */
const isTimed = (field: Field): boolean => Boolean(field.rateOf ?? field.isForce);

/** What a plan does when its state is read. */
export const observing = ({ observe }: IntegratorOptions): Rules | undefined =>
  observe && summedAfresh(checkedOperator(observe, 'The option "observe"'));

/** `once` says that the terms are worked out once in a step. */
export function systemOf(
  terms: readonly Rules[],
  { maxTimeStep, driven = sequence([]) }: IntegratorOptions,
  once: boolean = false,
): System {
  const rules = withSoundSums(withOneRate(sequence(terms).rules), once);
  if (
    maxTimeStep === undefined ? !rules.some(isLimit) : !(nominal(maxTimeStep) > 0 && nominal(maxTimeStep) < Infinity)
  ) {
    throw new PlanError(
      'An integrator needs a time step: add adaptiveTimeStep() to its terms, or a maxTimeStep above 0.',
    );
  }
  const found = rules.flatMap((rule) => {
    const { target } = rule;
    return setsOf(rule).flatMap((set): Unknown[] =>
      target.rateOf ? [{ field: target.rateOf, rate: target, set }] : [],
    );
  });
  const unknowns = [
    ...new Map(found.map((each) => [JSON.stringify([each.field.name, each.field.global || each.set]), each])).values(),
  ];
  const isSteered = (set: string): boolean =>
    unknowns.some((each) => each.set === set && each.field.name === position.name);
  return {
    rules,
    unknowns,
    drifting: unknowns
      .filter(({ rate, set }) => isAcceleration(rate) && !isSteered(set))
      .map(({ set }) => ({ field: position, rate: velocity, set })),
    evaluate: (wanted = () => true) =>
      sequence([
        ...unknowns.filter(({ rate }) => wanted(rate)).map(({ rate, set }) => fill(rate, 0).on(set)),
        operatorOf(rules.filter((rule) => !isLimit(rule) && (!isTimed(rule.target) || wanted(rule.target)))),
      ]),
    limit: (into = timeStep) =>
      sequence([
        fill(into, maxTimeStep ?? 1),
        operatorOf(rules.filter(isLimit).map((rule) => ({ ...rule, target: into }))),
      ]),
    advanceTime: (fraction) => sequence([assign(time, (i) => i(time).plus(i(timeStep).times(fraction))), driven]),
  };
}

/** a + factor · b. */
export const plusScaled = (a: Value, factor: ScalarLike, b: Value): Value =>
  zipScalars(
    a,
    mapScalars(b, (part) => part.times(factor)),
    (x, y) => x.plus(y),
  );

/** Assigns to one field for each unknown. */
export const update = (
  unknowns: readonly Unknown[],
  formula: (i: Particle, unknown: Unknown) => Value,
  into: (field: Field) => Field = (field) => field,
): Operator =>
  sequence(
    unknowns.map((unknown) =>
      assign(into(unknown.field), (i) => formula(i, unknown))
        .on(unknown.set)
        .named(`advance ${unknown.field.name}`),
    ),
  );

/** f ← f + fraction · Δt · df/dt. */
export const advance = (unknowns: readonly Unknown[], fraction: number): Operator =>
  update(unknowns, (i, { field, rate }) => plusScaled(i(field), i(timeStep).times(fraction), i(rate)));

export const atStart = (field: Field): Field => copyOf(field, 'start of step');
export const saveStart = (unknowns: readonly Unknown[]): Operator =>
  update(unknowns, (i, { field }) => i(field), atStart);
