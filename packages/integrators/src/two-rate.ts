// Local time stepping. Zhu, Cui, Khoo, Zheng, Yu and Gao, "A parallel multi-resolution SPH model with local time stepping", after Liu,
// Li and Hu (2010), J. Comput. Phys. 229, 6874.
import {
  assign,
  FLUID,
  operatorOf,
  scalar,
  scalarField,
  scalarsOf,
  sequence,
  timeStep,
  type Centre,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Rule,
  type Value,
} from '@spume/core';
import { fieldLike, looping, setsOf } from '@spume/core/internal';
import { pow } from '@spume/elementary';
import {
  atStart,
  observing,
  plusScaled,
  saveStart,
  systemOf,
  update,
  type Integrator,
  type Unknown,
} from './system.js';

type Weights = readonly number[];

/** Row k gives slope k of a Runge-Kutta step that is s times as long, from the four slopes of a step. Eqs. 37 to 44. */
export const slopeMap = (s: number): Weights[] => [
  [1, 0, 0, 0],
  [1 - s, s, 0, 0],
  [1 - s, s - s ** 2, s ** 2, 0],
  [1 - 2 * s + pow(s, 3), 2 * (s - s ** 2), 2 * (s ** 2 - pow(s, 3)), pow(s, 3)],
];

/** The first three slopes of the half step that follows the first. Eqs. 58 to 60, with 2s² in place of the printed 2s³. */
const SECOND_HALF: readonly Weights[] = [
  [0, 1, 0, 0],
  [-1 / 2, 1, 1 / 2, 0],
  [-3 / 8, 3 / 4, 1 / 2, 1 / 8],
];
const FRACTIONS = [1 / 2, 1 / 2, 1];
const [NONE, WHOLE] = [
  [0, 0, 0, 0],
  [1 / 6, 1 / 3, 1 / 3, 1 / 6],
];

const plus = (a: Weights, factor: number, b: Weights): Weights => a.map((x, k) => x + factor * b[k]);
const times = (factor: number, weights: Weights): Weights => plus(NONE, factor, weights);
const MIDWAY = slopeMap(1 / 2).reduce((sum, row, k) => plus(sum, WHOLE[k] / 2, row), NONE);

export interface TwoRates {
  /** The fluid particles that take two steps in each of the others'. It must not change within a step. */
  readonly isFast: (i: Particle) => Condition;
  /** How far particles act on each other. */
  readonly kernel: KernelShape;
}

const nearFast = scalarField('near a fast particle');
const slopeOf = ({ field, rate }: Unknown, k: number): Field => fieldLike(rate, `slope ${k} of ${field.name}`);

/** A rule whose loops are skipped where a condition fails. A value that needed a loop then stays as it was. */
function only(rule: Rule, wanted: (i: Particle) => Condition): Rule {
  if (rule.target.global || rule.host || rule.linear) return rule;
  const formula = (i: Centre): Value | number => {
    let loops = false;
    const value = rule.formula(
      looping(i, (named) => ((loops = true), [{ ...named, where: named.where?.and(wanted(i)) ?? wanted(i) }])),
    );
    return loops && !rule.reducer
      ? wanted(i).select<Value>(rule.target.assemble(scalarsOf(value)), i(rule.target))
      : value;
  };
  return { ...rule, formula };
}

/**
 * The classical Runge-Kutta method, with two steps for the fast particles in each of the others'. Each kind sees the other through
 * fixed maps of its slopes, so the order is three where they meet. Limits on the step count double for a fast particle.
 */
