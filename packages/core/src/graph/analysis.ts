import { MEANING } from './arithmetic.js';
import { memoise, nodesOf } from './graph.js';
import { isCondition, isRead, type Column, type Gather, type Node } from './node.js';

/** What a node's value varies with, as bits. */
export const VARIES = { global: 1, own: 2, neighbour: 4, offset: 8 } as const;

const variations = new WeakMap<Node, number>();

export function variation(node: Node): number {
  if (isRead(node) || node.op === 'offset') return VARIES[node.op];
  if (node.op === 'gather') return VARIES.own;
  let bits = variations.get(node);
  if (bits === undefined) {
    bits = node.args.reduce((all, arg) => all | variation(arg), 0);
    variations.set(node, bits);
  }
  return bits;
}

/** Whether a node changes from one neighbour to the next, and so belongs inside the neighbour loop. */
export const variesWithNeighbour = (node: Node): boolean => variation(node) >= VARIES.neighbour;

export const gathersOf = (roots: readonly Node[]): Gather[] => nodesOf(roots).filter((node) => node.op === 'gather');

/** A function that counts the neighbour loops that must finish, one after another, before a node is known. */
export const loopDepth = (): ((node: Node) => number) =>
  memoise((node, depth) => Math.max(0, ...node.args.map(depth)) + Number(node.op === 'gather'));

/** The gathers that can share one walk over a particle's neighbours in one set. */
export interface Loop extends Pick<Gather, 'source' | 'displacement' | 'sizes'> {
  readonly gathers: readonly Gather[];
  /** A condition on the particle itself, without which no neighbour counts. */
  readonly guard?: Node;
}

const guardOf = ({ args: [, inside] }: Gather): Node | undefined =>
  inside.op === 'and' ? inside.args.find((arg) => !variesWithNeighbour(arg)) : undefined;

/** The neighbour loops that the roots need, each after those whose results it uses. */
export function loopsOf(roots: readonly Node[]): Loop[] {
  const depth = loopDepth();
  const loops = new Map<string, Loop & { gathers: Gather[] }>();
  const guards = gathersOf(roots).map(guardOf);
  for (const gather of gathersOf(roots).toSorted((a, b) => depth(a) - depth(b))) {
    const { source, displacement, sizes } = gather;
    const guard = guardOf(gather);
    const key = JSON.stringify([depth(gather), source, displacement?.name, sizes, guards.indexOf(guard)]);
    const loop = loops.get(key) ?? { source, displacement, sizes, guard, gathers: [] };
    loop.gathers.push(gather);
    loops.set(key, loop);
  }
  return [...loops.values()];
}

/** The nodes that a loop uses and that can be worked out before it starts. */
export const invariantsOf = (loop: Loop): Node[] =>
  nodesOf(
    loop.gathers.flatMap((gather) => gather.args),
    variesWithNeighbour,
  ).filter((node) => !variesWithNeighbour(node));

/** The columns that formulas read. */
export const columnsOf = (roots: readonly Node[]): Column[] =>
  nodesOf(roots).flatMap((node) =>
    isRead(node) ? [node.column] : node.op === 'offset' ? [node.own, node.neighbour] : [],
  );

/** Makes a formula with no neighbour loop into a function, in double precision. `reader` gives one for each column. */
export function evaluator(root: Node, reader: (column: Column) => () => number): () => number {
  const nodes = nodesOf([root]);
  const [places, values] = [new Map(nodes.map((node, k) => [node, k])), new Float64Array(nodes.length)];
  const steps = nodes.map((node): (() => number) => {
    if (node.op === 'constant') return () => node.value;
    if (isRead(node)) return reader(node.column);
    if (node.op === 'offset' || node.op === 'gather') throw new Error('A neighbour loop needs a back end');
    const [meaning, [a, b = a, c = a]] = [MEANING[node.op], node.args.map((arg) => places.get(arg) as number)];
    return () => meaning(values[a], values[b], values[c]);
  });
  return () => {
    for (let k = 0; k < steps.length; k++) values[k] = steps[k]();
    return values[steps.length - 1];
  };
}

/** Whether the host can work a number out, from global fields and constants alone. */
export const isUniform = (node: Node): boolean => variation(node) <= VARIES.global && !isCondition(node);

/** Whether a number is safely inside the range of single precision. */
export const fitsSingle = (value: number): boolean =>
  value === 0 || !Number.isFinite(value) || (Math.abs(value) > 1e-36 && Math.abs(value) < 1e36);

/** Tells whether a formula does arithmetic on a precise column, or on a constant out of a single's range. */
export const doublesTest = (): ((node: Node) => boolean) =>
  memoise((node, needs) => {
    if (node.op === 'constant') return !fitsSingle(node.value);
    if (isUniform(node) || isCondition(node)) return false;
    return node.op === 'own' || node.op === 'neighbour' ? node.column.precise : node.args.some(needs);
  });
