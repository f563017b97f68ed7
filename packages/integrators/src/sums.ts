// Terms are worked out again and again. A rate is zeroed each time, but a sum into any other field would keep growing.
import {
  operatorOf,
  PlanError,
  position,
  scalarsOf,
  time,
  timeStep,
  velocity,
  zipScalars,
  type Centre,
  type Rule,
  type Rules,
  type Value,
} from '@spume/core';
import { dependsOn, looping, setsOf } from '@spume/core/internal';

/** Whether a sum starts from zero, given what its formula has turned out to be. It may refuse. */
type Verdict = (rule: Rule, found: { readonly loops: boolean; readonly isIncrement: boolean }) => boolean;

/** Whether a formula loops shows only when it is recorded, so the rule joins its own value to the target's. */
function judged(rule: Rule, startsFromZero: Verdict): Rule {
  const { target } = rule;
  const formula = (i: Centre): Value | number => {
    let loops = false;
    const value = rule.formula(looping(i, (named) => ((loops = true), [named])));
    if (startsFromZero(rule, { loops, isIncrement: dependsOn(value, timeStep) }) || target.global) return value;
    const added = typeof value === 'number' ? scalarsOf(value)[0] : value;
    return zipScalars(i({ ...target, initial: target.initial ?? 0 }), added, (a, b) => a.plus(b));
  };
  return { ...rule, formula, reducer: target.global ? rule.reducer : undefined };
}

/** Judges each sum into a field that is no rate, and that no rule before it has written. */
function withFirstSums(rules: readonly Rule[], verdict: Verdict): Rule[] {
  const written = new Set<string>();
  return rules.flatMap((rule) => {
    const { target, reducer } = rule;
    const keyOf = (set: string): string => JSON.stringify([target.name, target.global || set]);
    const [fresh, rest] = [false, true].map((is) => setsOf(rule).filter((set) => written.has(keyOf(set)) === is));
    for (const set of fresh) written.add(keyOf(set));
    if (reducer !== 'sum' || target.rateOf || fresh.length === 0) return rule;
    if (rest.length === 0) return judged(rule, verdict);
    return [judged({ ...rule, on: fresh }, verdict), { ...rule, on: rest }];
  });
}

/**
 * The terms, with each sum over neighbours starting from zero. Any other sum that nothing resets is refused, but for a
 * step's increment where the terms are worked out `once` in a step.
 */
export function withSoundSums(rules: readonly Rule[], once: boolean): Rule[] {
  const moving = [position, velocity, time].map(({ name }) => name);
  const advanced = [...moving, ...rules.flatMap(({ target }) => target.rateOf?.name ?? [])];
  return withFirstSums(rules, ({ target: { name, global } }, { loops, isIncrement }) => {
    if (once && (isIncrement || moving.includes(name))) return false;
    if (advanced.includes(name))
      throw new PlanError(
        `adds to "${name}", which the integrator advances: add to its rateField(), or leave out the terms that write that rate`,
      );
    if (loops && !global && !isIncrement) return true;
    const reset = global ? 'use reduce()' : 'use assign(), or put fill(field, 0) before it';
    throw new PlanError(
      `adds to "${name}", which is no rate, so it would grow each time that the terms are worked out: ${reset}. ` +
        'For a total over time, add to its rateField()',
    );
  });
}

/** Rules that bring fields up to date, with each sum over neighbours starting from zero. */
export const summedAfresh = ({ rules }: Rules): Rules =>
  operatorOf(withFirstSums(rules, ({ target }, { loops, isIncrement }) => loops && !isIncrement && !target.global));
