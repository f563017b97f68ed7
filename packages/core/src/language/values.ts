import { apply } from '../graph/arithmetic.js';
import { constant, type Arithmetic, type Node } from '../graph/node.js';
import { countArguments } from './arity.js';
import { noteBuilt, noteUsed } from './condition-watch.js';
import { parametersIn } from './owners.js';

export type ScalarLike = Scalar | number;
export type Value = Scalar | Vector | Matrix;

/** A number as an expression. */
export const scalar = (value: ScalarLike): Scalar => (typeof value === 'number' ? new Scalar(constant(value)) : value);
/** A vector of some components. */
export const vector = (components: readonly ScalarLike[]): Vector => {
  if (!Array.isArray(components)) throw new TypeError('vector() takes one array, as in vector([x, y])');
  return new Vector(components.map(scalar));
};
/** A matrix of some rows. */
export const matrix = (rows: readonly (readonly ScalarLike[])[]): Matrix => new Matrix(rows.map(vector));

export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let k = 0; k < length; k++) numbers.push(k);
  return numbers;
}

/** A vector of zeros. */
export const zeroVector = (size: number): Vector => vector(range(size).map(() => 0));
/** The unit matrix. */
export const identity = (size: number): Matrix =>
  matrix(range(size).map((row) => range(size).map((column) => Number(row === column))));

function nodeOf(value: ScalarLike): Node {
  if (typeof value === 'number') return constant(value);
  if (value instanceof Scalar) return value.node;
  throw new TypeError(`Expected a scalar or a number, but got ${describe(value)}`);
}

/** The value of a formula that was given only numbers. */
export function valueOfConstant({ node }: Scalar): number {
  if (node.op !== 'constant') throw new TypeError('The formula reads a field, so it has no value yet');
  return node.value;
}

const operate = (op: Arithmetic, ...args: readonly ScalarLike[]): Node => apply(op, ...args.map(nodeOf));

/** Names a value's kind and size, for messages. */
export function describe(value: unknown): string {
  if (value instanceof Scalar || typeof value === 'number') return 'a scalar';
  if (value instanceof Vector) return `a vector of ${value.size}`;
  if (value instanceof Matrix) return `a ${value.rows.length}×${value.rows[0].size} matrix`;
  return value instanceof Condition ? 'a condition' : String(value);
}

/** A value's scalars; a matrix's come row by row. */
export const scalarsOf = (value: Value | number): readonly Scalar[] =>
  typeof value === 'number' || value instanceof Scalar
    ? [scalar(value)]
    : value instanceof Vector
      ? value.components
      : value.rows.flatMap(scalarsOf);

/** Applies a function to each scalar of a value. */
export function mapScalars<T extends Value>(value: T, change: (entry: Scalar) => Scalar): T {
  if (value instanceof Scalar) return change(value) as T;
  if (value instanceof Vector) return new Vector(value.components.map((entry) => change(entry))) as T;
  return new Matrix(value.rows.map((row) => mapScalars(row, change))) as T;
}

/** Applies a function to the matching scalars of two values of one shape. */
export function zipScalars<T extends Value>(a: T, b: T, join: (a: Scalar, b: Scalar) => Scalar): T {
  if (describe(a) !== describe(b)) throw new TypeError(`Cannot combine ${describe(a)} with ${describe(b)}`);
  const others = scalarsOf(b);
  let next = 0;
  return mapScalars(a, (entry) => join(entry, others[next++]));
}

const total = (terms: readonly Scalar[]): Scalar => terms.reduce((sum, term) => sum.plus(term), scalar(0));

const NO_VALUE = 'An expression has no value yet: use .plus(), .times(), .lessThan() and the like';

const conditionOf = (mask: Node): Condition => noteBuilt(new Condition(mask));

function maskOf(condition: Condition): Node {
  if (condition instanceof Condition) return condition.mask;
  throw new TypeError(`Expected a condition, such as a.lessThan(b), but got ${describe(condition)}`);
}

/** The outcome of a comparison. */
export class Condition {
  readonly #mask: Node;

  /** @internal */
  constructor(mask: Node) {
    this.#mask = mask;
  }

  /** @internal */
  get mask(): Node {
    noteUsed(this);
    return this.#mask;
  }

