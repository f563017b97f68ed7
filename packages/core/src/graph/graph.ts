import { apply, withArgs } from './arithmetic.js';
import { columnKey, constant, isRead, type Arithmetic, type Node } from './node.js';

const COMMUTATIVE: ReadonlySet<string> = new Set(['add', 'mul', 'eq', 'and', 'or']);

function detail(node: Node): string {
  if (isRead(node)) return columnKey(node.column);
  if (node.op === 'constant') return String(node.value);
  if (node.op === 'offset') return columnKey(node.own) + columnKey(node.neighbour);
  return node.op === 'gather'
    ? JSON.stringify([node.reducer, node.source, node.support, node.displacement?.name, node.sizes])
    : '';
}

/** A table in which equal formulas are one object. This is how subexpressions come to be shared between operators. */
export class Graph {
  readonly #byKey = new Map<string, Node>();
  readonly #ids = new Map<Node, number>();

  /** A number for each shared node, in the order of first sight. */
  id(node: Node): number {
    return this.#ids.get(node) ?? this.id(this.share(node));
  }

  /** The shared node that equals `node`. */
  share(node: Node, seen: Map<Node, Node> = new Map()): Node {
    if (this.#ids.has(node)) return node;
    const known = seen.get(node);
    if (known) return known;
    const args = node.args.map((arg) => this.share(arg, seen));
    const ids = args.map((arg) => this.id(arg));
    if (COMMUTATIVE.has(node.op)) ids.sort((a, b) => a - b);
    const key = `${node.op} ${detail(node)} ${ids.join()}`;
    let shared = this.#byKey.get(key);
    if (!shared) {
      shared = { ...node, args } as Node;
      this.#byKey.set(key, shared);
      this.#ids.set(shared, this.#ids.size);
    }
    seen.set(node, shared);
    return shared;
  }

  apply(op: Arithmetic, ...args: readonly Node[]): Node {
    return this.share(apply(op, ...args));
  }

  constant(value: number): Node {
    return this.share(constant(value));
  }

  /** A function that rebuilds formulas from the top down. Where `replace` gives a node, that stands in. */
  rewriter(replace: (node: Node, rewrite: (node: Node) => Node) => Node | undefined): (node: Node) => Node {
    return memoise<Node>((node, rewrite) =>
      this.share(replace(node, rewrite) ?? withArgs(node, node.args.map(rewrite))),
    );
  }
}

/** A recursive function over a graph that works out each node once. */
export function memoise<T>(work: (node: Node, recurse: (node: Node) => T) => T): (node: Node) => T {
  const results = new Map<Node, T>();
  const recurse = (node: Node): T => {
    if (!results.has(node)) results.set(node, work(node, recurse));
    return results.get(node) as T;
  };
  return recurse;
}

/** Every node under the roots, each after its arguments. Arguments of nodes that `enter` rejects are left out. */
export function nodesOf(roots: readonly Node[], enter: (node: Node) => boolean = () => true): Node[] {
  const order = new Set<Node>();
  const visit = (node: Node): void => {
    if (order.has(node)) return;
    if (enter(node)) node.args.forEach(visit);
    order.add(node);
  };
  roots.forEach(visit);
  return [...order];
}

/** How often each node is an argument or a root. */
export function useCounts(roots: readonly Node[]): Map<Node, number> {
  const counts = new Map<Node, number>();
  for (const node of [...roots, ...nodesOf(roots).flatMap(({ args }) => args)]) {
    counts.set(node, (counts.get(node) ?? 0) + 1);
  }
  return counts;
}
