import { FLUID, operatorOf, WALL, type Operator, type Plan, type Rule, type Rules } from '@spume/core';
import { looping, setsOf, type Sizes } from '@spume/core/internal';

/** Each rule of a plan, changed. */
export function mapRules(plan: Plan, change: (rule: Rule) => Rule): Plan {
  const [start, step, observe] = [plan.start, plan.step, plan.observe].map((phase) =>
    operatorOf((phase?.rules ?? []).map(change)),
  );
  return { ...plan, start, step, observe };
}

/** How the loops of a rule meet the particles of one set. */
export type Meeting = (source: string, rule: Rule) => Sizes;

/** A rule whose loops among some sets meet other sizes in a given way. Any other set, such as a solid's, is met as before. */
export function meeting(rule: Rule, sets: readonly string[], how: Meeting): Rule {
  if (!setsOf(rule).every((set) => sets.includes(set))) return rule;
  return {
    ...rule,
    formula: (i) =>
      rule.formula(
        looping(i, (named) =>
          (named.from ?? rule.from ?? sets).map((source) => ({
            ...named,
            from: [source],
            sizes: sets.includes(source) ? how(source, rule) : undefined,
          })),
        ),
      ),
  };
}

/** Terms whose sums gather: each particle weighs its neighbours with its own kernel, and sees the walls of its own size. */
export const gathering = ({ rules }: Rules, sets: readonly string[] = [FLUID]): Operator =>
  operatorOf(rules.map((rule) => meeting(rule, sets, (source) => (source === WALL ? 'alike' : 'own'))));

/** Whether a rule sums what passes between a wall and the fluid. That must count each part of the fluid once. */
export const isLoad = (rule: Rule): boolean =>
  Boolean(rule.target.isForce || rule.target.isTransfer) && setsOf(rule).includes(WALL);