export const twoRateRungeKutta =
  ({ isFast, kernel: { support } }: TwoRates): Integrator =>
  (terms, options = {}) => {
    const never = scalar(0).greaterThan(0);
    const fastIn =
      (set: string) =>
      (i: Particle): Condition =>
        set === FLUID ? isFast(i) : never;
    const { rules } = systemOf(terms, options);
    const bySet = rules.flatMap((rule) =>
      rule.target.global || rule.host || rule.linear ? [rule] : setsOf(rule).map((set) => ({ ...rule, on: [set] })),
    );
    const systemWith = (change: (rule: Rule, fast: (i: Particle) => Condition) => Rule): ReturnType<typeof systemOf> =>
      systemOf([operatorOf(bySet.map((rule) => change(rule, fastIn(setsOf(rule)[0]))))], options);
    const both = systemWith((rule, fast) =>
      rule.target.name === timeStep.name
        ? { ...rule, formula: (i) => scalarsOf(rule.formula(i))[0].times(fast(i).select(2, 1)) }
        : rule,
    );
    const slow = systemWith((rule, fast) => (rule.target.rateOf ? only(rule, (i) => fast(i).not()) : rule));
    const quick = systemWith((rule, fast) => only(rule, rule.target.rateOf ? fast : (i) => i(nearFast).greaterThan(0)));
    // Positions go first, while their rate is still the velocity of this stage.
    const all = [...both.drifting, ...both.unknowns];
    const fluid = all.filter(({ set, field }) => set === FLUID && !field.global);
    const keep = (k: number): Operator =>
      sequence(all.map((each) => assign(slopeOf(each, k), (i) => i(each.rate)).on(each.set)));
    const keepFast = (k: number): Operator =>
      sequence(
        fluid.map((each) =>
          assign(slopeOf(each, k), (i) => isFast(i).select<Value>(i(each.rate), i(slopeOf(each, k)))),
        ),
      );
    const valueAt =
      (ofSlow: Weights, ofFast: Weights) =>
      (i: Particle, unknown: Unknown): Value =>
        ofSlow.reduce(
          (sum: Value, weight, k) => {
            const own = fluid.includes(unknown) ? isFast(i).select(ofFast[k], weight) : scalar(weight);
            return weight === 0 && ofFast[k] === 0
              ? sum
              : plusScaled(sum, i(timeStep).times(own), i(slopeOf(unknown, k)));
          },
          i(atStart(unknown.field)),
        );
    let now = 0;
    /** Puts all particles where one kind sees them, at a fraction of the step. */
    const show = (fraction: number, ofSlow: Weights, ofFast: Weights): Operator[] => {
      const elapsed = fraction - now;
      now = fraction;
      return [update(all, valueAt(ofSlow, ofFast)), ...(elapsed ? [both.advanceTime(elapsed)] : [])];
    };
    const [own, doubled, halved] = [1, 2, 1 / 2].map(slopeMap);
    const sets = new Set(bySet.flatMap((rule) => (rule.target.global ? [] : setsOf(rule))));
    const step = [
      ...[...sets].map((set) =>
        assign(nearFast, (i) => i.max(0, (j) => isFast(j).select(1, 0), { support, from: [FLUID] })).on(set),
      ),
      both.evaluate(),
      both.limit(),
      saveStart(all),
      keep(0),
      ...FRACTIONS.flatMap((a, k) => [
        ...show(a, times(a, own[k]), times(a, doubled[k])),
        slow.evaluate(),
        keep(k + 1),
        ...show(a / 2, times(a / 2, halved[k]), times(a / 2, own[k])),
        quick.evaluate(),
        keepFast(k + 1),
      ]),
      update(fluid, valueAt(NONE, times(1 / 2, WHOLE)), atStart),
      ...show(1 / 2, MIDWAY, NONE),
      quick.evaluate(),
      keepFast(0),
      ...FRACTIONS.flatMap((a, k) => [
        ...show((1 + a) / 2, plus(MIDWAY, a / 2, SECOND_HALF[k]), times(a / 2, own[k])),
        quick.evaluate(),
        keepFast(k + 1),
      ]),
      ...show(1, WHOLE, times(1 / 2, WHOLE)),
    ];
    return { start: options.driven, step: sequence(step), observe: observing(options) };
  };
