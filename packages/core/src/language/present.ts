// How plain code sees parameters. It runs under a state, and asks for their values as it goes.
import { evaluator } from '../graph/analysis.js';
import type { Node } from '../graph/node.js';
import type { Particles } from '../state/particles.js';
import { owners, type NamedNumber } from './owners.js';
import type { Parameter } from './parameter.js';
import { Scalar, type ScalarLike } from './values.js';

type Lookup = (parameter: NamedNumber) => number;

const asMade: Lookup = ({ value }) => value;
let lookup = asMade;

export function lookingUp<T>(own: Lookup, work: () => T): T {
  const outer = lookup;
  lookup = own;
  try {
    return work();
  } finally {
    lookup = outer;
  }
}

/** Does some work with the parameters as a state has them. */
export const asIn = <T>({ globals }: Pick<Particles, 'globals'>, work: () => T): T =>
  lookingUp(({ name, value }) => globals[name]?.[0] ?? value, work);

/** The parameters whose values some work asks for. */
export function parametersAskedBy(work: () => unknown): Parameter[] {
  const asked = new Set<NamedNumber>();
  lookingUp((each) => (asked.add(each), each.value), work);
  return [...asked] as Parameter[];
}

const evaluators = new WeakMap<Node, () => number>();

/** The value of a formula of parameters, for plain code that a plan runs, such as a wall's motion. Elsewhere it is the `nominal` one. */
export function presentValue(formula: ScalarLike): number {
  if (typeof formula === 'number') return formula;
  const evaluate =
    evaluators.get(formula.node) ??
    evaluator(formula.node, (column) => {
      const owner = owners.get(column);
      if (!owner) throw new TypeError('The formula reads a field, so it has no value yet');
      return () => lookup(owner);
    });
  evaluators.set(formula.node, evaluate);
  return evaluate();
}

/** The value of a formula of numbers and parameters, with each parameter as it was made. It does not follow `solver.set`. */
export const nominal = (formula: ScalarLike): number => lookingUp(asMade, () => presentValue(formula));

/** Options in which any number may be a parameter, but for those of some keys. */
export type Settable<T, Plain extends PropertyKey = never> = T extends number
  ? ScalarLike
  : T extends (...given: never[]) => unknown
    ? T
    : { readonly [Key in keyof T]: Key extends Plain ? T[Key] : Settable<T[Key], Plain> };

/** What plain code makes of some numbers, of which one is a parameter. An operator that is given it makes it anew when that changes. */
export class Deferred<T> {
  /** @internal */
  constructor(readonly now: () => T) {}
}

/** The same options, with each formula and each deferred value replaced. Parts that have none are not copied. */
function replaced(given: unknown, valueOf: (part: Scalar | Deferred<unknown>) => unknown): unknown {
  if (given instanceof Scalar || given instanceof Deferred) return valueOf(given);
  if (!Array.isArray(given) && (given as object | undefined)?.constructor !== Object) return given;
  const entries = Object.entries(given as object).map(([key, own]) => [key, replaced(own, valueOf), own] as const);
  if (entries.every(([, next, own]) => Object.is(next, own))) return given;
  return Array.isArray(given) ? entries.map(([, next]) => next) : Object.fromEntries(entries);
}

/** A derivative asks in turn for the true values, and for each that is nudged. */
const MOST_KEPT = 16;

/** Gives what `make` makes of some options at their present values. It is made only once for the same values. */
export function following<Plain, T>(options: Settable<Plain> | object, make: (plain: Plain) => T): () => T {
  const valueOf = (part: Scalar | Deferred<unknown>): unknown =>
    part instanceof Scalar ? presentValue(part) : part.now();
  const parameters = parametersAskedBy(() => replaced(options, valueOf));
  const made = new Map<string, T>();
  const now = (): T => {
    const key = parameters.map(presentValue).join();
    if (made.size > MOST_KEPT) made.clear();
    if (!made.has(key)) made.set(key, make(replaced(options, valueOf) as Plain));
    return made.get(key) as T;
  };
  const first = lookingUp(asMade, now);
  return parameters.length > 0 ? now : () => first;
}

/** What `make` makes of plain options, and else that deferred. */
export function deferring<Plain, T>(options: Settable<Plain> | object, make: (plain: Plain) => T): T | Deferred<T> {
  const now = following(options, make);
  return parametersAskedBy(now).length > 0 ? new Deferred(now) : now();
}
