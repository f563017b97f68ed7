import {
  constant,
  fitsSingle,
  invariantsOf,
  isCondition,
  isUniform,
  REDUCERS,
  type Loop,
  type Node,
} from '@spume/compiler';
import type { CodeText, Spelling } from './code.js';

/** What both languages spell alike. */
export const OPERATORS: Pick<Spelling, 'add' | 'sub' | 'mul' | 'div' | 'neg' | 'lt' | 'not'> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  neg: (a) => `-${a}`,
  lt: (a, b) => `${a} < ${b}`,
  not: (a) => `!${a}`,
};

/** Gives the code of what a formula reads: a column, an offset, or the result of a neighbour loop. */
export type Leaves = (node: Node) => string;

function codeOf(text: CodeText, leaves: Leaves, node: Node): string {
  // A shader has no way to spell infinity or NaN, but can be given them.
  if (node.op === 'constant' && Number.isFinite(node.value) && fitsSingle(node.value)) return text.number(node.value);
  if (isUniform(node)) return text.uniform(node);
  if (isCondition(node) && node.args.every(isUniform)) return `${text.uniform(node)} > 0.5`;
  switch (node.op) {
    case 'constant':
    case 'global':
    case 'own':
    case 'neighbour':
    case 'offset':
    case 'gather':
      return leaves(node);
    default: {
      const [a, b, c] = node.args.map((arg) => writeFormula(text, leaves, arg));
      return text.spelling[node.op](a, b, c);
    }
  }
}

/** Writes the code of a formula, unless an open block has it, and gives the name of its value. */
export const writeFormula = (text: CodeText, leaves: Leaves, node: Node): string =>
  text.once(node, () => text.let('column' in node ? node.column.field : node.op, codeOf(text, leaves, node)));

export function writeInvariants(text: CodeText, leaves: Leaves, loop: Loop): void {
  for (const invariant of invariantsOf(loop)) writeFormula(text, leaves, invariant);
}

/** Hears the number of a gather that reaches a neighbour, and its term. */
export type Visit = (gather: number, term: string) => void;

/** Writes the terms of one pair, each where it is in range. */
export function writePair(text: CodeText, leaves: Leaves, { gathers }: Loop, visit: Visit): void {
  for (const inside of new Set(gathers.map(({ args }) => args[1])))
    text.block(`if (${writeFormula(text, leaves, inside)})`, () =>
      gathers.forEach(({ args }, k) => args[1] === inside && visit(k, writeFormula(text, leaves, args[0]))),
    );
}

/** Writes a loop's totals, given the way to walk its pairs. */
export function writeTotals(text: CodeText, leaves: Leaves, { gathers }: Loop, walk: (visit: Visit) => void): string[] {
  const totals = gathers.map(({ reducer }) =>
    text.variable(reducer, writeFormula(text, leaves, constant(REDUCERS[reducer].empty))),
  );
  walk((k, term) =>
    text.emit(`${totals[k]} = ${text.spelling[REDUCERS[gathers[k].reducer].op](totals[k], term, '')};`),
  );
  return totals;
}