  and(other: Condition): Condition {
    return conditionOf(apply('and', this.mask, maskOf(other)));
  }
  or(other: Condition): Condition {
    return conditionOf(apply('or', this.mask, maskOf(other)));
  }
  not(): Condition {
    return conditionOf(apply('not', this.mask));
  }
  /** The first value where the condition holds, and the second elsewhere. A NaN in the other one does no harm. */
  select(whenTrue: ScalarLike, whenFalse: ScalarLike): Scalar;
  select<T extends Value>(whenTrue: T, whenFalse: T): T;
  select(whenTrue: Value | number, whenFalse: Value | number): Value {
    const [a, b] = [whenTrue, whenFalse].map((value) => (typeof value === 'number' ? scalar(value) : value));
    return zipScalars(a, b, (x, y) => new Scalar(apply('select', this.mask, x.node, y.node)));
  }
  valueOf(): never {
    throw new TypeError('A condition has no value yet: use .select(1, 0)');
  }
}

/** A symbolic number. Its methods record a formula; they compute nothing. */
export class Scalar {
  /** @internal */
  readonly node: Node;

  /** @internal */
  constructor(node: Node) {
    this.node = node;
  }

  plus(other: ScalarLike): Scalar {
    return new Scalar(operate('add', this, other));
  }
  minus(other: ScalarLike): Scalar {
    return new Scalar(operate('sub', this, other));
  }
  times(other: ScalarLike): Scalar;
  times<T extends Value>(other: T): T;
  times(other: Value | number): Value {
    if (other instanceof Vector || other instanceof Matrix) return mapScalars(other, (entry) => entry.times(this));
    return new Scalar(operate('mul', this, other));
  }
  over(other: ScalarLike): Scalar {
    return new Scalar(operate('div', this, other));
  }
  negate(): Scalar {
    return new Scalar(operate('neg', this));
  }
  squared(): Scalar {
    return this.times(this);
  }
  /** A whole number as the exponent becomes multiplications. Any other exponent needs a base of 0 or more. */
  pow(exponent: ScalarLike): Scalar {
    const node = nodeOf(exponent);
    if (node.op !== 'constant' || !Number.isInteger(node.value)) return new Scalar(operate('pow', this, exponent));
    if (node.value < 0) return scalar(1).over(this.pow(-node.value));
    if (node.value === 0) return scalar(1);
    return node.value % 2 ? this.pow(node.value - 1).times(this) : this.pow(node.value / 2).squared();
  }
  sqrt(): Scalar {
    return new Scalar(operate('sqrt', this));
  }
  abs(): Scalar {
    return new Scalar(operate('abs', this));
  }
  floor(): Scalar {
    return new Scalar(operate('floor', this));
  }
  exp(): Scalar {
    return new Scalar(operate('exp', this));
  }
  log(): Scalar {
    return new Scalar(operate('log', this));
  }
  sin(): Scalar {
    return new Scalar(operate('sin', this));
  }
  cos(): Scalar {
    return new Scalar(operate('cos', this));
  }
  min(other: ScalarLike): Scalar {
    return new Scalar(operate('min', this, other));
  }
  max(other: ScalarLike): Scalar {
    return new Scalar(operate('max', this, other));
  }
  /** 0 up to one bound, 1 from the other on, and a straight line between. */
  ramp(from: number, to: number): Scalar {
    return this.minus(from)
      .over(to - from)
      .max(0)
      .min(1);
  }
  lessThan(other: ScalarLike): Condition {
    return conditionOf(operate('lt', this, other));
  }
  greaterThan(other: ScalarLike): Condition {
    return conditionOf(operate('lt', other, this));
  }
  atMost(other: ScalarLike): Condition {
    return conditionOf(operate('le', this, other));
  }
  atLeast(other: ScalarLike): Condition {
    return conditionOf(operate('le', other, this));
  }
  equals(other: ScalarLike): Condition {
    return conditionOf(operate('eq', this, other));
  }
  /** @internal For the message of an option that needs a plain number. */
  unlikeNumber(): string {
    const [first] = parametersIn([this.node]);
    return first ? `depend on the parameter "${first.name}"` : 'be a formula';
  }
  /** Catches `a + b` and `a < b`, which JavaScript would otherwise answer with nonsense. */
  valueOf(): never {
    throw new TypeError(NO_VALUE);
  }
}

