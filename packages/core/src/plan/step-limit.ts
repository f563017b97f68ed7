// An operator carries its own limit on the time step, and says what the limit stands for.
import { widthOf } from '../language/field.js';
import { nominal } from '../language/present.js';
import type { Centre, Quantity } from '../language/particle.js';
import { timeStep } from '../language/standard-fields.js';
import { range, type Scalar, scalar, type Value } from '../language/values.js';
import { accumulate, operatorOf, type Formula, type Operator } from './operator.js';
import { PlanError, type NamedLimit, type Rules } from './rule.js';

/** Keeps the step at or below a formula, which is the least of some named limits and of any others. */
export const stepLimit = (formula: Formula<Scalar>, limits: readonly NamedLimit[]): Operator =>
  operatorOf(accumulate(timeStep, formula, 'min').rules.map((rule) => ({ ...rule, limits }))).named('time step limit');

/** What bounds the time step, in words, and the step that it allows. */
export interface StepLimit {
  readonly cause: string;
  readonly seconds: number;
}

/** A particle that stands for a fluid before any is made. Each of its quantities is a constant. */
export interface TypicalParticle {
  /** What messages call its fluid. */
  readonly fluid: string;
  readonly dimensions: number;
  /** A field that is left out has its initial value, or else 0. */
  readonly values: readonly (readonly [Quantity<Value>, Value])[];
}

/** It has no neighbours, so each of its loops is empty. */
function centreOf({ dimensions, values }: TypicalParticle): Centre {
  // Two fields with one name are the same field.
  const keyOf = (quantity: Quantity<Value>): unknown => (typeof quantity === 'function' ? quantity : quantity.name);
  const known = new Map(values.map(([quantity, value]) => [keyOf(quantity), value]));
  const lookUp = <T extends Value>(quantity: Quantity<T>): T =>
    (known.get(keyOf(quantity)) as T | undefined) ??
    (typeof quantity === 'function'
      ? quantity(particle)
      : quantity.assemble(range(widthOf(quantity, dimensions)).map(() => scalar(quantity.initial ?? 0))));
  const particle: Centre = Object.assign(lookUp, {
    dimensions,
    sum: (): never => {
      throw new PlanError('A limit on the time step that has a cause cannot sum over neighbours. Leave the cause out.');
    },
    min: scalar,
    max: scalar,
  });
  return particle;
}

/**
 * The tightest of the limits that some rules name, for some particles. Of two that differ only by rounding, the first.
 * One that allows no step has read a field that the particles lack, and is left to the run.
 */
export function tightestLimit({ rules }: Rules, particles: readonly TypicalParticle[]): StepLimit {
  const fluids = [...new Set(particles.map(({ fluid }) => fluid))];
  return [...new Set(rules.flatMap(({ limits = [] }) => limits))]
    .flatMap(({ cause, formula }) =>
      particles.map((particle) => ({
        cause: typeof cause === 'string' ? cause : cause(particle.fluid, fluids),
        seconds: nominal(formula(centreOf(particle))),
      })),
    )
    .filter(({ seconds }) => seconds > 0)
    .reduce((a, b) => (b.seconds < a.seconds * (1 - 1e-9) ? b : a), { cause: 'nothing', seconds: Infinity });
}
