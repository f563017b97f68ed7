import { asPlan } from '../plan/given.js';
import type { Plan, Rules, Variation } from '../plan/rule.js';
import { stepFor, type Varied } from './fields.js';
import { renewalWithTangent } from './host.js';

/** A plan with some more variations. */
export function withVariations(plan: Plan, variations: readonly Variation[]): Plan {
  const all = [...(plan.variations ?? []), ...variations];
  const twice = all.find(({ name }, k) => all.findIndex((other) => other.name === name) < k);
  if (twice) throw new RangeError(`The derivative with respect to "${twice.name}" is asked for twice.`);
  const renewal = variations.reduce(
    (before, each) => before && renewalWithTangent(before, (each.plan?.renewal ?? plan.renewal ?? before).work, each),
    plan.renewal,
  );
  return { ...plan, renewal, variations: all };
}

/**
 * A plan that also finds the derivative of every field with respect to some parameters, by forward-mode differentiation of its
 * formulas. The time steps are held fixed. Read the results with `derivativeOf` or `derivativeIn`.
 */
export const withDerivatives = (plan: Plan | Rules, parameters: readonly Varied[]): Plan =>
  withVariations(
    asPlan(plan),
    parameters.map((each) => ({ name: each.name, step: stepFor(each) })),
  );