/** What vectors and matrices do entry by entry. */
abstract class Tensor {
  plus<T extends Vector | Matrix>(this: T, other: NoInfer<T>): T {
    return zipScalars(this, other, (a, b) => a.plus(b));
  }
  minus<T extends Vector | Matrix>(this: T, other: NoInfer<T>): T {
    return zipScalars(this, other, (a, b) => a.minus(b));
  }
  over<T extends Vector | Matrix>(this: T, divisor: ScalarLike): T {
    return mapScalars(this, (entry) => entry.over(divisor));
  }
  negate<T extends Vector | Matrix>(this: T): T {
    return mapScalars(this, (entry) => entry.negate());
  }
  valueOf(): never {
    throw new TypeError(NO_VALUE);
  }
}

/** A symbolic vector of any length. */
export class Vector extends Tensor {
  constructor(readonly components: readonly Scalar[]) {
    super();
  }

  get size(): number {
    return this.components.length;
  }
  /** One component. A negative index counts from the end, so `at(-1)` is the upward one in any dimension. */
  at(index: number): Scalar {
    const component = this.components.at(index);
    if (!component) throw new RangeError(`There is no component ${index} in ${describe(this)}`);
    return component;
  }
  times(factor: ScalarLike): Vector {
    if (factor instanceof Tensor) {
      const cure =
        factor instanceof Vector
          ? 'use .dot(), .cross() or .outer(), or zipScalars() for the product of each component'
          : 'write matrix.times(vector), or matrix.transpose().times(vector)';
      throw new TypeError(`Cannot multiply ${describe(this)} by ${describe(factor)}: ${cure}`);
    }
    return mapScalars<Vector>(this, (entry) => entry.times(factor));
  }
  dot(other: Vector): Scalar {
    return total(zipScalars<Vector>(this, other, (a, b) => a.times(b)).components);
  }
  squaredNorm(): Scalar {
    return this.dot(this);
  }
  norm(): Scalar {
    return this.squaredNorm().sqrt();
  }
  /** The vector at length 1, or zero if it has none. */
  unit(): Vector {
    return this.times(this.norm().greaterThan(0).select(scalar(1).over(this.norm()), 0));
  }
  /** The matrix with entries a_r b_c. */
  outer(other: Vector): Matrix {
    return new Matrix(this.components.map((entry) => other.times(entry)));
  }
  /** In 2-D the result has one component: the one out of the plane. */
  cross(other: Vector): Vector {
    if (this.size !== other.size || this.size < 2 || this.size > 3) {
      throw new TypeError(`There is no cross product of ${describe(this)} and ${describe(other)}`);
    }
    const minor = (a: number, b: number): Scalar =>
      this.at(a)
        .times(other.at(b))
        .minus(this.at(b).times(other.at(a)));
    return vector(this.size === 2 ? [minor(0, 1)] : [minor(1, 2), minor(2, 0), minor(0, 1)]);
  }
}

/** A small symbolic matrix. */
export class Matrix extends Tensor {
  constructor(readonly rows: readonly Vector[]) {
    super();
  }

  at(row: number, column: number): Scalar {
    const entries = this.rows.at(row);
    if (!entries) throw new RangeError(`There is no row ${row} in ${describe(this)}`);
    return entries.at(column);
  }
  times(other: Vector): Vector;
  times(other: Matrix | ScalarLike): Matrix;
  times(other: Value | number): Value {
    if (other instanceof Vector) return vector(this.rows.map((row) => row.dot(other)));
    if (other instanceof Matrix) return new Matrix(this.rows.map((row) => other.transpose().times(row)));
    return mapScalars<Matrix>(this, (entry) => entry.times(other));
  }
  transpose(): Matrix {
    return matrix(range(this.rows[0].size).map((column) => this.rows.map((row) => row.at(column))));
  }
  trace(): Scalar {
    return total(this.rows.map((row, k) => row.at(k)));
  }
}

countArguments(Condition.prototype, Scalar.prototype, Tensor.prototype, Vector.prototype, Matrix.prototype);
