import { cos, exp, log, pow, sin } from '@spume/elementary';
import { constant, isConstant, type Arithmetic, type Node, type Reducer } from './node.js';

/**
 * What each operation means. Conditions are 1 or 0. `min` and `max` keep their first argument when either is NaN,
 * as the SIMD instructions do, so that clamping a NaN does not hide it.
 */
export const MEANING: Readonly<Record<Arithmetic, (a: number, b: number, c: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (a < b ? b : a),
  pow: (a, b) => (b === 0 ? 1 : a < 0 ? NaN : pow(a, b)),
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  floor: Math.floor,
  exp,
  log,
  sin,
  cos,
  lt: (a, b) => Number(a < b),
  le: (a, b) => Number(a <= b),
  eq: (a, b) => Number(a === b),
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  not: (a) => 1 - a,
  select: (condition, a, b) => (condition ? a : b),
};

/** The operation that each reducer folds with, and its result over nothing. */
export const REDUCERS: Readonly<Record<Reducer, { readonly op: Arithmetic; readonly empty: number }>> = {
  sum: { op: 'add', empty: 0 },
  min: { op: 'min', empty: Infinity },
  max: { op: 'max', empty: -Infinity },
};

export const combine = (reducer: Reducer, a: number, b: number): number =>
  reducer === 'sum' ? MEANING.add(a, b, 0) : reducer === 'min' ? MEANING.min(a, b, 0) : MEANING.max(a, b, 0);

function shortcut(op: Arithmetic, [a, b, c]: readonly Node[]): Node | undefined {
  switch (op) {
    case 'add':
      return isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined;
    case 'sub':
      return isConstant(b, 0) ? a : isConstant(a, 0) ? apply('neg', b) : undefined;
    case 'mul':
      if (isConstant(a, 0) || isConstant(b, 0)) return constant(0);
      return isConstant(a, 1) ? b : isConstant(b, 1) ? a : undefined;
    case 'div':
      return isConstant(a, 0) || isConstant(b, 1) ? a : undefined;
    case 'neg':
      return a.op === 'neg' ? a.args[0] : undefined;
    case 'and':
    case 'or': {
      const [known, other] = a.op === 'constant' ? [a, b] : [b, a];
      if (known.op !== 'constant') return undefined;
      return Boolean(known.value) === (op === 'and') ? other : known;
    }
    case 'select':
      return a.op === 'constant' ? (a.value ? b : c) : undefined;
    default:
      return undefined;
  }
}

/** Builds an operation, working out at once whatever constants decide. A term with a zero coefficient costs nothing. */
export function apply(op: Arithmetic, ...args: readonly Node[]): Node {
  if (args.every((arg) => arg.op === 'constant')) {
    return constant(MEANING[op](args[0].value, args[1]?.value, args[2]?.value));
  }
  return shortcut(op, args) ?? { op, args };
}

/** The node with other arguments, simplified. */
export function withArgs(node: Node, args: readonly Node[]): Node {
  switch (node.op) {
    case 'constant':
    case 'own':
    case 'neighbour':
    case 'global':
    case 'offset':
      return node;
    case 'gather':
      return node.reducer === 'sum' && isConstant(args[0], 0) ? args[0] : { ...node, args: [args[0], args[1]] };
    default:
      return apply(node.op, ...args);
  }
}
