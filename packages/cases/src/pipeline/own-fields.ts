// A term runs only within a step. A field that it sets would be 0 in the first frame, and half a step old in the others.
import { density, mass, operatorOf, position, pressure, sequence, smoothingLength, time, velocity } from '@spume/core';
import type { Field, Plan, Rule, Rules } from '@spume/core';
import { sketchOf } from '@spume/core/internal';
import { summedAfresh } from '@spume/integrators/internal';
import type { Case } from './case.js';

const GIVEN = [position, velocity, mass, density, pressure, smoothingLength, time].map(({ name }) => name);

const targetsOf = (part: Rules | undefined): string[] => part?.rules.map(({ target }) => target.name) ?? [];

/** Whether a rule gives the same however often it runs. */
const isPlain = ({ target, reducer, repeats, linear, host }: Rule): boolean =>
  !target.rateOf && !repeats && !linear && !host && (target.global || !reducer || reducer === 'sum');

/** The plan, observing also those wanted fields that a case's own operators work out from the state alone. */
export function withOwnFields(
  plan: Plan,
  { operators = [], fields, dimensions }: Case,
  wanted: readonly Field[],
): Plan {
  const { rules } = sequence(operators);
  const advanced = plan.step.rules.flatMap(({ target }) => target.rateOf?.name ?? []);
  const known = new Set([...GIVEN, ...advanced, ...targetsOf(plan.observe)]);
  const own = new Set(targetsOf({ rules }).filter((name) => !known.has(name)));
  if (!wanted.some(({ name }) => own.has(name))) return plan;
  const atStart = new Set([...known, ...targetsOf(plan.start), ...Object.keys(fields ?? {})]);
  const stepped = new Set(targetsOf(plan.step));
  const readsOf = new Map(rules.map((rule) => [rule, sketchOf(rule, dimensions).reads.map(({ name }) => name)]));
  const firstWriteOf = (name: string): number => rules.findIndex(({ target }) => target.name === name);
  const needed = new Set<Rule>();
  /** The rules that give a field, or nothing if it depends on its own past or on what only a step finds. */
  function rulesFor(name: string, above: readonly string[]): Rule[] | undefined {
    if (!own.has(name)) return atStart.has(name) || !stepped.has(name) ? [] : undefined;
    const writers = rules.filter(({ target }) => target.name === name);
    if (above.includes(name) || !writers.every(isPlain) || isRunning(writers[0])) return undefined;
    const inputs = writers.flatMap((rule) =>
      (readsOf.get(rule) ?? []).map((input) => {
        if (own.has(input) && firstWriteOf(input) >= rules.indexOf(rule)) return undefined;
        return input === name ? [] : rulesFor(input, [...above, name]);
      }),
    );
    return inputs.includes(undefined) ? undefined : [...writers, ...inputs.flatMap((some) => some ?? [])];
  }
  for (const { name } of wanted) for (const rule of rulesFor(name, []) ?? []) needed.add(rule);
  const finding = summedAfresh(operatorOf(rules.filter((rule) => needed.has(rule))));
  return needed.size > 0 ? { ...plan, observe: sequence([plan.observe ?? sequence([]), finding]) } : plan;
}

/** A global field that starts by taking in a value keeps its past, as a running peak does. */
const isRunning = ({ target, reducer }: Rule): boolean => Boolean(target.global && reducer);
