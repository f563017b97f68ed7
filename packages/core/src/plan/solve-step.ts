import type { LinearSystem } from '../algebra/algebra.js';
import type { Awaitable } from '../algebra/steps.js';
import { gathersOf } from '../graph/analysis.js';
import { apply } from '../graph/arithmetic.js';
import { constant, isConstant, read, type Column, type Gather, type Node } from '../graph/node.js';
import { PlanError, type LinearWork } from './rule.js';

/** One set's rows of a system. Its formulas read only the particle's own columns, apart from the couplings. */
export interface Block {
  readonly set: string;
  /** Sums whose terms are the c_ij. */
  readonly couplings: readonly Gather[];
  readonly own: Node;
  readonly source: Node;
  readonly guess: Node;
  /** The scratch column that takes the solution. A set that has no equation has none, and its rows are fixed. */
  readonly result?: Column;
}

/** A linear solve, between two segments. */
export interface SolveStep {
  readonly label: string;
  readonly blocks: readonly Block[];
  readonly work: LinearWork['work'];
  /** The scratch columns that take the solver's own numbers. */
  readonly totals: readonly Column[];
}

/** A system as a machine holds it. */
export interface Assembled extends LinearSystem {
  /** Puts the solution in the blocks' results. */
  store(): Awaitable<void>;
}

/** The plain sums that a formula adds up. */
export function couplingsOf(node: Node): Gather[] {
  if (isConstant(node, 0)) return [];
  if (node.op === 'add') return node.args.flatMap(couplingsOf);
  if (node.op !== 'gather' || node.reducer !== 'sum')
    throw new PlanError('has a coupling that is no plain sum over neighbours: put any factor inside the sum');
  if (gathersOf(node.args).length > 0)
    throw new PlanError('has a coupling that uses another sum: put that in a field first');
  return [node];
}

export const formulasOfBlock = ({ couplings, own, source, guess }: Block): Node[] => [...couplings, own, source, guess];

/** Where a row lies, given the columns of its particle's place: at the centre of its loops, such as a ghost's node. */
export const placeOfRow = ({ couplings }: Block, place: readonly Column[]): Node[] =>
  place.map((column, axis) =>
    apply('add', read('own', column), couplings[0]?.displacement?.components[axis] ?? constant(0)),
  );
