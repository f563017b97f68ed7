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

/** One whole number for each ordered pair of ids, small where they are. Szudzik (2006), "An Elegant Pairing Function". */
export const pairKey = (a: number, b: number): number => (a < b ? b * b + a : a * a + a + b);

/** A table in which equal formulas are one object. This is how subexpressions come to be shared between operators. */
export class Graph {
  readonly #byOp = new Map<string, Map<number | string, Node>>();
  readonly #ids = new Map<Node, number>();

  /** In an `ordered` graph, a + b and b + a stay apart. */
  constructor(private readonly ordered: boolean = false) {}

  /** A number for each shared node, in the order of first sight. */
  id(node: Node): number {
    return this.#ids.get(node) ?? this.id(this.share(node));
  }

  /** The shared node that equals `node`. */
  share(node: Node, seen?: Map<Node, Node>): Node {
    if (this.#ids.has(node)) return node;
    if (node.args.every((arg) => this.#ids.has(arg))) return this.#intern(node, node.args);
    const known = seen?.get(node);
    if (known) return known;
    const visited = seen ?? new Map<Node, Node>();
    const shared = this.#intern(
      node,
      node.args.map((arg) => this.share(arg, visited)),
    );
    visited.set(node, shared);
    return shared;
  }

  #intern(node: Node, args: readonly Node[]): Node {
    const ids = args.map((arg) => this.#ids.get(arg) as number);
    if (!this.ordered && COMMUTATIVE.has(node.op)) ids.sort((a, b) => a - b);
    // Most nodes are arithmetic on two others, and a number is a much cheaper key than a text.
    const key = ids.length === 2 && node.op !== 'gather' ? pairKey(ids[0], ids[1]) : `${detail(node)} ${ids.join()}`;
    let table = this.#byOp.get(node.op);
    if (!table) this.#byOp.set(node.op, (table = new Map()));
    let shared = table.get(key);
    if (!shared) {
      table.set(key, (shared = { ...node, args } as Node));
      this.#ids.set(shared, this.#ids.size);
    }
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
    let result = results.get(node);
    if (result === undefined && !results.has(node)) results.set(node, (result = work(node, recurse)));
    return result as T;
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
