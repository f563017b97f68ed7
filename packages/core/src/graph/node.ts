/** One number for each particle of a set, or one number in all when `set` is null. */
export interface Column {
  readonly set: string | null;
  readonly field: string;
  readonly component: number;
  /** Kept in double precision, whatever the precision of the run. */
  readonly precise: boolean;
}

const keys = new WeakMap<Column, string>();

export function columnKey(column: Column): string {
  let key = keys.get(column);
  if (key === undefined) keys.set(column, (key = JSON.stringify([column.set, column.field, column.component])));
  return key;
}

export type Reducer = 'sum' | 'min' | 'max';

export type Arithmetic =
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'min'
  | 'max'
  | 'pow'
  | 'neg'
  | 'abs'
  | 'sqrt'
  | 'floor'
  | 'exp'
  | 'log'
  | 'sin'
  | 'cos'
  | 'lt'
  | 'le'
  | 'eq'
  | 'and'
  | 'or'
  | 'not'
  | 'select';

interface Branching {
  readonly args: readonly Node[];
}
export interface Constant extends Branching {
  readonly op: 'constant';
  readonly value: number;
}
/** A column's value for the particle itself, for its neighbour, or for the whole simulation. */
export interface Read extends Branching {
  readonly op: 'own' | 'neighbour' | 'global';
  readonly column: Column;
}
/** One component of r_i − r_j, to the periodic image in question. */
export interface Offset extends Branching {
  readonly op: 'offset';
  readonly own: Column;
  readonly neighbour: Column;
}
/** The way from a particle to the point that its loop is centred on. It reads only the particle's own columns. */
export interface Displacement {
  readonly name: string;
  readonly components: readonly Node[];
}
/** Where sizes differ: a pair takes the smoothing length of its centre, `own`; or does so and counts only if both are `alike`. */
export type Sizes = 'own' | 'alike';
/** What a loop's reach follows, if not the mean smoothing length: one of those, or the `larger` of the two. */
export type LoopSizes = Sizes | 'larger';
/** Reduces `term` over those particles of `source` for which `inside` holds. */
export interface Gather {
  readonly op: 'gather';
  readonly reducer: Reducer;
  readonly source: string;
  readonly displacement?: Displacement;
  readonly sizes?: LoopSizes;
  /** `inside` is false beyond this many smoothing lengths. */
  readonly support: number;
  readonly args: readonly [term: Node, inside: Node];
}
export interface Operation extends Branching {
  readonly op: Arithmetic;
}

/** A scalar formula. Vectors and matrices are arrays of these, so back ends see only scalars. */
export type Node = Constant | Read | Offset | Gather | Operation;

export const constant = (value: number): Constant => ({ op: 'constant', value, args: [] });
export const read = (op: Read['op'], column: Column): Read => ({ op, column, args: [] });
export const isRead = (node: Node): node is Read => 'column' in node;
export const isConstant = (node: Node, value: number): boolean => node.op === 'constant' && node.value === value;

const CONDITIONS: ReadonlySet<Node['op']> = new Set(['lt', 'le', 'eq', 'and', 'or', 'not']);
export const isCondition = (node: Node): boolean => CONDITIONS.has(node.op);
