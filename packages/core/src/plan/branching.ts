// Finds a formula that chooses with JavaScript's own `if`, `?:`, `&&`, `||` or `===`. Those run once, and not for each particle.
import { Graph } from '../graph/graph.js';
import { watching, type Watch } from '../language/condition-watch.js';
import { scalarsOf } from '../language/values.js';
import { PlanError, type Rule } from './rule.js';

type Result = ReturnType<Rule['formula']>;

const TESTS_A_CONDITION =
  "tests a condition with JavaScript's if, ?:, &&, || or !, which take it as true for every particle: " +
  'use condition.select(a, b), .and(), .or() and .not()';
const COMPARES_PARTICLES =
  'compares two particles with ===, which never holds while a formula is recorded: ' +
  'to leave out the particle itself, use pair.distance.greaterThan(0).select(term, 0)';
const TESTS_A_VALUE =
  "tests a particle's value with JavaScript's ===, if or ?:, but it has none while a formula is recorded: " +
  'use .equals(x).select(a, b)';

const NAME = '[A-Za-z_$][\\w$]*';
const WORDS = /\/\*[^]*?\*\/|\/\/.*|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;
const OWN_PARAMETERS = new RegExp(`^(?:function\\b)?[\\w$\\s]*\\(([^)]*)\\)|^(${NAME})\\s*=>`);
const LOOP_PARAMETERS = new RegExp(`\\.(?:sum\\(|m(?:in|ax)\\([^,()]+,)\\s*(?:\\(([^()]*)\\)|(${NAME}))\\s*=>`, 'g');
const EQUALS = '\\s*[!=]==?\\s*';

const namesIn = (match: RegExpMatchArray | null): string[] =>
  (match?.[1] ?? match?.[2] ?? '').split(',').map((name) => name.trim());
const anyOf = (names: readonly (string | undefined)[]): string =>
  `(?<![\\w$.])(?:${[...names.filter((name) => /^\w+$/.test(name ?? '')), '(?!)'].join('|')})(?![\\w$])`;

/** No object can notice `===`, so that is looked for in the function's text. */
function slipInText(text: string): string | undefined {
  const [own, loops] = [namesIn(text.match(OWN_PARAMETERS)), [...text.matchAll(LOOP_PARAMETERS)].map(namesIn)];
  // A name that is bound again, as by a loop over axes, may be no particle.
  const isParticle = (name: string): boolean => {
    const bound = new RegExp(
      `(?:let|const|var)\\s+${anyOf([name])}|${anyOf([name])}(?=[\\w\\s,]*\\)\\s*=>|\\s*=>)`,
      'g',
    );
    return (text.match(bound) ?? []).length <= [own, ...loops].filter((names) => names.includes(name)).length;
  };
  const particle = anyOf([...own.slice(0, 2), ...loops.map(([j]) => j)].filter(isParticle));
  if (new RegExp(`${particle}${EQUALS}${particle}(?!\\s*[.(])`).test(text)) return COMPARES_PARTICLES;
  const pair = anyOf([own[2], ...loops.map(([, name]) => name)]);
  const value = `(?:${particle}\\((?:[^()]|\\([^()]*\\))+\\)|${pair}\\.(?:distance|squaredDistance|smoothingLength)\\b)`;
  const tests = [
    `${value}\\s*(?:[!=]==?|\\?(?![.?])|&&|\\|\\|)`,
    `${EQUALS}${value}(?!\\s*\\.)`,
    `\\bif\\s*\\(\\s*!?${value}\\s*\\)`,
  ];
  return new RegExp(tests.join('|')).test(text) ? TESTS_A_VALUE : undefined;
}

const newWatch = (withheld?: readonly number[]): Watch => ({
  built: [],
  used: new Set(),
  withheld: withheld && new Set(withheld),
});

const numbersOf = ({ built, used }: Watch, isUsed: boolean): number[] =>
  built.flatMap((condition, k) => (used.has(condition) === isUsed ? k : []));

/** The formula's result when it finds some of its conditions false. Nothing if it then fails. */
function resultWithout(watch: Watch, call: () => Result): Result | undefined {
  try {
    return watching(watch, call);
  } catch {
    return undefined;
  }
}

function areSame(a: Result, b: Result | undefined): boolean {
  if (b === undefined) return false;
  const graph = new Graph();
  const [first, second] = [a, b].map((value) => scalarsOf(value).map(({ node }) => graph.id(node)));
  return first.join() === second.join();
}

/** A condition that is never used does no harm, unless the result depends on its being true. */
function testsUnused(watch: Watch, result: Result, call: () => Result): boolean {
  const unused = numbersOf(watch, false);
  return unused.length > 0 && !areSame(result, resultWithout(newWatch(unused), call));
}

/** `a || b` uses a, so it shows only in that b takes its place. */
function hasStandIn(watch: Watch, call: () => Result): boolean {
  const used = numbersOf(watch, true);
  return used.some((number) => {
    const again = newWatch([number]);
    if (resultWithout(again, call) === undefined) return false;
    return again.built.length > watch.built.length || numbersOf(again, true).some((other) => !used.includes(other));
  });
}

/** The same formula, which is checked when it is first recorded. `written` is the function as its author gave it. */
export function withoutBranching(formula: Rule['formula'], written: object = formula): Rule['formula'] {
  let isChecked = false;
  return (i) => {
    if (isChecked) return formula(i);
    const text = String(written).replace(WORDS, '');
    const slip = /[!=]=|\?|&&|\|\||\bif\b/.test(text) && slipInText(text);
    if (slip) throw new PlanError(slip);
    const [watch, call] = [newWatch(), (): Result => formula(i)];
    let result: Result;
    try {
      result = watching(watch, call);
    } catch (cause) {
      // `!condition` is false, which has no methods.
      const isNegated = cause instanceof TypeError && /\.(select|and|or) is not a function/.test(cause.message);
      throw isNegated && numbersOf(watch, false).length > 0 ? new PlanError(TESTS_A_CONDITION, { cause }) : cause;
    }
    // A result that is no value is refused where its shape is checked.
    if (typeof result !== 'number' && !('times' in Object(result))) return result;
    if (testsUnused(watch, result, call) || (text.includes('||') && hasStandIn(watch, call)))
      throw new PlanError(TESTS_A_CONDITION);
    isChecked = true;
    return result;
  };
}
