import { nodesOf } from '../graph/graph.js';
import { isRead, type Column, type Node } from '../graph/node.js';

export interface NamedNumber {
  readonly name: string;
  readonly value: number;
  readonly node: Node;
}

/** A formula keeps only its nodes, so a parameter is known by the column that it reads. */
export const owners: WeakMap<Column, NamedNumber> = new WeakMap();

/** The parameters that some formulas read. */
export const parametersIn = (roots: readonly Node[]): NamedNumber[] =>
  nodesOf(roots).flatMap((node) => (isRead(node) && owners.get(node.column)) || []);
