// Plain JavaScript lets anything stand where an operator or a plan belongs.
import type { Field } from '../language/field.js';
import { PHASES } from './program.js';
import { PlanError, type Plan, type Rules } from './rule.js';

const isOperator = (given: unknown): given is Rules => Array.isArray((given as Partial<Rules> | undefined)?.rules);
const hasKey = (given: unknown, key: string): boolean => key in Object(given);

/** What something is that is no operator, with the cure. */
function faultOf(given: unknown): string {
  if (typeof given === 'function') {
    return given.name
      ? `the function ${given.name}. If that makes an operator, call it: ${given.name}(…)`
      : 'a function. Make an operator of a formula with assign(), accumulate() or sumOverNeighbours()';
  }
  if (Array.isArray(given)) return 'an array. Join operators with sequence([…]), or give terms to an integrator';
  if (given instanceof Promise) return 'a promise. Await it';
  if (hasKey(given, 'step')) return 'a plan. Give that to compile(), or take its step';
  if (hasKey(given, 'sets')) return 'a state. An operator gives one when it is called on particles';
  return typeof given === 'object' && given ? `an object with the keys {${Object.keys(given).join(', ')}}` : `${given}`;
}

/** Refuses what is no operator. `place` says where it stands. */
export function checkedOperator(given: Rules, place: string): Rules {
  if (isOperator(given)) return given;
  throw new PlanError(`${place} must be an operator, but is ${faultOf(given)}.`);
}

export function checkedList(operators: readonly Rules[]): readonly Rules[] {
  if (!Array.isArray(operators)) throw new PlanError('Operators and terms go in one array, as in sequence([a, b]).');
  return operators.map((given: Rules, k) =>
    isOperator(given) ? given : checkedOperator(given, `Entry ${k} of a list`),
  );
}

export function checkTarget(target: Field): void {
  if (typeof target?.assemble !== 'function')
    throw new TypeError('An operator takes a field first, such as density or scalarField("name")');
}

const PARTS: readonly string[] = [...PHASES, 'renewal'];

/** A plan as it is, or an operator as the plan whose step it is. Anything else is refused. */
export function asPlan(source: Plan | Rules): Plan {
  if (isOperator(source)) {
    const part = PARTS.find((key) => hasKey(source, key));
    if (part) throw new PlanError(`An operator has no "${part}". Write the plan as { step: operator, ${part} }.`);
    return { step: source };
  }
  if (hasKey(source, 'sets')) throw new PlanError('A plan must come before the particles: compile(plan, particles).');
  if (!hasKey(source, 'step'))
    throw new PlanError(`A plan must be an operator or have a step, but is ${faultOf(source)}.`);
  for (const phase of PHASES)
    if (source[phase] || phase === 'step') checkedOperator(source[phase] as Rules, `A plan's ${phase}`);
  const isWork = (part: unknown): boolean => [part].flat().some((each) => isOperator(each) || hasKey(each, 'work'));
  const [stray] = Object.entries(source).find(([key, part]) => !PARTS.includes(key) && isWork(part)) ?? [];
  if (stray) throw new PlanError(`A plan has no part "${stray}". Its parts are ${PARTS.join(', ')}.`);
  return source;
}
